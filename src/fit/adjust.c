/* Weighted least squares by singular value decomposition.
 *
 * The model is X' = X + t + w x (X - c) + k (X - c) about the centroid c, observed north, east and
 * up at each target point. With w = (1 + k) r it is exactly Helmert's, and it is linear, so it
 * needs no iteration. The unknowns w and k are scaled by the radius of the network. */
#include "fit/fit.h"
#include "fit/linear.h"
#include "fit/statistics.h"
#include "geodesy/molodensky_point.h"

#include <stdlib.h>
#include <string.h>

const char *const model_names[] = {"translation", "molodensky", "helmert7", "badekas"};

/* Below this radius, horizontal observations cannot show a tilt. */
#define TILT_RADIUS 100e3

struct adjustment {
    size_t rows, unknowns;
    double basis[PARAMETERS][PARAMETERS]; /* each unknown as a combination of t, w and k */
    double *design;                       /* column by column; then the left singular vectors */
    double *observed;
    double singular[PARAMETERS], right[PARAMETERS * PARAMETERS];
    double solution[PARAMETERS], cofactor[PARAMETERS][PARAMETERS]; /* of t, w and k */
};

static size_t observations_of(const struct station *station) {
    return station->has_height ? 3 : 2;
}

size_t fit_least_points(const sgb_fit *fit) {
    return !fit_has_rotation(fit) ? 2 : fit->horizontal ? 4 : 3;
}

/* Refuses points that lie along a line on the map, about which they could turn freely. */
static bool measure_geometry(sgb_fit *fit, sgb_error *error) {
    const struct network *network = &fit->network;
    double xyz[3], axes[3][3], spread[3][3] = {{0}}, sum[3] = {0}, count = (double)fit->used;
    for (size_t i = 0; i < network->count; i++) {
        station_xyz(network, i, 0, xyz);
        for (int j = 0; j < 3 && fit->verdicts[i].used; j++)
            sum[j] += xyz[j];
    }
    for (int j = 0; j < 3; j++)
        fit->centroid[j] = round(sum[j] / count * 1e4) / 1e4;
    local_axes(geodetic_from_xyz(network_ellipsoid(network, 0), fit->centroid), axes);
    for (size_t i = 0; i < network->count; i++) {
        double local[3] = {0};
        station_xyz(network, i, 0, xyz);
        for (int j = 0; j < 9 && fit->verdicts[i].used; j++)
            local[j / 3] += axes[j / 3][j % 3] * (xyz[j % 3] - fit->centroid[j % 3]);
        for (int j = 0; j < 9; j++)
            spread[j / 3][j % 3] += local[j / 3] * local[j % 3] / count;
    }
    double trace = spread[0][0] + spread[1][1],
           determinant = spread[0][0] * spread[1][1] - spread[0][1] * spread[0][1];
    fit->radius = sqrt(trace + spread[2][2]);
    return !fit_has_rotation(fit) || determinant > 1e-6 * trace * trace ||
           FAIL(error, SGB_BAD_DATA,
                "the points are collinear: they span under a thousandth as much across a line as "
                "along "
                "it, so a rotation about it is unknown. Add a point to one side, or fit a "
                "translation");
}

/* Without heights, a change of scale looks like a vertical shift, and a small network shows no
 * tilt. */
static void choose_unknowns(const sgb_fit *fit, struct adjustment *a) {
    a->unknowns = !fit_has_rotation(fit) ? 3 : fit->horizontal ? 6 : PARAMETERS;
    if (a->unknowns != 6 || fit->radius >= TILT_RADIUS) {
        for (size_t i = 0; i < a->unknowns; i++)
            a->basis[i][i] = 1;
        return;
    }
    double axes[3][3];
    local_axes(geodetic_from_xyz(network_ellipsoid(&fit->network, 0), fit->centroid), axes);
    memcpy(&a->basis[0][TX], axes[0], sizeof axes[0]);
    memcpy(&a->basis[1][TX], axes[1], sizeof axes[1]);
    memcpy(&a->basis[2][RX], axes[2], sizeof axes[2]);
    a->basis[3][SCALE] = 1;
    a->unknowns = 4;
}

