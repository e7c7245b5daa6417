/* Why a route refused a row that reads well. */
#ifndef SGB_CONVERT_DIAGNOSE_H
#define SGB_CONVERT_DIAGNOSE_H

#include "formats/convert/routes.h"

/* The cause lives in `words`, until they are next used. */
struct row_problem diagnose(const sgb_route *route, const struct columns *columns,
                            const struct row *row, sgb_status status, struct text *words);

/* For a way that has no route. */
struct row_problem diagnose_way(const struct way *way, const struct columns *columns);

#endif
