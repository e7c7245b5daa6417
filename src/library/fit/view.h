/* What may be read of a finished fit: what it was given, what it found, how good that is, and each
 * of its points and baselines. Every answer is a copy, whose pointers last as long as the fit.
 *
 * Lengths are in metres. A pair is source and target, and a triple is north, east and up, unless
 * its comment says otherwise. */
#ifndef SGB_FIT_VIEW_H
#define SGB_FIT_VIEW_H

#include "core/base/messages.h"
#include "core/catalogue/fit_format.h"

/* ---- What it was given ---- */

struct fit_system {
    const sgb_end *end;
    bool is_local_grid, is_projected;
    const char *projection; /* PROJ's steps onto the plane of a similarity; otherwise empty */
};

struct fit_setup {
    enum model model;
    struct fit_system systems[2];
    bool is_named;      /* if not, the points are geocentric, in frames without a name */
    bool is_weighted;   /* the points came with sigmas */
    bool is_horizontal; /* no height took part in the estimate */
    bool has_heights;   /* some point came with a height, whether it took part or not */
    size_t points;
};

struct fit_setup fit_setup(const sgb_fit *fit);

/* ---- What it found ---- */

/* In metres, arcseconds and ppm. On a plane, TX and TY are east and north, and RZ is anticlockwise.
 */
enum { TX, TY, TZ, RX, RY, RZ, SCALE, PARAMETERS };
extern const char *const parameter_names[PARAMETERS];

/* All that a small horizontal network shows: how far its centre moves, in metres; how much azimuths
 * grow, in arcseconds; and how much lengths do, in ppm. */
enum { TERM_NORTH, TERM_EAST, TERM_AZIMUTH, TERM_SCALE, TERMS };

struct estimate {
    double value, sigma;
};

struct fit_solution {
    struct estimate parameters[PARAMETERS];
    double correlations[PARAMETERS][PARAMETERS]; /* 0 where a parameter was not estimated */
    int parameter_count;                         /* how many of those the model has: 3 or 7 */
    bool has_terms; /* the terms were estimated, and the parameters only carry them */
    struct estimate terms[TERMS];
    double centroid[3];   /* of the source points: X, Y and Z, or east and north on a plane */
    const char *pipeline; /* empty for a surface */
};

struct fit_solution fit_solution(const sgb_fit *fit);

struct collocation_summary {
    const char *covariance; /* the name of its function, for WORDS */
    double length, signal, noise;
    double gap;       /* the usual distance from a place among the marks to the nearest one */
    double gap_rms;   /* the error at that distance from a mark */
    double rigid_rms; /* of the horizontal residuals that the parameters alone leave */
};

struct fit_surface {
    struct collocation_summary collocation;
    size_t columns, rows; /* of the lattice that it is saved as */
    double step_arcsec;
};

/* Only for MODEL_SURFACE. */
struct fit_surface fit_surface(const sgb_fit *fit);

/* ---- How good it is ---- */

/* A test is significant when its p-value is below this. */
#define TEST_LEVEL 0.05

/* The classes of R.PR 22/1983, best first. */
enum accuracy_class {
    CLASS_SCIENTIFIC,
    CLASS_FUNDAMENTAL,
    CLASS_SECOND_ORDER,
    CLASS_THIRD_ORDER,
    CLASS_LOCAL,
    CLASS_BELOW_LOCAL
};

/* Over the points in use. */
struct misses {
    double rms[3], mean_absolute[3], left_out_rms[3];
    double mean_absolute_arcsec[2]; /* latitude and longitude */
};

/* The means are weighted by length. */
struct baseline_summary {
    size_t count;
    double mean_ppm, mean_azimuth_change; /* the second in arcseconds */
    double worst_ratio;
    enum accuracy_class worst_class;
};

struct fit_quality {
    size_t used, outliers;
    bool can_test_outliers; /* there are enough points to spare */
    size_t freedom;
    double variance_factor;
    double variance_p, rotation_p, scale_p; /* the p-values of their tests; NaN when not made */
    struct misses misses;
    struct baseline_summary baselines;
};

struct fit_quality fit_quality(const sgb_fit *fit);

/* What a reader of the fit must know. */
const struct messages *fit_warnings(const sgb_fit *fit);

/* ---- Its points, in the order of the pairs, and its baselines ---- */

struct fit_point {
    const char *id;
    double given[2][3]; /* as the pair had them */
    double sigma[3];    /* 1 when none were given */
    double lat, lon;    /* of the target, in degrees */
    double residual[3]; /* target minus transformed source; NaN where there is none */
    double left_out[3]; /* the same, by a fit of the other points */
    bool is_used, is_outlier;
};

struct fit_point fit_point(const sgb_fit *fit, size_t index);

/* The chord between two points. Changes are target minus source. */
struct fit_baseline {
    const char *from, *to; /* ids */
    double length, change, ppm;
    double azimuth_change; /* arcseconds */
    double ratio;          /* the n of 1:n, which is infinite for no change */
    enum accuracy_class accuracy;
};

struct fit_baseline fit_baseline(const sgb_fit *fit, size_t index);

#endif
