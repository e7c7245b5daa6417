/* Why a route refused a point that was well spelled, and what would settle it. */
#ifndef SGB_CONVERT_DIAGNOSE_H
#define SGB_CONVERT_DIAGNOSE_H

#include "table/row.h"

/* The cause is a sentence about the cell in problem.column, kept in `words`. */
struct row_problem diagnose(const sgb_route *route, const struct columns *columns,
                            const struct row *row, sgb_status status, struct text *words);

#endif
