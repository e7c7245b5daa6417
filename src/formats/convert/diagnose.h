/* Why a route refused a row that reads well. */
#ifndef SGB_CONVERT_DIAGNOSE_H
#define SGB_CONVERT_DIAGNOSE_H

#include "formats/convert/routes.h"

/* The cause is made in `cause`, to which the problem points. With NULL, the problem has no cause.
 */
struct row_problem diagnose(const sgb_route *route, const struct columns *columns,
                            const struct row *row, sgb_status status, struct message *cause);

/* For a way that has no route. */
struct row_problem diagnose_way(const struct way *way, const struct columns *columns);

#endif
