/* The series and continued fractions are those of NIST's DLMF, 8.7.1, 8.9.2 and 8.17.22. */
#include "library/fit/statistics.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

enum { MAX_TERMS = 1000000 };

static int ascending(const void *a, const void *b) {
    const double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

void sort_ascending(double *values, size_t count) {
    qsort(values, count, sizeof *values, ascending);
}

double median_of(double *values, size_t count) {
    sort_ascending(values, count);
    return values[count / 2];
}

static double log_gamma(double x) {
    int sign = 0;
    return lgamma_r(x, &sign);
}

/* b0 + a1 / (b1 + a2 / (b2 + ...)), by Lentz's method. */
struct fraction {
    double value, c, d;
};

static double nonzero(double x) {
    return fabs(x) < 1e-300 ? 1e-300 : x;
}

/* False once the value has settled. */
static bool fraction_extend(struct fraction *f, double a, double b) {
    f->d = 1 / nonzero(b + a * f->d);
    f->c = nonzero(b + a / f->c);
    f->value *= f->c * f->d;
    return fabs(f->c * f->d - 1) > 1e-14;
}

double chi_square_tail(double x, double freedom) {
    const double a = freedom / 2, z = x / 2;
    if (!(z > 0) || isinf(z))
        return isinf(z) ? 0 : 1;
    const double front = exp(a * log(z) - z - log_gamma(a));
    if (z < a + 1) {
        double term = 1 / a, sum = term;
        for (int k = 1; k < MAX_TERMS && term > sum * 1e-16; k++) {
            term *= z / (a + k);
            sum += term;
        }
        return 1 - front * sum;
    }
    struct fraction f = {.value = z + 1 - a, .c = z + 1 - a};
    for (int k = 1; k < MAX_TERMS; k++)
        if (!fraction_extend(&f, k * (a - k), z + 1 - a + 2 * k))
            break;
    return front / f.value;
}

/* Converges quickly for x below the mean. */
static double incomplete_beta(double x, double a, double b) {
    struct fraction f = {.value = 1, .c = 1};
    for (int m = 0; m < MAX_TERMS; m++) {
        const double odd = -(a + m) * (a + b + m) * x / ((a + 2 * m) * (a + 2 * m + 1));
        const double even = (m + 1) * (b - m - 1) * x / ((a + 2 * m + 1) * (a + 2 * m + 2));
        const bool moved_by_odd = fraction_extend(&f, odd, 1);
        const bool moved_by_even = fraction_extend(&f, even, 1);
        if (!moved_by_odd && !moved_by_even)
            break;
    }
    return exp(a * log(x) + b * log1p(-x) + log_gamma(a + b) - log_gamma(a) - log_gamma(b)) /
           (a * f.value);
}

double f_tail(double x, double freedom_above, double freedom_below) {
    const double a = freedom_below / 2, b = freedom_above / 2, y = a / (a + b * x);
    if (!(y > 0 && y < 1))
        return y > 0 || isnan(y);
    return y < (a + 1) / (a + b + 2) ? incomplete_beta(y, a, b) : 1 - incomplete_beta(1 - y, b, a);
}
