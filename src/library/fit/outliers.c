#include "library/fit/outliers.h"

#include "library/fit/robust.h"
#include "library/fit/statistics.h"

#include <stdlib.h>

enum { MAX_ROUNDS = 200, MOST_TESTED_TOGETHER = 20 };

/* With too few heights to show their own scatter, they are allowed this many times that of
 * positions. */
#define HEIGHT_ALLOWANCE 4.0
#define LEAST_HEIGHT_FREEDOM 3.5

struct suspect {
    size_t index;
    double squares[PARTS]; /* what it adds to those of the stations inside; 0 for a slight miss */
    double p;              /* of the part that fits worse, over its share of the level */
};

struct search {
    struct system_of_equations system;
    bool *inside;
    struct solution solution;
    struct scatter {
        double squares, freedom;
    } scatter[PARTS];
    struct suspect *suspects;
};

/* The residuals of one part of a station, and its block of the hat matrix. */
struct block {
    size_t order;
    double residual[2], hat[2][2];
};

static struct block block_of(const struct search *search, size_t index, enum part part) {
    const struct equations *equations = &search->system.equations[index];
    const size_t first = part == PART_HEIGHT ? 2 : 0;
    struct block block = {
        .order = part == PART_POSITION ? 2 : search->system.stations[index].has_height};
    for (size_t j = 0; j < block.order; j++) {
        const double *row = equations->rows[first + j];
        double half[PARAMETERS];
        block.residual[j] = equations->observed[first + j] - dot(row, search->solution.unknowns);
        for (int u = 0; u < PARAMETERS; u++)
            half[u] = dot(search->solution.cofactor[u], row);
        for (size_t k = 0; k < block.order; k++)
            block.hat[j][k] = dot(half, equations->rows[first + k]);
    }
    return block;
}

static bool adjust_inside(struct search *search) {
    if (!solve_subset(&search->system, search->inside, &search->solution))
        return false;
    for (enum part part = PART_POSITION; part < PARTS; part++) {
        struct scatter *scatter = &search->scatter[part];
        *scatter = (struct scatter){0};
        for (size_t i = 0; i < search->system.count; i++) {
            const struct block block =
                search->inside[i] ? block_of(search, i, part) : (struct block){0};
            for (size_t j = 0; j < block.order; j++) {
                scatter->squares += block.residual[j] * block.residual[j];
                scatter->freedom += 1 - block.hat[j][j];
            }
        }
    }
    return true;
}

/* v' (I - H)^-1 v for a station inside, and v' (I + H)^-1 v for one outside. */
static double squares_added(const struct search *search, size_t index, enum part part) {
    const struct block b = block_of(search, index, part);
    const double sign = search->inside[index] ? -1 : 1, *v = b.residual,
                 *sigma = search->system.stations[index].sigma;
    const double first = 1 + sign * b.hat[0][0], second = 1 + sign * b.hat[1][1],
                 both = sign * b.hat[0][1], determinant = first * second - both * both;
    if (!(first > 1e-8 && determinant > 1e-12))
        return 0; /* the others cannot check it */
    const double miss[] = {(second * v[0] - both * v[1]) / determinant,
                           (first * v[1] - both * v[0]) / determinant};
    const double *felt = search->inside[index] ? miss : v;
    const double metres = part == PART_HEIGHT ? fabs(felt[0]) * sigma[2]
                                              : hypot(felt[0] * sigma[0], felt[1] * sigma[1]);
    return metres > LEAST_BLUNDER ? miss[0] * v[0] + miss[1] * v[1] : 0;
}

static double tail(double squares, double order, double variance, double freedom) {
    const double statistic = squares / order / fmax(variance, 1e-300), never_significant = 2;
    return freedom < 0.9 || !(statistic > never_significant) ? 1
                                                             : f_tail(statistic, order, freedom);
}

/* The chance of such squares, from `count` stations, beside those of the `others`. */
static double chance(const double squares[PARTS], double count,
                     const struct scatter others[PARTS]) {
    const struct scatter position = others[PART_POSITION], height = others[PART_HEIGHT];
    const double variance = position.squares / position.freedom,
                 of_position = tail(squares[PART_POSITION], 2 * count, variance, position.freedom);
    const double of_heights = height.freedom > 0.9 ? height.squares / height.freedom : 0;
    if (height.squares == 0 && height.freedom == 0)
        return of_position;
    const double of_height =
        height.freedom >= LEAST_HEIGHT_FREEDOM
            ? tail(squares[PART_HEIGHT], count, of_heights, height.freedom)
            : tail(squares[PART_HEIGHT], count,
                   fmax(of_heights, HEIGHT_ALLOWANCE * HEIGHT_ALLOWANCE * variance),
                   position.freedom);
    return 2 * fmin(of_position, of_height);
}

