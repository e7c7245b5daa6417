/* What follows the route for one row: its own zone, and its copies. */
#ifndef SGB_CONVERT_FINISH_H
#define SGB_CONVERT_FINISH_H

#include "formats/convert/conversion.h"
#include "formats/convert/restate.h"

/* `result` holds the point as `way` left it. Each returns false, with line->problem, when the row
 * must be refused; `cause` is as for diagnose. */
bool finish_in_own_zone(const struct conversion *conversion, struct line *line,
                        struct result *result);
bool finish_copies(const struct conversion *conversion, const struct way *way, struct line *line,
                   struct result *result, struct message *cause);

#endif
