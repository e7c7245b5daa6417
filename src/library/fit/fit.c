/* A fit from start to finish: the search for outliers, the adjustment, and what follows from it. */
#include "core/base/name.h"
#include "library/fit/adjust.h"
#include "library/fit/baselines.h"
#include "library/fit/estimate.h"
#include "library/fit/fit_pipeline.h"
#include "library/fit/linear.h"
#include "library/fit/outliers.h"
#include "library/fit/surface.h"
#include "library/fit/warnings.h"

#include <complex.h>
#include <stdlib.h>
#include <string.h>

static void sum_misses(sgb_fit *fit) {
    struct misses *m = &fit->misses;
    for (int axis = 0; axis < 3; axis++) {
        double count = 0, angles = 0;
        for (size_t i = 0; i < fit->network.count; i++) {
            const struct verdict *v = &fit->verdicts[i];
            const struct geodetic at = fit->network.stations[i].at[1];
            const struct ellipsoid e = network_ellipsoid(&fit->network, 1);
            if (!v->used || isnan(v->residual[axis]))
                continue;
            count++;
            m->rms[axis] += v->residual[axis] * v->residual[axis];
            m->left_out_rms[axis] += v->left_out[axis] * v->left_out[axis];
            m->mean_absolute[axis] += fabs(v->residual[axis]);
            const double radius =
                axis == 0 ? radius_meridian(e, at.lat) : radius_normal(e, at.lat) * cos(at.lat);
            angles += fabs(v->residual[axis]) / radius;
        }
        count = count > 0 ? count : NAN;
        m->rms[axis] = sqrt(m->rms[axis] / count);
        m->left_out_rms[axis] = sqrt(m->left_out_rms[axis] / count);
        m->mean_absolute[axis] /= count;
        if (axis < 2)
            m->mean_absolute_arcsec[axis] = angles / count / ARCSECOND;
    }
}

/* The margin is half the network's longer side, and 5 km at least. */
static void measure_area(sgb_fit *fit, int side) {
    struct area a = AREA_EMPTY;
    for (size_t i = 0; i < fit->network.count; i++) {
        const struct geodetic at = fit->network.stations[i].at[side];
        if (fit->verdicts[i].used)
            a = area_including(a, at.lat / DEGREE, at.lon / DEGREE);
    }
    double margin = fmax(0.045, fmax(a.north - a.south, a.east - a.west) / 2);
    bool in_brazil = area_contains(catalogue_area, a.south, a.west) &&
                     area_contains(catalogue_area, a.north, a.east);
    const struct area widened = {.south = a.south - margin,
                                 .north = a.north + margin,
                                 .west = a.west - margin,
                                 .east = a.east + margin};
    fit->areas[side] = area_intersection(in_brazil ? catalogue_area : AREA_WORLD, widened);
}

static bool read_switch(const char *const *options, const char *name, bool *on,
                        struct message *error) {
    const char *value = options_find(options, name);
    if (value && !name_among(value, "yes|no"))
        return FAIL(error, SGB_BAD_ARGUMENT, "bad-option-value", "%s takes yes or no", name);
    *on = value && name_among(value, "yes");
    return true;
}

static bool check_request(const sgb_fit *fit, struct message *error) {
    const struct network *network = &fit->network;
    const bool has_local_grid = network_is_local(network, 0) || network_is_local(network, 1);
    if (has_local_grid && !fit_is_plane(fit))
        return FAIL(error, SGB_BAD_ARGUMENT, "local-grid-needs-similarity", "a local grid takes %p",
                    REMEDY("--model", "similarity"));
    if (fit->model == MODEL_SURFACE && network->count > MAX_SURFACE_MARKS)
        return FAIL(error, SGB_BAD_DATA, "too-many-points",
                    "a surface takes up to %d points, and there are %zu", MAX_SURFACE_MARKS,
                    network->count);
    if (fit->model == MODEL_SURFACE && !network->named)
        return fail_without_systems(
            NULL, NULL, PHRASE("a surface needs its two systems: give --from and --to"), error);
    if (fit->model == MODEL_MOLODENSKY && !network->named)
        return fail_without_systems(
            NULL, NULL, PHRASE("molodensky needs the two ellipsoids: give --from and --to"), error);
    for (int side = 0; side < 2; side++)
        if (network_end(network, side)->prime_meridian != 0)
            return FAIL(error, SGB_BAD_ARGUMENT, "needs-greenwich",
                        "a fit needs longitudes from Greenwich");
    return true;
}

