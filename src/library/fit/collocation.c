#include "library/fit/collocation.h"

#include "library/fit/linear.h"

#include <stdlib.h>

static int by_z(const void *a, const void *b) {
    const struct mark *x = a, *y = b;
    if (x->xyz[2] != y->xyz[2])
        return x->xyz[2] < y->xyz[2] ? -1 : 1;
    if (x->station != y->station)
        return x->station < y->station ? -1 : 1;
    return 0;
}

void marks_sort(struct mark *marks, size_t count) {
    qsort(marks, count, sizeof *marks, by_z);
}

static double squared_distance(const double a[3], const double b[3]) {
    return (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]) +
           (a[2] - b[2]) * (a[2] - b[2]);
}

/* False once no mark further along Z can be nearer. Until the end, the distances are squares. */
static bool offer(struct neighbours *near, const struct mark *mark, const double xyz[3],
                  double hole) {
    const double furthest = near->count < NEIGHBOURS ? INFINITY : near->distances[NEIGHBOURS - 1];
    const double square = squared_distance(mark->xyz, xyz), along = mark->xyz[2] - xyz[2];
    if (square >= furthest || square < hole * hole || mark->is_left_out)
        return along * along < furthest;
    if (near->count < NEIGHBOURS)
        near->count++;
    size_t place = near->count - 1;
    for (; place > 0 && near->distances[place - 1] > square; place--) {
        near->marks[place] = near->marks[place - 1];
        near->distances[place] = near->distances[place - 1];
    }
    near->marks[place] = mark;
    near->distances[place] = square;
    return true;
}

void marks_near(const struct mark *marks, size_t count, const double xyz[3], double hole,
                struct neighbours *near) {
    size_t above = 0;
    for (size_t end = count; above < end;) {
        const size_t middle = (above + end) / 2;
        if (marks[middle].xyz[2] < xyz[2])
            above = middle + 1;
        else
            end = middle;
    }
    near->count = 0;
    for (size_t below = above; below > 0 || above < count;) {
        if (below > 0)
            below = offer(near, &marks[below - 1], xyz, hole) ? below - 1 : 0;
        if (above < count)
            above = offer(near, &marks[above], xyz, hole) ? above + 1 : count;
    }
    for (size_t i = 0; i < near->count; i++)
        near->distances[i] = sqrt(near->distances[i]);
}

static double correlation(const struct covariance *covariance, double distance) {
    const double x = distance / covariance->length;
    return (covariance->shape == SHAPE_MATERN ? 1 + x : 1) * exp(-x);
}

struct prediction collocate(const struct covariance *covariance, const struct neighbours *near) {
    double matrix[NEIGHBOURS][NEIGHBOURS], with_place[NEIGHBOURS], weights[NEIGHBOURS];
    struct prediction prediction = {.variance = 1};
    for (size_t i = 0; i < near->count; i++) {
        weights[i] = with_place[i] = correlation(covariance, near->distances[i]);
        matrix[i][i] = 1 + covariance->noise * near->marks[i]->noise;
        for (size_t j = i + 1; j < near->count; j++)
            matrix[i][j] = correlation(
                covariance, sqrt(squared_distance(near->marks[i]->xyz, near->marks[j]->xyz)));
    }
    if (!linear_solve(&matrix[0][0], near->count, NEIGHBOURS, weights, 1, 0))
        return prediction;
    for (size_t i = 0; i < near->count; i++) {
        prediction.variance -= weights[i] * with_place[i];
        for (int axis = 0; axis < 2; axis++)
            prediction.value[axis] += weights[i] * near->marks[i]->value[axis];
    }
    prediction.variance = fmax(prediction.variance, 0);
    return prediction;
}
