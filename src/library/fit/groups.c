#include "library/fit/groups.h"

#include "library/fit/candidates.h"

#include <stdlib.h>

/* A row may miss by this many times the tolerance, which holds for the RMS of its group. */
#define ROW_ALLOWANCE 3.0
/* Metres. Many misses between the resolution and this show that rows are scattered, not exact. */
#define NEAR (5 * RESOLUTION)

struct station_sorting {
    sgb_ranking *ranking;
    float *misses;             /* beyond rounding: all the stations', for each candidate */
    size_t owners[MAX_GROUPS]; /* the candidate of each group */
    bool is_sharp;             /* every group so far is exact, with fine digits */
};

/* The rows without a group that a candidate misses by no more than a limit. */
struct support {
    size_t candidate, count;
    double limit, rms;
};

double beyond_rounding(const sgb_ranking *ranking, const double miss[3]) {
    if (isnan(miss[0] + miss[1]))
        return NAN;
    return hypot(fmax(fabs(miss[0]) - ranking->rounding[0], 0),
                 fmax(fabs(miss[1]) - ranking->rounding[1], 0));
}

static const float *misses_of(const struct station_sorting *sorting, size_t candidate) {
    return sorting->misses + candidate * sorting->ranking->network.count;
}

static struct support support_of(const struct station_sorting *sorting, size_t candidate,
                                 double limit) {
    const float *misses = misses_of(sorting, candidate);
    struct support support = {.candidate = candidate, .limit = limit};
    for (size_t i = 0; i < sorting->ranking->network.count; i++)
        if (sorting->ranking->group_of[i] == NO_GROUP && misses[i] <= limit) {
            support.count++;
            support.rms += misses[i] * misses[i];
        }
    support.rms = support.count ? sqrt(support.rms / (double)support.count) : INFINITY;
    return support;
}

static struct support best_support(const struct station_sorting *sorting, double limit) {
    struct support best = {.rms = INFINITY};
    for (size_t c = 0; c < sorting->ranking->count; c++) {
        const struct support one = support_of(sorting, c, limit);
        const bool is_better =
            one.count > best.count || (one.count == best.count && one.rms < best.rms);
        if (is_better && one.rms <= sorting->ranking->tolerance)
            best = one;
    }
    return best;
}

static void enrol(struct station_sorting *sorting, struct support support, int group) {
    sgb_ranking *ranking = sorting->ranking;
    for (size_t i = 0; i < ranking->network.count; i++)
        if (ranking->group_of[i] == NO_GROUP &&
            misses_of(sorting, support.candidate)[i] <= support.limit)
            ranking->group_of[i] = group;
    ranking->unexplained -= support.count;
    sorting->owners[group] = support.candidate;
}

static bool has_fine_digits(const sgb_ranking *ranking) {
    return fmax(ranking->rounding[0], ranking->rounding[1]) <= 2 * NEAR;
}

/* Whether the candidate of an earlier group comes near more than half as many rows. */
static bool is_near_another_group(const struct station_sorting *sorting, struct support support) {
    const sgb_ranking *ranking = sorting->ranking;
    const double far =
        ROW_ALLOWANCE * ranking->tolerance + hypot(ranking->rounding[0], ranking->rounding[1]);
    for (int group = 0; group < ranking->group_count; group++)
        if (2 * support_of(sorting, sorting->owners[group], far).count > support.count)
            return true;
    return false;
}

/* Two rows with fine digits do not match a candidate exactly by chance, but scattered or rounded
 * rows come near many candidates. So a group of those needs three rows, and more evidence. */
static bool is_convincing(const struct station_sorting *sorting, struct support support,
                          bool is_exact) {
    const sgb_ranking *ranking = sorting->ranking;
    if (support.count == ranking->network.count)
        return true;
    if (is_exact && has_fine_digits(ranking))
        return support.count >= 2;
    if (support.count < 3)
        return false;
    const bool takes_nearly_all_the_rest = 10 * support.count >= 9 * ranking->unexplained;
    if (is_exact && takes_nearly_all_the_rest)
        return true;
    const bool is_a_fifth_of_the_file = 5 * support.count >= ranking->network.count;
    return is_a_fifth_of_the_file && !is_near_another_group(sorting, support);
}

static bool add_group(struct station_sorting *sorting, struct support support, bool is_exact) {
    sgb_ranking *ranking = sorting->ranking;
    const bool is_sharp = is_exact && has_fine_digits(ranking);
    if (ranking->group_count == MAX_GROUPS || !is_convincing(sorting, support, is_exact))
        return false;
    sorting->is_sharp = sorting->is_sharp && is_sharp;
    enrol(sorting, support, ranking->group_count++);
    return true;
}

static bool add_exact_group(struct station_sorting *sorting) {
    const struct support best =
        best_support(sorting, fmin(RESOLUTION, sorting->ranking->tolerance));
    if (best.count == 0)
        return false;
    const bool is_scattered = support_of(sorting, best.candidate, NEAR).count >= 2 * best.count;
    if (is_scattered)
        return false;
    return add_group(sorting, best, true);
}

