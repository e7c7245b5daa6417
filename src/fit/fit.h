/* The inside of an sgb_fit. */
#ifndef SGB_FIT_FIT_H
#define SGB_FIT_FIT_H

#include "catalogue/fit_format.h"
#include "fit/network.h"

enum { TX, TY, TZ, RX, RY, RZ, SCALE, PARAMETERS };

/* Tests of significance are at this level; that of outliers is for the whole network. */
#define TEST_LEVEL 0.05
#define OUTLIER_LEVEL 0.01

struct verdict {
    double residual[3], left_out[3]; /* north, east and up; NaN where there is none */
    double statistic;                /* F of the outlier test; NaN where it cannot be made */
    double leverage;
    bool used, outlier;
};

struct baseline {
    size_t from, to;
    double length, change; /* of the chord in the source, and target minus source; metres */
    double azimuth_change; /* arcseconds */
};

struct misses {
    double rms[3], mean_absolute[3], left_out_rms[3];
    double mean_absolute_arcsec[2];
};

struct sgb_fit {
    struct network network;
    enum model model;
    bool horizontal; /* no pair has a height in use */
    struct verdict *verdicts;
    size_t used, outliers;

    double centroid[3], radius; /* of the source points; the radius is their RMS distance from it */
    double values[PARAMETERS], covariance[PARAMETERS][PARAMETERS];
    size_t unknowns, freedom;
    double variance_factor;
    double variance_p, rotation_p, scale_p; /* the p-values of their tests; NaN when not made */

    struct misses misses;
    struct area area; /* the network with a margin */
    struct baseline *baselines;
    size_t baseline_count;
    struct text pipeline, warnings; /* the warnings are a line each */
};

extern const char *const parameter_names[PARAMETERS], *const model_names[];

static inline bool fit_has_rotation(const sgb_fit *fit) {
    return fit->model >= MODEL_HELMERT7;
}

static inline double fit_sigma(const sgb_fit *fit, int parameter) {
    return sqrt(fit->covariance[parameter][parameter]);
}

/* 0 when either parameter was not estimated. */
static inline double fit_correlation(const sgb_fit *fit, int i, int j) {
    double product = fit_sigma(fit, i) * fit_sigma(fit, j);
    return product > 0 ? fit->covariance[i][j] / product : 0;
}

/* The fewest points that leave something to check, for the model. */
size_t fit_least_points(const sgb_fit *fit);

/* Adjusts the stations whose verdict says `used`, and fills in everything down to the p-values. */
bool fit_adjust(sgb_fit *fit, sgb_error *error);

bool fit_measure_baselines(sgb_fit *fit, sgb_error *error);

/* The n of 1:n, which is infinite for no change, and the name of its accuracy class. */
double baseline_ratio(const struct baseline *baseline);
const char *accuracy_class(double ratio);

struct baseline_summary {
    double mean_ppm, mean_azimuth_change, worst_ratio;
};
struct baseline_summary baselines_summarise(const sgb_fit *fit);

#endif
