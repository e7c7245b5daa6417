#include "library/fit/robust.h"

#include "library/fit/linear.h"
#include "library/fit/statistics.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* The starts are drawn and judged on a sample of the stations. */
enum { STARTS = 60, STEPS = 2, SAMPLE = 200, LEAST_CORE = 4 };
#define CORE_SHARE 0.6

bool system_open(struct system_of_equations *system, sgb_fit *fit, struct message *error) {
    const struct network *network = &fit->network;
    struct design design;
    if (!design_choose(fit, &design, error))
        return false;
    *system =
        (struct system_of_equations){.stations = network->stations,
                                     .equations = calloc(network->count, sizeof *system->equations),
                                     .count = network->count,
                                     .unknowns = design.unknowns};
    if (!system->equations)
        return FAIL_MEMORY(error);
    for (size_t i = 0; i < network->count; i++) {
        const struct equations plain = design_equations(fit, &design, i);
        for (size_t axis = 0; axis < observations_of(&network->stations[i]); axis++) {
            const double sigma = network->stations[i].sigma[axis];
            system->equations[i].observed[axis] = plain.observed[axis] / sigma;
            for (int u = 0; u < PARAMETERS; u++)
                system->equations[i].rows[axis][u] = plain.rows[axis][u] / sigma;
        }
    }
    return true;
}

/* By the normal equations. A trace of damping lets a subset that fixes too little give an answer.
 */
bool solve_subset(const struct system_of_equations *system, const bool *inside,
                  struct solution *solution) {
    const double damping = 1e-14;
    double normal[PARAMETERS][PARAMETERS] = {{0}}, sides[1 + PARAMETERS][PARAMETERS] = {{0}};
    for (size_t i = 0; i < system->count; i++)
        for (int axis = 0; inside[i] && axis < 3; axis++) {
            const double *row = system->equations[i].rows[axis];
            for (size_t u = 0; u < system->unknowns; u++) {
                sides[0][u] += row[u] * system->equations[i].observed[axis];
                for (size_t v = u; v < system->unknowns; v++)
                    normal[u][v] += row[u] * row[v];
            }
        }
    const double size = normal[0][0] + normal[1][1] + normal[2][2];
    for (size_t u = 0; u < system->unknowns; u++) {
        normal[u][u] += damping * size;
        sides[1 + u][u] = 1;
    }
    if (!linear_solve(&normal[0][0], system->unknowns, PARAMETERS, &sides[0][0],
                      1 + system->unknowns, 0))
        return false;
    memcpy(solution->unknowns, sides[0], sizeof solution->unknowns);
    memcpy(solution->cofactor, sides + 1, sizeof solution->cofactor);
    return true;
}

static size_t core_size(size_t count) {
    const size_t share = (size_t)ceil(CORE_SHARE * (double)count);
    if (share > LEAST_CORE)
        return share;
    return count < LEAST_CORE ? count : LEAST_CORE;
}

static double squares_of(const struct equations *equations, const struct solution *solution,
                         enum part part) {
    double sum = 0;
    const int first = part == PART_HEIGHT ? 2 : 0, end = part == PART_HEIGHT ? 3 : 2;
    for (int axis = first; axis < end; axis++)
        sum += pow(equations->observed[axis] - dot(equations->rows[axis], solution->unknowns), 2);
    return sum;
}

/* The mean of the smaller squares of a part. */
static double trimmed_mean(const struct system_of_equations *system,
                           const struct solution *solution, enum part part, double *scratch) {
    size_t count = 0;
    double mean = 1e-30;
    for (size_t i = 0; i < system->count; i++)
        if (part == PART_POSITION || system->equations[i].observed[2] != 0)
            scratch[count++] = squares_of(&system->equations[i], solution, part);
    sort_ascending(scratch, count);
    for (size_t i = 0; i < core_size(count); i++)
        mean += scratch[i] / (double)core_size(count);
    return mean;
}

/* Puts the stations that fit best inside. Returns how badly they fit. Heights are never taken to be
 * better than positions, as a few of them may agree by chance. */
static double concentrate(const struct system_of_equations *system, const struct solution *solution,
                          bool *inside, double *scratch) {
    const double position = trimmed_mean(system, solution, PART_POSITION, scratch) / 2,
                 height = fmax(trimmed_mean(system, solution, PART_HEIGHT, scratch), position);
    double *distances = scratch + system->count;
    for (size_t i = 0; i < system->count; i++)
        scratch[i] = distances[i] =
            squares_of(&system->equations[i], solution, PART_POSITION) / position +
            squares_of(&system->equations[i], solution, PART_HEIGHT) / height;
    sort_ascending(scratch, system->count);
    double squares[PARTS] = {1e-30, 0};
    for (size_t i = 0; i < system->count; i++) {
        inside[i] = distances[i] <= scratch[core_size(system->count) - 1];
        for (enum part part = PART_POSITION; inside[i] && part < PARTS; part++)
            squares[part] += squares_of(&system->equations[i], solution, part);
    }
    return 2 * log(squares[PART_POSITION]) +
           log(fmax(squares[PART_HEIGHT], squares[PART_POSITION] / 2));
}

/* Knuth's linear congruential generator of 64 bits: the same on every system. */
static size_t draw(uint64_t *state, size_t below) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(*state >> 33) % below;
}

static bool find_best_start(const struct system_of_equations *sample, bool *inside, double *scratch,
                            struct solution *best) {
    const size_t drawn = sample->unknowns <= TERMS ? 2 : 3;
    uint64_t state = 1;
    double least = INFINITY;
    for (int start = 0; start < STARTS; start++) {
        struct solution solution;
        memset(inside, 0, sample->count * sizeof *inside);
        for (size_t taken = 0; taken < drawn;) {
            const size_t index = draw(&state, sample->count);
            if (!inside[index])
                taken++;
            inside[index] = true;
        }
        for (int step = 0; step <= STEPS; step++) {
            if (!solve_subset(sample, inside, &solution))
                break;
            const double badness = concentrate(sample, &solution, inside, scratch);
            if (badness < least) {
                least = badness;
                *best = solution;
            }
        }
    }
    return least < INFINITY;
}

/* False when no start gives a solution. */
static bool choose_core(const struct system_of_equations *system,
                        struct system_of_equations *sample, bool *inside, double *scratch) {
    struct solution best;
    for (size_t i = 0; i < sample->count; i++)
        sample->equations[i] = system->equations[i * system->count / sample->count];
    if (!find_best_start(sample, inside, scratch, &best))
        return false;
    concentrate(system, &best, inside, scratch);
    return true;
}

bool robust_core(const struct system_of_equations *system, bool *inside, struct message *error) {
    struct system_of_equations sample = {.count = system->count < SAMPLE ? system->count : SAMPLE,
                                         .unknowns = system->unknowns};
    sample.equations = calloc(sample.count, sizeof *sample.equations);
    double *scratch = calloc(2 * system->count, sizeof *scratch);
    const bool has_memory = sample.equations && scratch;
    bool has_core = false;
    if (has_memory && system->count > LEAST_CORE)
        has_core = choose_core(system, &sample, inside, scratch);
    free(sample.equations);
    free(scratch);
    if (!has_memory)
        return FAIL_MEMORY(error);
    if (!has_core)
        for (size_t i = 0; i < system->count; i++)
            inside[i] = true;
    return true;
}
