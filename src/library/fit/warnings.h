/* What a reader of a fit must know. */
#ifndef SGB_FIT_WARNINGS_H
#define SGB_FIT_WARNINGS_H

#include "library/fit/private.h"

void fit_add_warnings(sgb_fit *fit);

#endif