static struct suspect examine(const struct search *search, size_t index) {
    struct suspect suspect = {.index = index};
    struct scatter others[PARTS];
    for (enum part part = PART_POSITION; part < PARTS; part++) {
        suspect.squares[part] = squares_added(search, index, part);
        others[part] = search->scatter[part];
        if (search->inside[index] &&
            (part == PART_POSITION || search->system.stations[index].has_height)) {
            others[part].squares =
                fmax(others[part].squares - suspect.squares[part], 1e-15 * others[part].squares);
            others[part].freedom -= part == PART_POSITION ? 2 : 1;
        }
    }
    suspect.p = chance(suspect.squares, 1, others);
    return suspect;
}

static bool fails(const struct search *search, struct suspect suspect) {
    return suspect.p < OUTLIER_LEVEL / (double)search->system.count;
}

static int milder_first(const void *a, const void *b) {
    const struct suspect *x = a, *y = b;
    return x->p != y->p ? (x->p > y->p ? -1 : 1) : (x->index > y->index) - (x->index < y->index);
}

/* Among a few stations, some will agree unusually well, and make the rest look wrong. So the
 * mildest suspects must also stand out together, among all the sets of their size that could have
 * been chosen. */
static bool stand_out_together(const struct search *search, size_t count) {
    const double inside = (double)(search->system.count - count), share_of_level = 0.1;
    double squares[PARTS] = {0}, choices = 1;
    for (size_t i = 0; i < count && i < MOST_TESTED_TOGETHER; i++) {
        const double size = (double)i + 1;
        for (enum part part = PART_POSITION; part < PARTS; part++)
            squares[part] += search->suspects[i].squares[part];
        choices *= (inside + size) / size;
        if (i > 0 &&
            chance(squares, size, search->scatter) * choices > share_of_level * OUTLIER_LEVEL)
            return false;
    }
    return true;
}

/* Returns whether any station came in. */
static bool let_in(struct search *search) {
    size_t count = 0, passed = 0;
    for (size_t i = 0; i < search->system.count; i++)
        if (!search->inside[i])
            search->suspects[count++] = examine(search, i);
    qsort(search->suspects, count, sizeof *search->suspects, milder_first);
    for (; passed < count && !fails(search, search->suspects[passed]); passed++)
        search->inside[search->suspects[passed].index] = true;
    if (passed || stand_out_together(search, count))
        return passed;
    search->inside[search->suspects->index] = true;
    return true;
}

/* Data snooping. Returns whether a station went out. */
static bool put_out_worst(struct search *search, size_t least_inside) {
    struct suspect worst = {.p = INFINITY};
    size_t inside = 0;
    for (size_t i = 0; i < search->system.count; i++) {
        const struct suspect suspect = search->inside[i] ? examine(search, i) : worst;
        worst = suspect.p < worst.p ? suspect : worst;
        inside += search->inside[i];
    }
    if (inside <= least_inside || !fails(search, worst))
        return false;
    search->inside[worst.index] = false;
    return true;
}

static void run(struct search *search, size_t least_inside) {
    int round = 0;
    while (round++ < MAX_ROUNDS && adjust_inside(search) && let_in(search))
        continue;
    while (round++ < MAX_ROUNDS && put_out_worst(search, least_inside) && adjust_inside(search))
        continue;
}

bool outliers_find(sgb_fit *fit, struct message *error) {
    const size_t count = fit->network.count;
    struct search search = {.inside = calloc(count, sizeof *search.inside),
                            .suspects = calloc(count, sizeof *search.suspects)};
    const bool ok = ((search.inside && search.suspects) || FAIL_MEMORY(error)) &&
                    system_open(&search.system, fit, error) &&
                    robust_core(&search.system, search.inside, error);
    if (ok)
        run(&search, fit->horizontal && search.system.unknowns > TERMS
                         ? 1 + design_least_points(fit)
                         : design_least_points(fit));
    for (size_t i = 0; ok && i < count; i++)
        fit->verdicts[i].outlier = !search.inside[i];
    free(search.system.equations);
    free(search.inside);
    free(search.suspects);
    return ok;
}
