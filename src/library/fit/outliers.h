/* The search for blunders among the stations of a rigid fit.
 *
 * Least squares spreads blunders over all the stations, where they hide each other. So the search
 * starts from the fit that suits most stations best (least trimmed squares), lets in every station
 * that agrees with it, and then tests those inside against the rest. Positions and heights are
 * judged apart, each by its own scatter. */
#ifndef SGB_FIT_OUTLIERS_H
#define SGB_FIT_OUTLIERS_H

#include "library/fit/private.h"

/* Sets the `outlier` of each verdict. All must be `used`. */
bool outliers_find(sgb_fit *fit, struct message *error);

#endif
