/* Weighted least squares by singular value decomposition. */
#ifndef SGB_FIT_ADJUST_H
#define SGB_FIT_ADJUST_H

#include "library/fit/private.h"

/* Adjusts the stations whose verdict says `used`, and fills in the fit down to its terms. */
bool fit_adjust(sgb_fit *fit, struct message *error);

#endif