static bool add_scattered_group(struct station_sorting *sorting) {
    const double limit = ROW_ALLOWANCE * sorting->ranking->tolerance;
    return add_group(sorting, best_support(sorting, limit), false);
}

static void widen_groups(struct station_sorting *sorting) {
    const double tolerance = sorting->ranking->tolerance;
    for (int group = 0; group < sorting->ranking->group_count; group++) {
        struct support more =
            support_of(sorting, sorting->owners[group], ROW_ALLOWANCE * tolerance);
        if (more.rms > tolerance)
            more = support_of(sorting, sorting->owners[group], tolerance);
        enrol(sorting, more, group);
    }
}

static void measure_all(const struct station_sorting *sorting) {
    const struct network *network = &sorting->ranking->network;
    for (size_t c = 0; c < sorting->ranking->count; c++)
        for (size_t first = 0; first < network->count; first += MISS_BATCH) {
            double misses[MISS_BATCH][3];
            const size_t count =
                candidate_misses(network, &sorting->ranking->candidates[c], first, misses);
            for (size_t i = 0; i < count; i++)
                sorting->misses[c * network->count + first + i] =
                    (float)beyond_rounding(sorting->ranking, misses[i]);
        }
}

static void clear(sgb_ranking *ranking) {
    for (size_t i = 0; i < ranking->network.count; i++)
        ranking->group_of[i] = NO_GROUP;
    ranking->unexplained = ranking->network.count;
    ranking->group_count = 0;
}

/* Coordinates may look rounded and yet be the very numbers that were converted. So no rounding is
 * allowed for when one candidate matches nine rows in ten without it. */
static void settle_rounding(struct station_sorting *sorting) {
    sgb_ranking *ranking = sorting->ranking;
    const double shown[] = {ranking->rounding[0], ranking->rounding[1]};
    ranking->rounding[0] = ranking->rounding[1] = 0;
    measure_all(sorting);
    if (shown[0] == 0 || 10 * best_support(sorting, RESOLUTION).count >= 9 * ranking->network.count)
        return;
    ranking->rounding[0] = shown[0];
    ranking->rounding[1] = shown[1];
    measure_all(sorting);
}

/* A row that rounding would let into several groups goes to the one that it misses least. */
static void settle_shared(const struct station_sorting *sorting, size_t first) {
    sgb_ranking *ranking = sorting->ranking;
    double least[MISS_BATCH], misses[MISS_BATCH][3];
    int fitting[MISS_BATCH] = {0};
    for (int group = 0; group < ranking->group_count; group++) {
        const size_t count = candidate_misses(
            &ranking->network, &ranking->candidates[sorting->owners[group]], first, misses);
        for (size_t i = 0; i < count; i++) {
            const double size = hypot(misses[i][0], misses[i][1]);
            if (!(beyond_rounding(ranking, misses[i]) <= RESOLUTION) ||
                ranking->group_of[first + i] == NO_GROUP)
                continue;
            if (fitting[i] == 0 || size < least[i]) {
                least[i] = size;
                ranking->group_of[first + i] = group;
            }
            fitting[i]++;
            if (fitting[i] == 2)
                ranking->shared++;
        }
    }
}

static void number_in_file_order(sgb_ranking *ranking) {
    int numbers[MAX_GROUPS] = {0}, seen = 0; /* from 1 */
    for (int *group = ranking->group_of; group < ranking->group_of + ranking->network.count;
         group++) {
        if (*group == NO_GROUP)
            continue;
        if (!numbers[*group])
            numbers[*group] = ++seen;
        *group = numbers[*group] - 1;
        ranking->groups[*group].count++;
    }
    ranking->group_count = seen;
}

bool groups_find(sgb_ranking *ranking, struct message *error) {
    const size_t count = ranking->network.count;
    struct station_sorting sorting = {.ranking = ranking,
                                      .misses =
                                          calloc(count, ranking->count * sizeof *sorting.misses),
                                      .is_sharp = true};
    ranking->group_of = calloc(count, sizeof *ranking->group_of);
    if (!sorting.misses || !ranking->group_of) {
        free(sorting.misses);
        return FAIL_MEMORY(error);
    }
    clear(ranking);
    settle_rounding(&sorting);
    while (add_exact_group(&sorting))
        continue;
    widen_groups(&sorting);
    while (add_scattered_group(&sorting))
        continue;
    const bool leaves_over_a_quarter = 4 * ranking->unexplained > count;
    if (!sorting.is_sharp && leaves_over_a_quarter)
        clear(ranking);
    if (ranking->group_count > 1)
        for (size_t first = 0; first < count; first += MISS_BATCH)
            settle_shared(&sorting, first);
    number_in_file_order(ranking);
    free(sorting.misses);
    return true;
}
