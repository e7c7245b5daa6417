/* Scale and orientation between the two systems, from chords between their common points. */
#ifndef SGB_FIT_BASELINES_H
#define SGB_FIT_BASELINES_H

#include "library/fit/result.h"

bool fit_measure_baselines(sgb_fit *fit, struct message *error);

/* The n of 1:n, which is infinite for no change, and the name of its accuracy class. */
double baseline_ratio(const struct baseline *baseline);
const char *accuracy_class(double ratio);

struct baseline_summary {
    double mean_ppm, mean_azimuth_change, worst_ratio;
};
struct baseline_summary baselines_summarise(const sgb_fit *fit);

#endif
