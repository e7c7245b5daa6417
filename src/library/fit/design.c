#include "library/fit/design.h"

#include "core/geodesy/molodensky_point.h"

#include <string.h>

/* Below this radius, horizontal observations cannot show a tilt. */
#define TILT_RADIUS 100e3

size_t design_least_points(const sgb_fit *fit) {
    enum { FOR_A_SURFACE = 8 };
    if (fit->model == MODEL_SURFACE)
        return FOR_A_SURFACE;
    return !model_has_rotation(fit->model) || fit_is_plane(fit) ? 2 : 3;
}

/* ---- In space ---- */

static void measure_centroid(sgb_fit *fit) {
    double sum[3] = {0};
    for (size_t i = 0; i < fit->network.count; i++) {
        if (!fit->verdicts[i].used)
            continue;
        double xyz[3];
        station_xyz(&fit->network, i, 0, xyz);
        for (int j = 0; j < 3; j++)
            sum[j] += xyz[j];
    }
    for (int j = 0; j < 3; j++)
        fit->centroid[j] = round(sum[j] / (double)fit->used * 1e4) / 1e4;
}

/* Adds the covariance of the source points about their centroid, north, east and up. */
static void measure_spread(const sgb_fit *fit, double spread[3][3]) {
    const struct network *network = &fit->network;
    double axes[3][3];
    local_axes(geodetic_from_xyz(network_ellipsoid(network, 0), fit->centroid), axes);
    for (size_t i = 0; i < network->count; i++) {
        if (!fit->verdicts[i].used)
            continue;
        double xyz[3], local[3] = {0};
        station_xyz(network, i, 0, xyz);
        for (int axis = 0; axis < 3; axis++)
            for (int j = 0; j < 3; j++)
                local[axis] += axes[axis][j] * (xyz[j] - fit->centroid[j]);
        for (int row = 0; row < 3; row++)
            for (int column = 0; column < 3; column++)
                spread[row][column] += local[row] * local[column] / (double)fit->used;
    }
}

/* Refuses points that lie along a line on the map, about which they could turn freely. */
static bool measure_geometry(sgb_fit *fit, struct message *error) {
    double spread[3][3] = {{0}};
    measure_centroid(fit);
    measure_spread(fit, spread);
    const double trace = spread[0][0] + spread[1][1],
                 determinant = spread[0][0] * spread[1][1] - spread[0][1] * spread[0][1];
    fit->radius = sqrt(trace + spread[2][2]);
    const bool spans_an_area = determinant > 1e-6 * trace * trace;
    if (spans_an_area || !model_has_rotation(fit->model))
        return true;
    error_set(error, SGB_BAD_DATA, "points-collinear",
              "the points are collinear: they span under a thousandth as much across a line as "
              "along it, so a rotation about it is unknown. Add a point to one side, or fit a "
              "similarity or a translation");
    if (fit->network.named)
        message_attach(error, REMEDY("--model", "similarity"));
    else
        message_attach(
            error, PARTIAL_REMEDY("--model", "similarity", "--from", "SYSTEM", "--to", "SYSTEM"));
    message_attach(error, REMEDY("--model", "translation"));
    return false;
}

