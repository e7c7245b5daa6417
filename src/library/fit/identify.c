/* Which published transformation turned the source coordinates into the target ones. */
#include "core/base/name.h"
#include "core/base/number.h"
#include "library/fit/candidates.h"
#include "library/fit/conclusion.h"
#include "library/fit/estimate.h"
#include "library/fit/groups.h"
#include "library/fit/rounding.h"

#include <stdlib.h>
#include <string.h>

/* Metres: by default, the largest RMS miss of a candidate that fits. */
#define TOLERANCE 0.5

static void measure(const sgb_ranking *ranking, int group, struct candidate *candidate) {
    const struct network *network = &ranking->network;
    double level = 0, beyond = 0, up = 0, rows = 0, heights = 0;
    for (size_t first = 0; first < network->count; first += MISS_BATCH) {
        double misses[MISS_BATCH][3];
        const size_t count = candidate_misses(network, candidate, first, misses);
        for (size_t i = 0; i < count; i++) {
            const struct station *station = &network->stations[first + i];
            if (ranking->group_of[first + i] != group || station->is_nowhere)
                continue;
            rows++;
            level += pow(hypot(misses[i][0], misses[i][1]), 2);
            beyond += pow(beyond_rounding(ranking, misses[i]), 2);
            if (station->has_height) {
                up += misses[i][2] * misses[i][2];
                heights++;
            }
        }
    }
    candidate->rms = sqrt(level / rows);
    candidate->beyond_rounding = sqrt(beyond / rows);
    candidate->rms_up = heights > 0 ? sqrt(up / heights) : NAN;
    candidate->standing = STANDING_MISSES;
}

/* Misses that differ by under 0.2 mm count as equal. */
static bool goes_before(const struct candidate *a, const struct candidate *b) {
    const double same = 2e-4;
    if (isnan(a->rms) && isnan(b->rms))
        return a->order < b->order;
    if (isnan(a->rms) || isnan(b->rms))
        return isnan(b->rms);
    if (a->standing != b->standing)
        return a->standing < b->standing;
    if (fabs(a->beyond_rounding - b->beyond_rounding) > same)
        return a->beyond_rounding < b->beyond_rounding;
    if (fabs(a->rms - b->rms) > same)
        return a->rms < b->rms;
    return a->order < b->order;
}

/* By insertion. Equality within a margin is not transitive, which qsort would need. */
static void sort_candidates(sgb_ranking *ranking) {
    struct candidate *list = ranking->candidates;
    for (size_t i = 1; i < ranking->count; i++)
        for (size_t j = i; j > 0 && goes_before(&list[j], &list[j - 1]); j--) {
            const struct candidate moved = list[j];
            list[j] = list[j - 1];
            list[j - 1] = moved;
        }
}

static void rank_for(sgb_ranking *ranking, int group) {
    for (size_t c = 0; c < ranking->count; c++)
        measure(ranking, group, &ranking->candidates[c]);
    sort_candidates(ranking);
    ranking->ranked = 0;
    while (ranking->ranked < ranking->count && !isnan(ranking->candidates[ranking->ranked].rms))
        ranking->ranked++;
}

/* The first candidate that is the same transformation as this one, which may be itself. */
static size_t original_of(const sgb_ranking *ranking, size_t index) {
    const struct candidate *list = ranking->candidates;
    for (size_t earlier = 0; earlier < index; earlier++)
        if (candidates_are_copies(&ranking->network, &list[earlier], &list[index]))
            return earlier;
    return index;
}

/* Names the best candidate for a group, and those that fit as well. Returns how many different
 * transformations those are. */
static size_t judge_group(sgb_ranking *ranking, int index) {
    struct group *group = &ranking->groups[index];
    struct candidate *list = ranking->candidates;
    size_t answers = 1;
    rank_for(ranking, index);
    list->standing = STANDING_BEST;
    group->id = text_string(&list->id);
    group->options = text_string(&list->options);
    group->rms = list->rms;
    const double as_good = fmax(2 * list->beyond_rounding, RESOLUTION);
    for (size_t c = 1; c < ranking->ranked && list[c].beyond_rounding <= as_good; c++) {
        const size_t original = original_of(ranking, c);
        list[c].standing = original == c ? STANDING_RIVAL : STANDING_COPY;
        if (original == c) {
            answers++;
            text_add_item(&group->rivals, text_string(&list[c].id));
        } else if (original == 0) {
            text_add_item(&group->copies, text_string(&list[c].id));
        }
    }
    sort_candidates(ranking);
    return answers;
}

