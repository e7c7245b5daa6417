/* The inside of an sgb_fit and of an sgb_ranking. Other folders read them through view.h and
 * ranking_view.h. */
#ifndef SGB_FIT_PRIVATE_H
#define SGB_FIT_PRIVATE_H

#include "core/grid/grid.h"
#include "library/fit/network.h"
#include "library/fit/ranking_view.h"
#include "library/fit/view.h"

/* ---- A fit ---- */

/* The chance that a network without blunders is found to have an outlier. */
#define OUTLIER_LEVEL 0.01
enum { LEAST_FREEDOM_TO_TEST = 4 };

/* Metres. A smaller miss is the rounding of the file, however exact the other points are. */
#define LEAST_BLUNDER 2e-3

struct verdict {
    double residual[3], left_out[3]; /* north, east and up; NaN where there is none */
    bool used, outlier;
};

struct baseline {
    size_t from, to;
    double length, change; /* of the chord in the source, and target minus source; metres */
    double azimuth_change; /* arcseconds */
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
    struct grid surface;                     /* shifts north and east, and their sigmas; metres */
    struct collocation_summary collocation;

    struct misses misses;
    struct area areas[2]; /* the network with a margin, in the source and in the target */
    struct baseline *baselines;
    size_t baseline_count;
    struct text pipeline; /* empty for a surface */
    struct messages warnings;
};

extern const char *const model_names[];

static inline bool fit_is_plane(const sgb_fit *fit) {
    return fit->model == MODEL_SIMILARITY;
}

static inline bool fit_has_terms(const sgb_fit *fit) {
    return fit->unknowns == TERMS;
}

static inline bool fit_keeps_outliers(const sgb_fit *fit) {
    return fit->outliers && fit->used == fit->network.count;
}

static inline double fit_sigma(const sgb_fit *fit, int parameter) {
    return sqrt(fit->covariance[parameter][parameter]);
}

/* ---- A ranking ---- */

/* Metres: the least difference that tells two candidates apart. */
#define RESOLUTION 0.01

enum { MAX_GROUPS = 8 };

/* For a group of rows: the best candidate, one that fits as well, another code of either, or none
 * of these. */
enum standing { STANDING_BEST, STANDING_RIVAL, STANDING_COPY, STANDING_MISSES };

struct candidate {
    struct text id;
    struct text options; /* what makes `sgb transform` run it */
    sgb_route *route;    /* NULL for no shift */
    bool keeps_numbers;  /* no shift, of projected or geocentric coordinates */
    bool is_missing;     /* its grid is not installed */
    size_t order;        /* in which it was found; the earlier of two equals goes first */

    /* Over the rows of one group, in metres. NaN when it does not cover them all, or has no
     * heights. */
    double rms, rms_up;
    double beyond_rounding;
    enum standing standing;
};

struct group {
    const char *id, *options;   /* its best candidate's */
    struct text copies, rivals; /* lists of ids, for text_next_item */
    size_t count;
    double rms;
};

struct sgb_ranking {
    struct network network;
    /* Best first, for the largest group. Those that could not be run come last. */
    struct candidate *candidates;
    size_t count, ranked, matches;
    double tolerance;
    double rounding[2]; /* the most that rounding can add to a miss, in metres north and east */

    struct group groups[MAX_GROUPS];
    int group_count;
    int *group_of;              /* each station's */
    size_t unexplained, shared; /* rows of no group, and rows that would suit several */

    enum { VERDICT_NONE, VERDICT_IDENTIFIED, VERDICT_AMBIGUOUS, VERDICT_MIXED } verdict;
    struct messages conclusion;
};

#endif
