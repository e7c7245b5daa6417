/* Scale and orientation between the two systems, from chords between their common points. */
#ifndef SGB_FIT_BASELINES_H
#define SGB_FIT_BASELINES_H

#include "library/fit/private.h"

bool fit_measure_baselines(sgb_fit *fit, struct message *error);

/* The n of 1:n, which is infinite for no change. */
double baseline_ratio(const struct baseline *baseline);

enum accuracy_class accuracy_class_of(double ratio);
/* As a saved fit has it. */
const char *accuracy_class_name(enum accuracy_class accuracy);

struct baseline_summary baselines_summarise(const sgb_fit *fit);

#endif
