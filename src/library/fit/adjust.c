#include "library/fit/adjust.h"

#include "library/fit/design.h"
#include "library/fit/linear.h"
#include "library/fit/statistics.h"

#include <stdlib.h>
#include <string.h>

struct adjustment {
    struct design design;
    double *matrix; /* column by column; then the left singular vectors */
    double *observed;
    double singular[PARAMETERS], right[PARAMETERS * PARAMETERS];
    double unknowns[PARAMETERS], unknown_variances[PARAMETERS];    /* for unit weight */
    double solution[PARAMETERS], cofactor[PARAMETERS][PARAMETERS]; /* of t, w and k */
};

static void fill_matrix(const sgb_fit *fit, struct adjustment *a) {
    size_t first_row = 0;
    for (size_t i = 0; i < fit->network.count; i++) {
        const struct station *station = &fit->network.stations[i];
        if (!fit->verdicts[i].used)
            continue;
        const struct equations equations = design_equations(fit, &a->design, i);
        for (size_t axis = 0; axis < observations_of(station); axis++) {
            const size_t row = first_row + axis;
            a->observed[row] = equations.observed[axis] / station->sigma[axis];
            for (size_t u = 0; u < a->design.unknowns; u++)
                a->matrix[u * a->design.rows + row] =
                    equations.rows[axis][u] / station->sigma[axis];
        }
        first_row += observations_of(station);
    }
}

static bool decompose(struct adjustment *a, struct message *error) {
    if (!linear_decompose(a->matrix, a->design.rows, a->design.unknowns, a->singular, a->right,
                          error))
        return false;
    const bool has_full_rank = a->singular[a->design.unknowns - 1] > 1e-9 * a->singular[0];
    if (!has_full_rank)
        return FAIL(error, SGB_BAD_DATA, "parameters-undetermined",
                    "these points do not determine the parameters: they are too close together, "
                    "collinear, or too few have heights");
    return true;
}

/* x = V S^-1 U' b, and its cofactors V S^-2 V'. */
static void solve(struct adjustment *a) {
    const struct design *design = &a->design;
    memcpy(a->solution, design->fixed, sizeof a->solution);
    for (size_t s = 0; s < design->unknowns; s++) {
        double direction[PARAMETERS] = {0}, share = 0;
        for (size_t row = 0; row < design->rows; row++)
            share += a->matrix[s * design->rows + row] * a->observed[row];
        for (size_t u = 0; u < design->unknowns; u++) {
            const double part = a->right[u * design->unknowns + s] / a->singular[s];
            a->unknowns[u] += share * part;
            a->unknown_variances[u] += part * part;
            for (int p = 0; p < PARAMETERS; p++)
                direction[p] += part * design->basis[u][p];
        }
        for (int p = 0; p < PARAMETERS; p++) {
            a->solution[p] += share * direction[p];
            for (int q = 0; q < PARAMETERS; q++)
                a->cofactor[p][q] += direction[p] * direction[q];
        }
    }
}

/* The miss that a station would have if it were left out is (I - H)^-1 v, with H its block of the
 * hat matrix. */
