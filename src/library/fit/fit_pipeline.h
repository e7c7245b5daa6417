/* A fit as a pipeline of PROJ's stock steps. */
#ifndef SGB_FIT_FIT_PIPELINE_H
#define SGB_FIT_FIT_PIPELINE_H

#include "library/fit/private.h"

/* Fills in the pipeline of an adjusted fit. A surface has none. */
void fit_write_pipeline(sgb_fit *fit);

#endif
