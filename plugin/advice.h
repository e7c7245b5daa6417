/* The module's lines on standard error, in the user's language. A process gives each piece of
 * advice once. */
#ifndef SGB_PLUGIN_ADVICE_H
#define SGB_PLUGIN_ADVICE_H

#include "core/catalogue/pipeline.h"
#include "side.h"

/* Why no operation joins the two, and what to do. */
void advise_on_refusal(const struct side *from, const struct side *to);

/* That a point lies outside the area of every operation. */
void advise_on_point_outside(void);

/* That the CRS's own TOWGS84 leaves its points where they are. */
void advise_on_zero_shift(const struct side *side);

/* That points in Brazil stay unshifted on an unknown datum. */
void advise_on_unknown_datum(const struct side *side);

/* What this libproj goes without, and why. A cause is a message or WORDS. */
void advise_on_missing_operations(const struct host *host, const void *cause);
void advise_on_missing_guard(const struct host *host, const void *cause);
void advise_on_unpatched_database(const struct host *host, const void *cause);
void advise_on_hidden_proj(const char *library);

/* For `sgb doctor`: how this libproj is served, as the keys and values of setting.h. */
void advise_on_service(const struct host *host, const char *database, enum flavour flavour);

#endif