static void leave_out(const struct adjustment *a, size_t row, const struct station *station,
                      struct verdict *verdict) {
    size_t order = observations_of(station);
    double rest[3][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, miss[3] = {0};
    for (size_t j = 0; j < order; j++) {
        miss[j] = verdict->residual[j] / station->sigma[j];
        for (size_t u = 0; u < a->design.unknowns; u++) {
            const double *column = a->matrix + u * a->design.rows + row;
            for (size_t k = 0; k < order; k++)
                rest[j][k] -= column[j] * column[k];
        }
    }
    if (!linear_solve(&rest[0][0], order, 3, miss, 1, 1e-4))
        return;
    for (size_t j = 0; j < order; j++)
        verdict->left_out[j] = miss[j] * station->sigma[j];
}

static void measure_residuals(sgb_fit *fit, const struct adjustment *a) {
    double squares = 0;
    for (size_t i = 0, row = 0; i < fit->network.count; i++) {
        const struct station *station = &fit->network.stations[i];
        const struct equations equations = design_equations(fit, &a->design, i);
        struct verdict *verdict = &fit->verdicts[i];
        for (int axis = 0; axis < 3; axis++)
            verdict->residual[axis] = verdict->left_out[axis] = NAN;
        for (size_t j = 0; j < observations_of(station); j++)
            verdict->residual[j] = equations.observed[j] - dot(equations.rows[j], a->unknowns);
        if (!verdict->used)
            continue;
        for (size_t j = 0; j < observations_of(station); j++)
            squares += pow(verdict->residual[j] / station->sigma[j], 2);
        leave_out(a, row, station, verdict);
        row += observations_of(station);
    }
    const bool can_test = fit->freedom > 0 && fit->network.weighted;
    const double tail = can_test ? chi_square_tail(squares, (double)fit->freedom) : NAN;
    fit->variance_factor = fit->freedom ? squares / (double)fit->freedom : NAN;
    fit->variance_p = can_test ? 2 * fmin(tail, 1 - tail) : NAN;
}

/* Without degrees of freedom, the precision can come only from the sigmas given. */
static double unit_variance(const sgb_fit *fit) {
    return fit->freedom == 0 && fit->network.weighted ? 1 : fit->variance_factor;
}

/* From t, w and k to the published form and units. */
static void publish(sgb_fit *fit, const struct adjustment *a) {
    const double *c = fit->centroid, per_radius = 1 / fmax(fit->radius, 1e-3),
                 k = a->solution[SCALE] * per_radius, w = a->solution[RZ] * per_radius;
    const double lever[3][4] = {
        {0, -c[2], c[1], -c[0]}, {c[2], 0, -c[0], -c[1]}, {-c[1], c[0], 0, -c[2]}};
    const double factor = fit_is_plane(fit) ? hypot(1 + k, w) : 1 + k;
    double jacobian[PARAMETERS][PARAMETERS] = {{0}};
    for (int i = 0; i < 3; i++) {
        jacobian[TX + i][TX + i] = 1;
        jacobian[RX + i][RX + i] = per_radius / factor / ARCSECOND;
        for (int j = 0; j < 4 && fit->model == MODEL_HELMERT7; j++)
            jacobian[TX + i][RX + j] = lever[i][j] * per_radius;
    }
    jacobian[SCALE][SCALE] = per_radius * 1e6;
    for (int i = 0; i < PARAMETERS; i++)
        fit->values[i] = dot(jacobian[i], a->solution);
    if (fit_is_plane(fit)) {
        const double cosine = (1 + k) / factor, sine = w / factor;
        fit->values[RZ] = atan2(sine, cosine) / ARCSECOND;
        fit->values[SCALE] = (factor - 1) * 1e6;
        jacobian[RZ][SCALE] = -sine * jacobian[RZ][RZ];
        jacobian[RZ][RZ] *= cosine;
        jacobian[SCALE][RZ] = sine * jacobian[SCALE][SCALE];
        jacobian[SCALE][SCALE] *= cosine;
    }
    for (int i = 0; i < PARAMETERS; i++) {
        double half[PARAMETERS];
        for (int j = 0; j < PARAMETERS; j++)
            half[j] = dot(jacobian[i], a->cofactor[j]);
        for (int j = 0; j < PARAMETERS; j++)
            fit->covariance[i][j] = unit_variance(fit) * dot(half, jacobian[j]);
    }
}

/* The mean move of the transformed stations: on the map where both systems are projected, and
 * otherwise that of their latitudes and longitudes. Returns the mean turn of their meridians. */
static double measure_move(sgb_fit *fit) {
    const struct network *network = &fit->network;
    const bool on_the_map = network_is_projected(network, 0) && network_is_projected(network, 1);
    double turn = 0;
    fit->terms[TERM_NORTH] = fit->terms[TERM_EAST] = 0;
    for (size_t i = 0; i < network->count; i++) {
        const struct station *s = &network->stations[i];
        double move[3] = {s->given[1][1] - s->given[0][1], s->given[1][0] - s->given[0][0], 0};
        if (!fit->verdicts[i].used)
            continue;
        if (!on_the_map)
            geodetic_difference(network_ellipsoid(network, 1), s->at[0], s->at[1], move);
        for (int axis = 0; axis < 2; axis++)
            fit->terms[TERM_NORTH + axis] +=
                (move[axis] - fit->verdicts[i].residual[axis]) / (double)fit->used;
        turn += remainder(s->at[1].lon - s->at[0].lon, 2 * M_PI) * sin(s->at[0].lat) /
                (double)fit->used;
    }
    return turn / ARCSECOND;
}

static void publish_terms(sgb_fit *fit, const struct adjustment *a) {
    const double per_metre =
        1 / fmax(fit->radius, 1e-3) / (1 + fit->values[SCALE] / 1e6) / ARCSECOND;
    for (int term = 0; term < TERMS; term++)
        fit->term_sigmas[term] = sqrt(unit_variance(fit) * a->unknown_variances[term]);
    fit->terms[TERM_SCALE] = fit->values[SCALE];
    fit->term_sigmas[TERM_SCALE] = fit_sigma(fit, SCALE);
    if (fit_is_plane(fit)) {
        fit->terms[TERM_NORTH] = fit->values[TY];
        fit->terms[TERM_EAST] = fit->values[TX];
        fit->terms[TERM_AZIMUTH] = -fit->values[RZ];
        fit->term_sigmas[TERM_AZIMUTH] = fit_sigma(fit, RZ);
    } else {
        fit->terms[TERM_AZIMUTH] = measure_move(fit) - a->unknowns[TERM_AZIMUTH] * per_metre;
        fit->term_sigmas[TERM_AZIMUTH] *= per_metre;
    }
}

static double term_p(const sgb_fit *fit, int term) {
    return f_tail(pow(fit->terms[term] / fmax(fit->term_sigmas[term], 1e-150), 2), 1,
                  (double)fit->freedom);
}

static void test_significance(sgb_fit *fit, const struct adjustment *a) {
    const double *w = a->solution + RX, k = a->solution[SCALE], freedom = (double)fit->freedom;
    double block[3][3], weighted[3] = {w[0], w[1], w[2]},
                        variance = fmax(fit->variance_factor, 1e-300);
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            block[i][j] = a->cofactor[RX + i][RX + j];
    fit->rotation_p = fit->scale_p = NAN;
    if (fit->freedom == 0)
        return;
    if (fit_has_terms(fit)) {
        fit->rotation_p = term_p(fit, TERM_AZIMUTH);
        fit->scale_p = term_p(fit, TERM_SCALE);
        return;
    }
    if (fit->unknowns > TERMS && linear_solve(&block[0][0], 3, 3, weighted, 1, 0))
        fit->rotation_p =
            f_tail((w[0] * weighted[0] + w[1] * weighted[1] + w[2] * weighted[2]) / 3 / variance, 3,
                   freedom);
    if (a->cofactor[SCALE][SCALE] > 0)
        fit->scale_p = f_tail(k * k / a->cofactor[SCALE][SCALE] / variance, 1, freedom);
}

bool fit_adjust(sgb_fit *fit, struct message *error) {
    struct adjustment a = {0};
    if (!design_choose(fit, &a.design, error))
        return false;
    fit->unknowns = a.design.unknowns;
    fit->freedom = a.design.rows - a.design.unknowns;
    double *memory = calloc(a.design.rows * (fit->unknowns + 1), sizeof *memory);
    if (!memory)
        return FAIL_MEMORY(error);
    a.matrix = memory;
    a.observed = memory + a.design.rows * fit->unknowns;
    fill_matrix(fit, &a);
    bool ok = decompose(&a, error);
    if (ok) {
        solve(&a);
        measure_residuals(fit, &a);
        publish(fit, &a);
        if (fit_has_terms(fit))
            publish_terms(fit, &a);
        test_significance(fit, &a);
    }
    free(memory);
    return ok;
}
