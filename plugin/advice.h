/* The guard's lines on standard error. A process prints each of them once. */
#ifndef SGB_PLUGIN_ADVICE_H
#define SGB_PLUGIN_ADVICE_H

#include "side.h"

/* Why no operation joins the two, and what to do. */
void advise_on_refusal(const struct side *from, const struct side *to);

/* That a point lies outside the area of every operation. */
void advise_on_point_outside(void);

/* That the CRS's own TOWGS84 leaves its points where they are. */
void advise_on_zero_shift(const struct side *side);

#endif
