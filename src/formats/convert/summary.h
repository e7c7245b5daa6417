/* What a conversion has to tell. */
#ifndef SGB_CONVERT_SUMMARY_H
#define SGB_CONVERT_SUMMARY_H

#include "formats/convert/conversion.h"

/* Before it runs: the route, where all rows share one, and how the table is read. */
void summary_before(const struct conversion *conversion, struct messages *out);

/* After it: each route that the rows chose, and what the points met. */
void summary_after(const struct conversion *conversion, struct messages *out);

#endif
