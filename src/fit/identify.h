/* The inside of an sgb_ranking. */
#ifndef SGB_FIT_IDENTIFY_H
#define SGB_FIT_IDENTIFY_H

#include "fit/network.h"

struct candidate {
    struct text id, name;
    struct text options; /* what makes `sgb transform` run it */
    double rms,
        rms_up; /* metres; rms is NaN when it does not cover every point, rms_up without heights */
};

struct sgb_ranking {
    struct candidate *candidates; /* best first; those that could not be run come last */
    size_t count, ranked, matches, points;
    double tolerance;
    struct text conclusion;
};

#endif