static int largest_group(const sgb_ranking *ranking) {
    int largest = 0;
    for (int g = 1; g < ranking->group_count; g++)
        if (ranking->groups[g].count > ranking->groups[largest].count)
            largest = g;
    return largest;
}

/* The largest group is judged last, so that the candidates stay in its order. */
static void reach_verdict(sgb_ranking *ranking) {
    if (ranking->group_count == 0) {
        rank_for(ranking, NO_GROUP);
        ranking->verdict = VERDICT_NONE;
        return;
    }
    const int largest = largest_group(ranking);
    for (int g = 0; g < ranking->group_count; g++)
        if (g != largest)
            judge_group(ranking, g);
    const size_t answers = judge_group(ranking, largest);
    const bool is_half_unexplained = 2 * ranking->unexplained >= ranking->network.count;
    if (ranking->group_count > 1 || is_half_unexplained) {
        ranking->verdict = VERDICT_MIXED;
        return;
    }
    ranking->matches = answers;
    ranking->verdict = answers == 1 ? VERDICT_IDENTIFIED : VERDICT_AMBIGUOUS;
}

static double default_tolerance(const struct network *network) {
    if (!network->weighted)
        return TOLERANCE;
    double variance = 0;
    for (size_t i = 0; i < network->count; i++)
        variance += pow(network->stations[i].sigma[0], 2) + pow(network->stations[i].sigma[1], 2);
    return fmax(TOLERANCE, 3 * sqrt(variance / (double)network->count));
}

static bool read_tolerance(sgb_ranking *ranking, const char *const *options,
                           struct message *error) {
    const char *given = options_find(options, "tolerance");
    if (!given) {
        ranking->tolerance = default_tolerance(&ranking->network);
        return true;
    }
    if (number_parse(given, &ranking->tolerance) && ranking->tolerance > 0)
        return true;
    return FAIL(error, SGB_BAD_ARGUMENT, "bad-option-value",
                "--tolerance takes metres, like 0.5; not '%s'", given);
}

static bool identify(sgb_ranking *ranking, const struct network_request *request,
                     struct message *error) {
    if (!network_open(&ranking->network, request, error))
        return false;
    rounding_of(&ranking->network, ranking->rounding);
    if (!read_tolerance(ranking, request->options, error))
        return false;
    if (!candidates_find(ranking, request->names, request->options, error))
        return false;
    if (!groups_find(ranking, error))
        return false;
    reach_verdict(ranking);
    return conclusion_write(ranking, error);
}

bool identify_check_systems(const char *from, const char *to, struct message *error) {
    if (!from || !to)
        return fail_without_systems(from, to, PHRASE("give --from and --to"), error);
    return true;
}

sgb_ranking *identify_pairs(const char *from, const char *to, const sgb_pair *pairs, size_t count,
                            const char *const *options, struct message *error) {
    if (!identify_check_systems(from, to, error))
        return NULL;
    sgb_ranking *ranking = calloc(1, sizeof *ranking);
    if (!ranking) {
        error_set_memory(error);
        return NULL;
    }
    const struct network_request request = {.names = {from, to},
                                            .pairs = pairs,
                                            .count = count,
                                            .options = options,
                                            .other_options = "tolerance|epoch",
                                            .allows_bad_points = true};
    if (identify(ranking, &request, error))
        return ranking;
    sgb_ranking_free(ranking);
    return NULL;
}

void sgb_ranking_free(sgb_ranking *ranking) {
    if (!ranking)
        return;
    for (size_t i = 0; i < ranking->count; i++)
        candidate_free(&ranking->candidates[i]);
    for (int g = 0; g < MAX_GROUPS; g++) {
        text_free(&ranking->groups[g].copies);
        text_free(&ranking->groups[g].rivals);
    }
    network_free(&ranking->network);
    free(ranking->group_of);
    free(ranking->candidates);
    messages_free(&ranking->conclusion);
    free(ranking);
}

const char *sgb_ranking_candidate(const sgb_ranking *ranking, size_t index, double *rms) {
    if (index >= ranking->ranked)
        return NULL;
    if (rms)
        *rms = ranking->candidates[index].rms;
    return text_string(&ranking->candidates[index].id);
}

size_t sgb_ranking_matches(const sgb_ranking *ranking) {
    return ranking->matches;
}