static bool is_a_sigma(double sigma) {
    return sigma >= 1e-9 && sigma <= 1e9;
}

static bool fail_for_sigma(const struct message *lack, struct message *error) {
    return FAIL(error, SGB_BAD_DATA, "sigma-missing",
                "%p: give every point one above 0, or give none", lack);
}

static bool check_sigmas(const struct station *station, struct message *error) {
    const char *id = station->id;
    if (!is_a_sigma(station->sigma[0]))
        return fail_for_sigma(PHRASE("point %.100s has no sigma north", id), error);
    if (!is_a_sigma(station->sigma[1]))
        return fail_for_sigma(PHRASE("point %.100s has no sigma east", id), error);
    if (station->has_height && !is_a_sigma(station->sigma[2]))
        return fail_for_sigma(PHRASE("point %.100s has no sigma for its height", id), error);
    return true;
}

static bool prepare(sgb_fit *fit, bool ignores_heights, struct message *error) {
    struct network *network = &fit->network;
    fit->verdicts = calloc(network->count, sizeof *fit->verdicts);
    if (!fit->verdicts)
        return FAIL_MEMORY(error);
    fit->horizontal = true;
    fit->at_height_zero = true;
    for (size_t i = 0; i < network->count; i++) {
        struct station *station = &network->stations[i];
        if (ignores_heights) {
            station->at[1].h = station->at[0].h;
            station->has_height = false;
        }
        if (station->has_height)
            fit->horizontal = false;
        if (station->has_height || station->at[0].h != 0)
            fit->at_height_zero = false;
        fit->verdicts[i].used = true;
        if (!check_sigmas(station, error))
            return false;
    }
    if (!network_check_duplicates(network, error))
        return false;
    if (fit_is_plane(fit))
        return network_project(network, error);
    return true;
}

static double complex place_of(const sgb_fit *fit, size_t index, int side) {
    const double *place = fit->network.stations[index].plane[side];
    return place[0] + I * place[1];
}

static double complex mean_place(const sgb_fit *fit, int side) {
    const double count = (double)(fit->network.count - fit->outliers);
    double complex mean = 0;
    for (size_t i = 0; i < fit->network.count; i++)
        if (fit->verdicts[i].used)
            mean += place_of(fit, i, side) / count;
    return mean;
}

/* A grid whose first axis points north is the mirror image of a map, which no rotation undoes. Let
 * z and w be the source and target points as complex numbers, about their means. The squares that
 * the best similarity leaves are sum |w|^2 - |sum conj(z) w|^2 / sum |z|^2. For the mirror image of
 * the source, z takes the place of conj(z). */
static bool check_handedness(sgb_fit *fit, struct message *error) {
    const double complex mean[] = {mean_place(fit, 0), mean_place(fit, 1)};
    double complex plain = 0, mirrored = 0;
    double squares[2] = {0};
    for (size_t i = 0; i < fit->network.count; i++) {
        if (!fit->verdicts[i].used)
            continue;
        const double complex z = place_of(fit, i, 0) - mean[0], w = place_of(fit, i, 1) - mean[1];
        plain += conj(z) * w;
        mirrored += z * w;
        squares[0] += pow(cabs(z), 2);
        squares[1] += pow(cabs(w), 2);
    }
    const double left = squares[1] - pow(cabs(plain), 2) / squares[0],
                 left_by_image = squares[1] - pow(cabs(mirrored), 2) / squares[0];
    const bool fits_well = left < 1e-6 * squares[1];
    const bool rivals_its_image = left_by_image > left / 25;
    fit->may_be_mirrored = left_by_image < 25 * left + 1e-10 * squares[1];
    if (fits_well || rivals_its_image)
        return true;
    error_set(error, SGB_BAD_DATA, "mirror-image",
              "the source is a mirror image of the target: east and north are swapped in one of "
              "them. Name the columns in the right order with --columns");
    message_attach(error, PARTIAL_REMEDY("--columns", "LIST"));
    return false;
}

