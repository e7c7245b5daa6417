/* The leg of a saved fit that has a surface, or that leaves heights alone. */
#ifndef SGB_RUN_FITTED_H
#define SGB_RUN_FITTED_H

#include "core/kernel/kernel.h"

/* `formula` is that of its parameters, in the direction of travel. */
void fitted_run(const struct leg *leg, const struct formula *formula, struct batch *batch);

#endif