/* A station's three equations in t, w and k, and what they should equal. */
static void equations(const sgb_fit *fit, size_t index, double rows[3][PARAMETERS],
                      double observed[3]) {
    const struct network *network = &fit->network;
    const struct station *station = &network->stations[index];
    double from[3], to[3], axes[3][3], d[3];
    station_xyz(network, index, 0, from);
    station_xyz(network, index, 1, to);
    local_axes(station->at[fit->model == MODEL_MOLODENSKY ? 0 : 1], axes);
    for (int j = 0; j < 3; j++)
        d[j] = (from[j] - fit->centroid[j]) / fmax(fit->radius, 1e-3);
    for (int row = 0; row < 3; row++) {
        const double *u = axes[row];
        const double line[] = {u[0],
                               u[1],
                               u[2],
                               d[1] * u[2] - d[2] * u[1],
                               d[2] * u[0] - d[0] * u[2],
                               d[0] * u[1] - d[1] * u[0],
                               d[0] * u[0] + d[1] * u[1] + d[2] * u[2]};
        memcpy(rows[row], line, sizeof line);
        observed[row] =
            u[0] * (to[0] - from[0]) + u[1] * (to[1] - from[1]) + u[2] * (to[2] - from[2]);
    }
    if (fit->model != MODEL_MOLODENSKY)
        return;
    /* What the change of ellipsoid alone does not explain. */
    struct molodensky figures = molodensky_between(network_ellipsoid(network, 0),
                                                   network_ellipsoid(network, 1), (double[3]){0});
    struct geodetic moved = station->at[0];
    double total[3], known[3];
    molodensky_forward(&figures, &moved);
    geodetic_difference(figures.from, station->at[0], station->at[1], total);
    geodetic_difference(figures.from, station->at[0], moved, known);
    for (int row = 0; row < 3; row++)
        observed[row] = total[row] - known[row];
}

static double dot(const double *a, const double *b) {
    double sum = 0;
    for (int i = 0; i < PARAMETERS; i++)
        sum += a[i] * b[i];
    return sum;
}

static void fill_design(const sgb_fit *fit, struct adjustment *a) {
    for (size_t i = 0, row = 0; i < fit->network.count; i++) {
        const struct station *station = &fit->network.stations[i];
        double rows[3][PARAMETERS], observed[3];
        if (!fit->verdicts[i].used)
            continue;
        equations(fit, i, rows, observed);
        for (size_t axis = 0; axis < observations_of(station); axis++, row++) {
            a->observed[row] = observed[axis] / station->sigma[axis];
            for (size_t u = 0; u < a->unknowns; u++)
                a->design[u * a->rows + row] = dot(rows[axis], a->basis[u]) / station->sigma[axis];
        }
    }
}

static bool decompose(struct adjustment *a, sgb_error *error) {
    return linear_decompose(a->design, a->rows, a->unknowns, a->singular, a->right, error) &&
           (a->singular[a->unknowns - 1] > 1e-9 * a->singular[0] ||
            FAIL(error, SGB_BAD_DATA,
                 "these points do not determine the parameters: they are too close together, "
                 "collinear, or too few have heights"));
}

/* x = V S^-1 U' b, and its cofactors V S^-2 V'. */
static void solve(struct adjustment *a) {
    for (size_t s = 0; s < a->unknowns; s++) {
        double direction[PARAMETERS] = {0}, share = 0;
        for (size_t row = 0; row < a->rows; row++)
            share += a->design[s * a->rows + row] * a->observed[row];
        for (size_t u = 0; u < a->unknowns; u++)
            for (int p = 0; p < PARAMETERS; p++)
                direction[p] += a->right[u * a->unknowns + s] * a->basis[u][p] / a->singular[s];
        for (int p = 0; p < PARAMETERS; p++) {
            a->solution[p] += share * direction[p];
            for (int q = 0; q < PARAMETERS; q++)
                a->cofactor[p][q] += direction[p] * direction[q];
        }
    }
}

/* The miss that a station would have if it were left out is (I - H)^-1 v, with H its block of the
 * hat matrix. `statistic` becomes what leaving it out takes off the weighted sum of squares. */
