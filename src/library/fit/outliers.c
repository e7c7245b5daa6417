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
    double
        p; /* the p-value of its position or its height, whichever is less; doubled if both count */
};

/* The stations as they are tested. Those `inside` make the solution; the rest are suspects. */
struct screening {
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

static size_t observations_in(const struct station *station, enum part part) {
    if (part == PART_POSITION)
        return 2;
    return station->has_height ? 1 : 0;
}

static struct block block_of(const struct screening *screening, size_t index, enum part part) {
    const struct equations *equations = &screening->system.equations[index];
    const size_t first = part == PART_HEIGHT ? 2 : 0;
    struct block block = {.order = observations_in(&screening->system.stations[index], part)};
    for (size_t j = 0; j < block.order; j++) {
        const double *row = equations->rows[first + j];
        double half[PARAMETERS];
        block.residual[j] = equations->observed[first + j] - dot(row, screening->solution.unknowns);
        for (int u = 0; u < PARAMETERS; u++)
            half[u] = dot(screening->solution.cofactor[u], row);
        for (size_t k = 0; k < block.order; k++)
            block.hat[j][k] = dot(half, equations->rows[first + k]);
    }
    return block;
}

static bool adjust_inside(struct screening *screening) {
    if (!solve_subset(&screening->system, screening->inside, &screening->solution))
        return false;
    for (enum part part = PART_POSITION; part < PARTS; part++) {
        struct scatter *scatter = &screening->scatter[part];
        *scatter = (struct scatter){0};
        for (size_t i = 0; i < screening->system.count; i++) {
            if (!screening->inside[i])
                continue;
            const struct block block = block_of(screening, i, part);
            for (size_t j = 0; j < block.order; j++) {
                scatter->squares += block.residual[j] * block.residual[j];
                scatter->freedom += 1 - block.hat[j][j];
            }
        }
    }
    return true;
}

/* v' (I - H)^-1 v for a station inside, and v' (I + H)^-1 v for one outside. */
static double squares_added(const struct screening *screening, size_t index, enum part part) {
    const struct block b = block_of(screening, index, part);
    const double sign = screening->inside[index] ? -1 : 1, *v = b.residual,
                 *sigma = screening->system.stations[index].sigma;
    const double first = 1 + sign * b.hat[0][0], second = 1 + sign * b.hat[1][1],
                 both = sign * b.hat[0][1], determinant = first * second - both * both;
    if (!(first > 1e-8 && determinant > 1e-12))
        return 0; /* the others cannot check it */
    const double miss[] = {(second * v[0] - both * v[1]) / determinant,
                           (first * v[1] - both * v[0]) / determinant};
    const double *felt = screening->inside[index] ? miss : v;
    const double metres = part == PART_HEIGHT ? fabs(felt[0]) * sigma[2]
                                              : hypot(felt[0] * sigma[0], felt[1] * sigma[1]);
    return metres > LEAST_BLUNDER ? miss[0] * v[0] + miss[1] * v[1] : 0;
}

static double tail(double squares, double order, double variance, double freedom) {
    const double statistic = squares / order / fmax(variance, 1e-300), never_significant = 2;
    const bool is_worth_testing = !(freedom < 0.9) && statistic > never_significant;
    return is_worth_testing ? f_tail(statistic, order, freedom) : 1;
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

static struct suspect examine(const struct screening *screening, size_t index) {
    struct suspect suspect = {.index = index};
    struct scatter others[PARTS];
    for (enum part part = PART_POSITION; part < PARTS; part++) {
        suspect.squares[part] = squares_added(screening, index, part);
        others[part] = screening->scatter[part];
        const size_t own = observations_in(&screening->system.stations[index], part);
        if (screening->inside[index] && own > 0) {
            others[part].squares =
                fmax(others[part].squares - suspect.squares[part], 1e-15 * others[part].squares);
            others[part].freedom -= (double)own;
        }
    }
    suspect.p = chance(suspect.squares, 1, others);
    return suspect;
}

static bool fails(const struct screening *screening, struct suspect suspect) {
    return suspect.p < OUTLIER_LEVEL / (double)screening->system.count;
}

static int milder_first(const void *a, const void *b) {
    const struct suspect *x = a, *y = b;
    if (x->p != y->p)
        return x->p > y->p ? -1 : 1;
    if (x->index != y->index)
        return x->index < y->index ? -1 : 1;
    return 0;
}

/* Among a few stations, some will agree unusually well, and make the rest look wrong. So the
 * mildest suspects must also stand out together, among all the sets of their size that could have
 * been chosen. */
static bool stand_out_together(const struct screening *screening, size_t count) {
    const double inside = (double)(screening->system.count - count), share_of_level = 0.1;
    double squares[PARTS] = {0}, choices = 1;
    for (size_t i = 0; i < count && i < MOST_TESTED_TOGETHER; i++) {
        const double size = (double)i + 1;
        for (enum part part = PART_POSITION; part < PARTS; part++)
            squares[part] += screening->suspects[i].squares[part];
        choices *= (inside + size) / size;
        if (i > 0 &&
            chance(squares, size, screening->scatter) * choices > share_of_level * OUTLIER_LEVEL)
            return false;
    }
    return true;
}

/* Returns whether any station came in. */
static bool let_in(struct screening *screening) {
    size_t count = 0, passed = 0;
    for (size_t i = 0; i < screening->system.count; i++)
        if (!screening->inside[i])
            screening->suspects[count++] = examine(screening, i);
    qsort(screening->suspects, count, sizeof *screening->suspects, milder_first);
    while (passed < count && !fails(screening, screening->suspects[passed])) {
        screening->inside[screening->suspects[passed].index] = true;
        passed++;
    }
    if (passed > 0)
        return true;
    if (stand_out_together(screening, count))
        return false;
    screening->inside[screening->suspects->index] = true;
    return true;
}

/* Data snooping. Returns whether a station went out. */
static bool put_out_worst(struct screening *screening, size_t least_inside) {
    struct suspect worst = {.p = INFINITY};
    size_t inside = 0;
    for (size_t i = 0; i < screening->system.count; i++) {
        if (!screening->inside[i])
            continue;
        inside++;
        const struct suspect suspect = examine(screening, i);
        if (suspect.p < worst.p)
            worst = suspect;
    }
    if (inside <= least_inside || !fails(screening, worst))
        return false;
    screening->inside[worst.index] = false;
    return true;
}

/* The two phases share one limit of rounds. */
static void screen(struct screening *screening, size_t least_inside) {
    int round = 0;
    for (; round < MAX_ROUNDS; round++) {
        if (!adjust_inside(screening))
            break;
        if (!let_in(screening))
            break;
    }
    for (round++; round < MAX_ROUNDS; round++) {
        if (!put_out_worst(screening, least_inside))
            break;
        if (!adjust_inside(screening))
            break;
    }
}

static bool mark_outliers(struct screening *screening, sgb_fit *fit, struct message *error) {
    if (!screening->inside || !screening->suspects)
        return FAIL_MEMORY(error);
    if (!system_open(&screening->system, fit, error))
        return false;
    if (!robust_core(&screening->system, screening->inside, error))
        return false;
    /* Without heights, three points would leave six unknowns no degree of freedom. */
    size_t least_inside = design_least_points(fit);
    if (fit->horizontal && screening->system.unknowns > TERMS)
        least_inside++;
    screen(screening, least_inside);
    for (size_t i = 0; i < fit->network.count; i++)
        fit->verdicts[i].outlier = !screening->inside[i];
    return true;
}

bool outliers_find(sgb_fit *fit, struct message *error) {
    const size_t count = fit->network.count;
    struct screening screening = {.inside = calloc(count, sizeof *screening.inside),
                                  .suspects = calloc(count, sizeof *screening.suspects)};
    const bool ok = mark_outliers(&screening, fit, error);
    free(screening.system.equations);
    free(screening.inside);
    free(screening.suspects);
    return ok;
}
