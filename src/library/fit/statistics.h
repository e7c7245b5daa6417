/* Order, and upper tail probabilities that are good to about nine digits. */
#ifndef SGB_FIT_STATISTICS_H
#define SGB_FIT_STATISTICS_H

#include <stddef.h>

void sort_ascending(double *values, size_t count);

/* It sorts them. There must be one at least. */
double median_of(double *values, size_t count);

double chi_square_tail(double x, double freedom);

/* With one degree of freedom above, this is Student's two-sided test of sqrt(x). */
double f_tail(double x, double freedom_above, double freedom_below);

#endif
