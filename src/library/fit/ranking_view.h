/* What may be read of a finished ranking: its conclusion, the groups that its rows fall into, and
 * its candidates. Every answer is a copy, whose pointers last as long as the ranking. */
#ifndef SGB_FIT_RANKING_VIEW_H
#define SGB_FIT_RANKING_VIEW_H

#include "core/base/messages.h"

struct ranking_summary {
    const struct messages *conclusion; /* a paragraph, once spaces are put between them */
    bool is_mixed;                     /* no one transformation made most of the rows */
    size_t rows, unexplained;          /* all the rows, and those of no group */
    size_t candidates;
    int groups;
};

struct ranking_summary ranking_summary(const sgb_ranking *ranking);

/* The rows that one candidate explains. Groups are numbered in the order of their first rows. */
struct ranking_group {
    const char *id;      /* the candidate's */
    const char *options; /* what makes `sgb transform` run it; empty for no shift */
    size_t rows;
};

struct ranking_group ranking_group(const sgb_ranking *ranking, int index);

enum { NO_GROUP = -1 };

struct ranking_row {
    const char *id;
    int group; /* or NO_GROUP */
};

struct ranking_row ranking_row(const sgb_ranking *ranking, size_t index);

/* They come best first, for the largest group. Those that could not be run come last. */
struct ranking_candidate {
    const char *id;
    double rms, rms_up;         /* of its misses, in metres; NaN where there are none */
    struct message description; /* where it is published, or why it could not be run */
};

struct ranking_candidate ranking_candidate(const sgb_ranking *ranking, size_t index);

#endif
