/* The published transformations that could have turned the source coordinates into the target ones.
 */
#ifndef SGB_FIT_CANDIDATES_H
#define SGB_FIT_CANDIDATES_H

#include "library/fit/private.h"

/* `names` are the two systems as the user wrote them. */
bool candidates_find(sgb_ranking *ranking, const char *const names[2], const char *const *options,
                     struct message *error);
void candidate_free(struct candidate *candidate);

enum { MISS_BATCH = 256 };

/* How far a candidate lands from the targets of up to MISS_BATCH stations, north, east and up. NaN
 * where it gives nothing. Returns how many it took. */
size_t candidate_misses(const struct network *network, const struct candidate *candidate,
                        size_t first, double misses[MISS_BATCH][3]);

/* Whether two candidates are one transformation: they agree also far from the stations. */
bool candidates_are_copies(const struct network *network, const struct candidate *a,
                           const struct candidate *b);

#endif
