/* Which published transformation turned the source coordinates into the target ones. */
#include "core/base/name.h"
#include "core/base/number.h"
#include "library/fit/candidates.h"
#include "library/fit/estimate.h"
#include "library/fit/groups.h"
#include "library/fit/rounding.h"

#include <stdlib.h>
#include <string.h>

/* Metres: the default for a fit. */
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
            up += station->has_height ? misses[i][2] * misses[i][2] : 0;
            heights += station->has_height;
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
    if (isnan(a->rms) || isnan(b->rms))
        return isnan(a->rms) == isnan(b->rms) ? a->order < b->order : isnan(b->rms);
    if (a->standing != b->standing)
        return a->standing < b->standing;
    if (fabs(a->beyond_rounding - b->beyond_rounding) > same)
        return a->beyond_rounding < b->beyond_rounding;
    return fabs(a->rms - b->rms) > same ? a->rms < b->rms : a->order < b->order;
}

/* By insertion, as equality within a margin is no order for qsort. */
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
    for (ranking->ranked = 0;
         ranking->ranked < ranking->count && !isnan(ranking->candidates[ranking->ranked].rms);)
        ranking->ranked++;
}

/* Names the best candidate for a group, and those that fit as well. Returns how many differ. */
static size_t judge_group(sgb_ranking *ranking, int index) {
    struct group *group = &ranking->groups[index];
    struct candidate *list = ranking->candidates;
    size_t answers = 1;
    rank_for(ranking, index);
    list->standing = STANDING_BEST;
    group->id = text_string(&list->id);
    group->options = text_string(&list->options);
    group->rms = list->rms;
    for (size_t c = 1; c < ranking->ranked &&
                       list[c].beyond_rounding <= fmax(2 * list->beyond_rounding, RESOLUTION);
         c++) {
        size_t original = 0;
        while (original < c && !candidates_are_copies(&ranking->network, &list[original], &list[c]))
            original++;
        list[c].standing = original < c ? STANDING_COPY : STANDING_RIVAL;
        answers += original == c;
        if (original == 0 || original == c)
            text_printf(original ? &group->rivals : &group->copies, "%s\n",
                        text_string(&list[c].id));
    }
    sort_candidates(ranking);
    return answers;
}

static void add_list(struct text *out, const char *before, const struct text *lines,
                     const char *after) {
    for (const char *line = text_string(lines); *line; line = line_after(line))
        text_printf(out, "%s%.*s", line == lines->data ? before : " or ", (int)strcspn(line, "\n"),
                    line);
    text_add(out, lines->length ? after : "");
    out->failed |= lines->failed;
}

static void describe_group(const sgb_ranking *ranking, const struct group *group,
                           struct text *out) {
    text_printf(out, "%s%s fits", out->length ? " " : "", group->id);
    if (group->count < ranking->network.count)
        text_printf(out, " %zu of the %zu rows", group->count, ranking->network.count);
    text_printf(out, ", to %.3f m", group->rms);
    if (group->rms > RESOLUTION && ranking->rounding[0] > RESOLUTION)
        text_printf(out, "; rounding explains up to %.2g m north and %.2g m east",
                    ranking->rounding[0], ranking->rounding[1]);
    add_list(out, ", but on these points it cannot be told from ", &group->rivals, "");
    text_add(out, ".");
    add_list(out, " It is also published as ", &group->copies, ".");
}

static size_t largest_group(const sgb_ranking *ranking) {
    size_t largest = 0;
    for (int g = 1; g < ranking->group_count; g++)
        largest = ranking->groups[g].count > ranking->groups[largest].count ? (size_t)g : largest;
    return largest;
}

static bool conclude(sgb_ranking *ranking, struct message *error) {
    struct text *out = &ranking->conclusion;
    if (ranking->group_count == 0) {
        rank_for(ranking, NO_GROUP);
        text_printf(out,
                    "None fits within %.3g m: the nearest, %s, misses by %.3f m. The file may come "
                    "from local parameters or from measurement; `sgb fit` estimates them.",
                    ranking->tolerance, text_string(&ranking->candidates->id),
                    ranking->candidates->rms);
        return !out->failed || FAIL_MEMORY(error);
    }
    const int largest = (int)largest_group(ranking);
    for (int g = 0; g < ranking->group_count; g++)
        if (g != largest)
            judge_group(ranking, g);
    const size_t answers = judge_group(ranking, largest);
    const bool is_mixed =
        ranking->group_count > 1 || 2 * ranking->unexplained >= ranking->network.count;
    ranking->matches = is_mixed ? 0 : answers;
    ranking->verdict = is_mixed       ? VERDICT_MIXED
                       : answers == 1 ? VERDICT_IDENTIFIED
                                      : VERDICT_AMBIGUOUS;
    text_add(out, is_mixed ? "No one transformation made this file." : "");
    for (int g = 0; g < ranking->group_count; g++)
        describe_group(ranking, &ranking->groups[g], out);
    if (ranking->shared)
        text_printf(out, " Rows that would suit another group as well: %zu.", ranking->shared);
    if (ranking->unexplained)
        text_printf(out, " Rows that nothing explains: %zu.", ranking->unexplained);
    return !out->failed || FAIL_MEMORY(error);
}

static bool read_tolerance(sgb_ranking *ranking, const char *const *options,
                           struct message *error) {
    const struct network *network = &ranking->network;
    const char *given = options_find(options, "tolerance");
    double variance = 0;
    for (size_t i = 0; network->weighted && i < network->count; i++)
        variance += pow(network->stations[i].sigma[0], 2) + pow(network->stations[i].sigma[1], 2);
    ranking->tolerance = fmax(TOLERANCE, 3 * sqrt(variance / (double)network->count));
    return !given || (number_parse(given, &ranking->tolerance) && ranking->tolerance > 0) ||
           FAIL(error, SGB_BAD_ARGUMENT, "?", "--tolerance takes metres, like 0.5; not '%s'",
                given);
}

static bool identify(sgb_ranking *ranking, const char *const names[2], const char *const *options,
                     struct message *error) {
    rounding_of(&ranking->network, ranking->rounding);
    return read_tolerance(ranking, options, error) &&
           candidates_find(ranking, names, options, error) && groups_find(ranking, error) &&
           conclude(ranking, error);
}

sgb_ranking *identify_pairs(const char *from, const char *to, const sgb_pair *pairs, size_t count,
                            const char *const *options, struct message *error) {
    sgb_ranking *ranking = calloc(1, sizeof *ranking);
    if ((ranking || FAIL_MEMORY(error)) &&
        ((from && to) || FAIL(error, SGB_BAD_ARGUMENT, "?", "give --from and --to")) &&
        network_open(&ranking->network, from, to, pairs, count, options, "tolerance|epoch", true,
                     error) &&
        identify(ranking, (const char *const[]){from, to}, options, error))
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
    text_free(&ranking->conclusion);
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
