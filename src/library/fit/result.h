/* The inside of an sgb_fit. */
#ifndef SGB_FIT_RESULT_H
#define SGB_FIT_RESULT_H

#include "core/catalogue/fit_format.h"
#include "core/grid/grid.h"
#include "library/fit/network.h"

/* On a plane, TX and TY are east and north, and RZ is anticlockwise. */
enum { TX, TY, TZ, RX, RY, RZ, SCALE, PARAMETERS };

/* Tests of significance are at this level; that of outliers is for the whole network. */
#define TEST_LEVEL 0.05
#define OUTLIER_LEVEL 0.01
enum { LEAST_FREEDOM_TO_TEST = 4 };

/* Metres. A smaller miss is the rounding of the file, however exact the other points are. */
#define LEAST_BLUNDER 2e-3

enum fit_language { FIT_ENGLISH, FIT_PORTUGUESE, LANGUAGES };

struct verdict {
    double residual[3], left_out[3]; /* north, east and up; NaN where there is none */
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

/* All that a small horizontal network shows: how far its centre moves, in metres; how much azimuths
 * grow, in arcseconds; and how much lengths do, in ppm. */
enum { TERM_NORTH, TERM_EAST, TERM_AZIMUTH, TERM_SCALE, TERMS };

struct surface {
    struct grid grid; /* as fitted_parts has it */
    const char *covariance;
    double length, signal, noise; /* metres */
    double gap,
        gap_rms; /* the usual distance from a place to a mark, and the error at that distance */
    double rigid_rms; /* of the horizontal residuals without it */
};

struct sgb_fit {
    struct network network;
    enum model model;
    bool horizontal;      /* no pair has a height in use */
    bool at_height_zero;  /* nor has any a height of its own */
    bool may_be_mirrored; /* on a plane: the source's mirror image would fit about as well */
    struct verdict *verdicts;
    size_t used, outliers;

    double centroid[3], radius; /* of the source points; the radius is their RMS distance from it */
    double values[PARAMETERS], covariance[PARAMETERS][PARAMETERS];
    size_t unknowns, freedom;
    double variance_factor;
    double variance_p, rotation_p, scale_p;  /* the p-values of their tests; NaN when not made */
    double terms[TERMS], term_sigmas[TERMS]; /* when it has that many unknowns */
    struct surface surface;

    struct misses misses;
    struct area areas[2]; /* the network with a margin, in the source and in the target */
    struct baseline *baselines;
    size_t baseline_count;
    struct text pipeline;            /* empty for a surface */
    struct text warnings[LANGUAGES]; /* a line each */
};

extern const char *const parameter_names[PARAMETERS], *const model_names[];

static inline bool fit_is_plane(const sgb_fit *fit) {
    return fit->model == MODEL_SIMILARITY;
}

static inline bool fit_has_terms(const sgb_fit *fit) {
    return fit->unknowns == TERMS;
}

static inline double fit_sigma(const sgb_fit *fit, int parameter) {
    return sqrt(fit->covariance[parameter][parameter]);
}

/* 0 when either parameter was not estimated. */
static inline double fit_correlation(const sgb_fit *fit, int i, int j) {
    double product = fit_sigma(fit, i) * fit_sigma(fit, j);
    return product > 0 ? fit->covariance[i][j] / product : 0;
}

#endif
