/* The inside of an sgb_ranking. */
#ifndef SGB_FIT_RANKING_H
#define SGB_FIT_RANKING_H

#include "library/fit/network.h"

/* Metres: the least difference that tells two candidates apart. */
#define RESOLUTION 0.01

#define NOT_COVERED "it does not cover every point"

enum { MAX_GROUPS = 8, NO_GROUP = -1 };

/* For a group of rows: the best candidate, one that fits as well, another code of either, or none
 * of these. */
enum standing { STANDING_BEST, STANDING_RIVAL, STANDING_COPY, STANDING_MISSES };

struct candidate {
    struct text id, name;
    struct text options; /* what makes `sgb transform` run it */
    sgb_route *route;    /* NULL for no shift */
    bool keeps_numbers;  /* no shift, of projected or geocentric coordinates */
    bool is_missing;     /* its grid is */
    size_t order;        /* in which it was found; the earlier of two equals goes first */

    /* Over the rows of one group, in metres. NaN when it does not cover them all, or has no
     * heights. */
    double rms, rms_up;
    double beyond_rounding;
    enum standing standing;
};

struct group {
    const char *id, *options;   /* its best candidate's */
    struct text copies, rivals; /* ids, a line each */
    size_t count;
    double rms;
};

struct sgb_ranking {
    struct network network;
    struct candidate
        *candidates; /* best first, for the largest group; those that could not be run come last */
    size_t count, ranked, matches;
    double tolerance;
    double rounding[2]; /* the most that the digits leave open, in metres north and east */

    struct group groups[MAX_GROUPS];
    int group_count;
    int *group_of;              /* each station's */
    size_t unexplained, shared; /* rows of no group, and rows that would suit several */

    enum { VERDICT_NONE, VERDICT_IDENTIFIED, VERDICT_AMBIGUOUS, VERDICT_MIXED } verdict;
    struct text conclusion;
};

#endif