/* A station's three equations in t, w and k, and what they should equal. */
static void spatial_equations(const sgb_fit *fit, size_t index, double rows[3][PARAMETERS],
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

/* Without heights, a vertical shift looks like a change of scale. It is fixed so that the network
 * stays at its height, where its lengths are measured. */
static void hold_at_own_height(const sgb_fit *fit, const double up[3], struct design *design) {
    double rise = 0;
    for (size_t i = 0; i < fit->network.count; i++) {
        if (!fit->verdicts[i].used)
            continue;
        double rows[3][PARAMETERS], observed[3];
        spatial_equations(fit, i, rows, observed);
        rise += observed[2] / (double)fit->used;
    }
    for (int axis = 0; axis < 3; axis++)
        design->fixed[TX + axis] = rise * up[axis];
}

static size_t unknowns_in_space(const sgb_fit *fit) {
    if (!model_has_rotation(fit->model))
        return 3;
    return fit->horizontal ? 6 : PARAMETERS;
}

/* A large horizontal network does not tell scale from translation, and a small one shows no tilt.
 */
static void choose_in_space(const sgb_fit *fit, struct design *design) {
    design->unknowns = unknowns_in_space(fit);
    if (design->unknowns != 6 || fit->radius >= TILT_RADIUS) {
        for (size_t i = 0; i < design->unknowns; i++)
            design->basis[i][i] = 1;
        return;
    }
    double axes[3][3];
    local_axes(geodetic_from_xyz(network_ellipsoid(&fit->network, 0), fit->centroid), axes);
    memcpy(&design->basis[TERM_NORTH][TX], axes[0], sizeof axes[0]);
    memcpy(&design->basis[TERM_EAST][TX], axes[1], sizeof axes[1]);
    memcpy(&design->basis[TERM_AZIMUTH][RX], axes[2], sizeof axes[2]);
    design->basis[TERM_SCALE][SCALE] = 1;
    design->unknowns = TERMS;
    hold_at_own_height(fit, axes[2], design);
}

/* ---- On a plane ---- */

static void choose_on_plane(sgb_fit *fit, struct design *design) {
    const struct station *stations = fit->network.stations;
    const double count = (double)fit->used;
    double squares = 0;
    for (int axis = 0; axis < 2; axis++) {
        double sum = 0;
        for (size_t i = 0; i < fit->network.count; i++)
            if (fit->verdicts[i].used) {
                sum += stations[i].plane[0][axis];
                design->fixed[TX + axis] +=
                    (stations[i].plane[1][axis] - stations[i].plane[0][axis]) / count;
            }
        fit->centroid[axis] = round(sum / count * 1e4) / 1e4;
        for (size_t i = 0; i < fit->network.count; i++)
            if (fit->verdicts[i].used)
                squares += pow(stations[i].plane[0][axis] - fit->centroid[axis], 2);
    }
    fit->radius = sqrt(squares / count);
    design->basis[TERM_NORTH][TY] = design->basis[TERM_EAST][TX] = 1;
    design->basis[TERM_AZIMUTH][RZ] = design->basis[TERM_SCALE][SCALE] = 1;
    design->unknowns = TERMS;
}

static void plane_equations(const sgb_fit *fit, size_t index, double rows[3][PARAMETERS],
                            double observed[3]) {
    const double *from = fit->network.stations[index].plane[0],
                 *to = fit->network.stations[index].plane[1];
    const double east = (from[0] - fit->centroid[0]) / fmax(fit->radius, 1e-3),
                 north = (from[1] - fit->centroid[1]) / fmax(fit->radius, 1e-3);
    const double lines[3][PARAMETERS] = {{[TY] = 1, [RZ] = east, [SCALE] = north},
                                         {[TX] = 1, [RZ] = -north, [SCALE] = east}};
    memcpy(rows, lines, sizeof lines);
    observed[0] = to[1] - from[1];
    observed[1] = to[0] - from[0];
    observed[2] = 0;
}

/* ---- Either ---- */

static bool check_count(const sgb_fit *fit, struct message *error) {
    const char *model = model_names[fit->model];
    const size_t least = design_least_points(fit);
    if (fit->used >= least)
        return true;
    if (fit->used < fit->network.count)
        return FAIL(error, SGB_BAD_DATA, "too-few-points",
                    "too few points: %s needs at least %zu, and there are %zu that are no outliers",
                    model, least, fit->used);
    return FAIL(error, SGB_BAD_DATA, "too-few-points",
                "too few points: %s needs at least %zu, and there are %zu", model, least,
                fit->used);
}

bool design_choose(sgb_fit *fit, struct design *design, struct message *error) {
    *design = (struct design){0};
    fit->used = 0;
    for (size_t i = 0; i < fit->network.count; i++) {
        if (!fit->verdicts[i].used)
            continue;
        fit->used++;
        design->rows += observations_of(&fit->network.stations[i]);
    }
    if (!check_count(fit, error))
        return false;
    if (fit_is_plane(fit)) {
        choose_on_plane(fit, design);
        return true;
    }
    if (!measure_geometry(fit, error))
        return false;
    choose_in_space(fit, design);
    if (design->rows <= design->unknowns)
        return FAIL(error, SGB_BAD_DATA, "too-few-points",
                    "too few points: add one more, or their heights");
    return true;
}

struct equations design_equations(const sgb_fit *fit, const struct design *design, size_t index) {
    struct equations equations = {0};
    double rows[3][PARAMETERS];
    if (fit_is_plane(fit))
        plane_equations(fit, index, rows, equations.observed);
    else
        spatial_equations(fit, index, rows, equations.observed);
    for (int axis = 0; axis < 3; axis++) {
        equations.observed[axis] -= dot(rows[axis], design->fixed);
        for (size_t u = 0; u < design->unknowns; u++)
            equations.rows[axis][u] = dot(rows[axis], design->basis[u]);
    }
    return equations;
}