static void choose_stations(sgb_fit *fit, bool drops_outliers) {
    fit->outliers = 0;
    for (struct verdict *v = fit->verdicts; v < fit->verdicts + fit->network.count; v++) {
        v->used = !(drops_outliers && v->outlier);
        if (v->outlier)
            fit->outliers++;
    }
}

/* What a rigid fit sets aside may be distortion, which a surface can explain. */
static bool find_outliers(sgb_fit *fit, struct message *error) {
    if (!outliers_find(fit, error))
        return false;
    choose_stations(fit, true);
    if (fit->model != MODEL_SURFACE)
        return true;
    if (!fit_adjust(fit, error))
        return false;
    return surface_find_outliers(fit, error);
}

static bool check_range(const sgb_fit *fit, struct message *error) {
    const double *v = fit->values;
    const struct helmert set = {
        .shift = {v[TX], v[TY], v[TZ]}, .rotation = {v[RX], v[RY], v[RZ]}, .scale = v[SCALE]};
    if (model_is_in_range(fit->model, &set))
        return true;
    error_set(error, SGB_BAD_DATA, "parameters-out-of-range",
              "no change of datum joins these points: their scale differs by a factor of %.3g. "
              "Check that the ids match",
              1 + v[SCALE] / 1e6);
    if (fit_keeps_outliers(fit))
        message_add(error, ", or give %p", REMEDY("--drop-outliers"));
    return false;
}

static bool find_parameters(sgb_fit *fit, bool drops_outliers, struct message *error) {
    if (!linear_load(error))
        return false;
    if (!find_outliers(fit, error))
        return false;
    if (fit_is_plane(fit) && !check_handedness(fit, error))
        return false;
    choose_stations(fit, drops_outliers);
    if (!fit_adjust(fit, error))
        return false;
    return check_range(fit, error);
}

/* All that follows from the parameters. */
static bool finish(sgb_fit *fit, struct message *error) {
    if (!fit_measure_baselines(fit, error))
        return false;
    measure_area(fit, 0);
    measure_area(fit, 1);
    if (fit->model == MODEL_SURFACE && !surface_make(fit, error))
        return false;
    fit_write_pipeline(fit);
    sum_misses(fit);
    fit_add_warnings(fit);
    if (fit->pipeline.failed || fit->warnings.failed)
        return FAIL_MEMORY(error);
    return true;
}

static bool estimate(sgb_fit *fit, const struct network_request *request, struct message *error) {
    bool is_horizontal = false, drops_outliers = false;
    if (!network_open(&fit->network, request, error))
        return false;
    if (!read_switch(request->options, "horizontal", &is_horizontal, error))
        return false;
    if (!read_switch(request->options, "drop-outliers", &drops_outliers, error))
        return false;
    if (!check_request(fit, error))
        return false;
    if (!prepare(fit, is_horizontal || fit_is_plane(fit), error))
        return false;
    if (!find_parameters(fit, drops_outliers, error))
        return false;
    return finish(fit, error);
}

sgb_fit *fit_pairs(const char *from, const char *to, const char *model, const sgb_pair *pairs,
                   size_t count, const char *const *options, struct message *error) {
    const int index = model ? name_index(model, FIT_MODELS) : -1;
    if (index < 0) {
        error_set(error, SGB_BAD_ARGUMENT, "bad-option-value", "--model takes %s", FIT_MODELS);
        return NULL;
    }
    sgb_fit *fit = calloc(1, sizeof *fit);
    if (!fit) {
        error_set_memory(error);
        return NULL;
    }
    fit->model = (enum model)index;
    const char *unnamed = fit_is_plane(fit) ? LOCAL_GRID : NULL;
    const struct network_request request = {
        .names = {from ? from : unnamed, to ? to : unnamed},
        .pairs = pairs,
        .count = count,
        .options = options,
        .other_options = "horizontal|drop-outliers|geoid|orthometric",
    };
    if (estimate(fit, &request, error))
        return fit;
    sgb_fit_free(fit);
    return NULL;
}