static void leave_out(const struct adjustment *a, size_t row, const struct station *station,
                      struct verdict *verdict) {
    size_t order = observations_of(station);
    double rest[3][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, miss[3] = {0};
    for (size_t j = 0; j < order; j++) {
        miss[j] = verdict->residual[j] / station->sigma[j];
        for (size_t k = 0; k < order * a->unknowns; k++) {
            const double *column = a->design + k / order * a->rows + row;
            rest[j][k % order] -= column[j] * column[k % order];
        }
        verdict->leverage += 1 - rest[j][j];
    }
    if (!linear_solve_small(rest, order, miss, 1e-4))
        return;
    verdict->statistic = 0;
    for (size_t j = 0; j < order; j++) {
        verdict->left_out[j] = miss[j] * station->sigma[j];
        verdict->statistic += miss[j] * verdict->residual[j] / station->sigma[j];
    }
}

static void judge_stations(sgb_fit *fit, const struct adjustment *a) {
    double squares = 0;
    for (size_t i = 0, row = 0; i < fit->network.count; i++) {
        const struct station *station = &fit->network.stations[i];
        struct verdict *verdict = &fit->verdicts[i];
        double rows[3][PARAMETERS], observed[3];
        *verdict = (struct verdict){{NAN, NAN, NAN}, {NAN, NAN, NAN}, NAN, 0,
                                    verdict->used,   verdict->outlier};
        equations(fit, i, rows, observed);
        for (size_t j = 0; j < observations_of(station); j++) {
            verdict->residual[j] = observed[j] - dot(rows[j], a->solution);
            squares += verdict->used ? pow(verdict->residual[j] / station->sigma[j], 2) : 0;
        }
        if (verdict->used)
            leave_out(a, row, station, verdict);
        row += verdict->used ? observations_of(station) : 0;
    }
    fit->variance_factor = squares / (double)fit->freedom;
    double tail = chi_square_tail(squares, (double)fit->freedom);
    fit->variance_p = 2 * fmin(tail, 1 - tail);
    for (size_t i = 0; i < fit->network.count; i++) {
        double order = (double)observations_of(&fit->network.stations[i]),
               others = (double)fit->freedom - order;
        double *statistic = &fit->verdicts[i].statistic;
        *statistic = others < 1 ? NAN
                                : *statistic / order /
                                      (fmax(squares - *statistic, 1e-15 * squares) / others);
    }
}

/* From t, w and k to the published form and units. */
static void publish(sgb_fit *fit, const struct adjustment *a) {
    const double *c = fit->centroid, per_radius = 1 / fmax(fit->radius, 1e-3),
                 k = a->solution[SCALE] * per_radius;
    const double lever[3][4] = {
        {0, -c[2], c[1], -c[0]}, {c[2], 0, -c[0], -c[1]}, {-c[1], c[0], 0, -c[2]}};
    double jacobian[PARAMETERS][PARAMETERS] = {{0}};
    for (int i = 0; i < 3; i++) {
        jacobian[TX + i][TX + i] = 1;
        jacobian[RX + i][RX + i] = per_radius / (1 + k) / ARCSECOND;
        for (int j = 0; j < 4 && fit->model == MODEL_HELMERT7; j++)
            jacobian[TX + i][RX + j] = lever[i][j] * per_radius;
    }
    jacobian[SCALE][SCALE] = per_radius * 1e6;
    for (int i = 0; i < PARAMETERS; i++) {
        double half[PARAMETERS];
        fit->values[i] = dot(jacobian[i], a->solution);
        for (int j = 0; j < PARAMETERS; j++)
            half[j] = dot(jacobian[i], a->cofactor[j]);
        for (int j = 0; j < PARAMETERS; j++)
            fit->covariance[i][j] = fit->variance_factor * dot(half, jacobian[j]);
    }
}

static void test_significance(sgb_fit *fit, const struct adjustment *a) {
    const double *w = a->solution + RX, k = a->solution[SCALE], freedom = (double)fit->freedom;
    double block[3][3], weighted[3] = {w[0], w[1], w[2]},
                        variance = fmax(fit->variance_factor, 1e-300);
    for (int j = 0; j < 9; j++)
        block[j / 3][j % 3] = a->cofactor[RX + j / 3][RX + j % 3];
    fit->rotation_p = fit->scale_p = NAN;
    if (a->unknowns == 4)
        fit->rotation_p = f_tail((w[0] * w[0] + w[1] * w[1] + w[2] * w[2]) /
                                     (block[0][0] + block[1][1] + block[2][2]) / variance,
                                 1, freedom);
    else if (a->unknowns > 4 && linear_solve_small(block, 3, weighted, 0))
        fit->rotation_p =
            f_tail((w[0] * weighted[0] + w[1] * weighted[1] + w[2] * weighted[2]) / 3 / variance, 3,
                   freedom);
    if (a->cofactor[SCALE][SCALE] > 0)
        fit->scale_p = f_tail(k * k / a->cofactor[SCALE][SCALE] / variance, 1, freedom);
}

bool fit_adjust(sgb_fit *fit, sgb_error *error) {
    struct adjustment a = {0};
    fit->used = 0;
    for (size_t i = 0; i < fit->network.count; i++) {
        fit->used += fit->verdicts[i].used;
        a.rows += fit->verdicts[i].used ? observations_of(&fit->network.stations[i]) : 0;
    }
    if (fit->used < fit_least_points(fit))
        return FAIL(error, SGB_BAD_DATA,
                    "too few points: %s needs at least %zu%s, and there are %zu",
                    model_names[fit->model], fit_least_points(fit),
                    fit->horizontal ? " without heights" : "", fit->used);
    if (!measure_geometry(fit, error))
        return false;
    choose_unknowns(fit, &a);
    if (a.rows <= a.unknowns)
        return FAIL(error, SGB_BAD_DATA, "too few points have heights");
    fit->unknowns = a.unknowns;
    fit->freedom = a.rows - a.unknowns;
    double *memory = calloc(a.rows * (a.unknowns + 1), sizeof *memory);
    if (!memory)
        return FAIL_MEMORY(error);
    a.design = memory;
    a.observed = a.design + a.rows * a.unknowns;
    fill_design(fit, &a);
    bool ok = decompose(&a, error);
    if (ok) {
        solve(&a);
        judge_stations(fit, &a);
        publish(fit, &a);
        test_significance(fit, &a);
    }
    free(memory);
    return ok;
}
