/* What a reader of a fit must know, in each language. */
#ifndef SGB_FIT_WARNINGS_H
#define SGB_FIT_WARNINGS_H

#include "library/fit/result.h"

void fit_add_warnings(sgb_fit *fit);

#endif
