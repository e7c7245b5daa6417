/* A fit from start to finish: the search for outliers, the adjustment, and what follows from it. */
#include "core/base/name.h"
#include "core/catalogue/pipeline.h"
#include "library/fit/adjust.h"
#include "library/fit/baselines.h"
#include "library/fit/estimate.h"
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
            angles +=
                fabs(v->residual[axis]) /
                (axis == 0 ? radius_meridian(e, at.lat) : radius_normal(e, at.lat) * cos(at.lat));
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
    fit->areas[side] = area_intersection(
        in_brazil ? catalogue_area : AREA_WORLD,
        (struct area){a.south - margin, a.north + margin, a.west - margin, a.east + margin});
}

static void write_plane_pipeline(sgb_fit *fit) {
    const struct network *network = &fit->network;
    const struct plane_map map =
        plane_map_of(fit->centroid, fit->values, fit->values[RZ], fit->values[SCALE]);
    struct text *out = &fit->pipeline;
    if (network_is_projected(network, 0)) {
        text_add(out, "+proj=pipeline");
    } else {
        struct pipeline start = pipeline_begin(network_end(network, 0), out);
        pipeline_need(&start, false, network_ellipsoid(network, 0));
        text_add(out, network->projections[0].data);
    }
    pipeline_plane(out, &map);
    if (!network_is_projected(network, 1)) {
        pipeline_add_inverted(out, network->projections[1].data);
        pipeline_finish(network_end(network, 1), &(struct pipeline){.out = out});
    }
}

static void write_pipeline(sgb_fit *fit) {
    const sgb_end *from = network_end(&fit->network, 0), *to = network_end(&fit->network, 1);
    const double *v = fit->values, *c = fit->centroid;
    struct text *out = &fit->pipeline;
    const enum height_rule rule = !fit->horizontal      ? HEIGHT_MOVED
                                  : fit->at_height_zero ? HEIGHT_IGNORED
                                                        : HEIGHT_KEPT;
    struct pipeline pipeline = pipeline_begin(from, out);
    pipeline_hold_height(&pipeline, rule, end_ellipsoid(from), true);
    if (fit->model == MODEL_MOLODENSKY) {
        const struct transformation set = {.method = METHOD_MOLODENSKY,
                                           .helmert = {.shift = {v[TX], v[TY], v[TZ]}}};
        const struct system ends[] = {{.ellipsoid = end_ellipsoid(from)},
                                      {.ellipsoid = end_ellipsoid(to)}};
        pipeline_leg(&pipeline, &(struct leg){&set, &ends[0], &ends[1], false}, NAN);
    } else {
        pipeline_need(&pipeline, true, end_ellipsoid(from));
        text_printf(out, " +step +proj=%s +x=%.6f +y=%.6f +z=%.6f",
                    fit->model == MODEL_BADEKAS ? "molobadekas" : "helmert", v[TX], v[TY], v[TZ]);
    }
    if (model_has_rotation(fit->model))
        text_printf(out, " +rx=%.8f +ry=%.8f +rz=%.8f +s=%.8f +convention=position_vector", v[RX],
                    v[RY], v[RZ], v[SCALE]);
    if (fit->model == MODEL_BADEKAS)
        text_printf(out, " +px=%.4f +py=%.4f +pz=%.4f", c[0], c[1], c[2]);
    pipeline_hold_height(&pipeline, rule, end_ellipsoid(to), false);
    pipeline_finish(to, &pipeline);
}

static bool read_switch(const char *const *options, const char *name, bool *on,
                        struct message *error) {
    const char *value = options_find(options, name);
    *on = value && name_among(value, "yes");
    return !value || name_among(value, "yes|no") ||
           FAIL(error, SGB_BAD_ARGUMENT, "?", "%s takes yes or no", name);
}

static bool check_request(const sgb_fit *fit, struct message *error) {
    const struct network *network = &fit->network;
    for (int side = 0; side < 2; side++)
        if (!fit_is_plane(fit) && network_is_local(network, side))
            return FAIL(error, SGB_BAD_ARGUMENT, "?", "a local grid takes --model similarity");
    if (fit->model == MODEL_SURFACE && network->count > MAX_SURFACE_MARKS)
        return FAIL(error, SGB_BAD_DATA, "?", "a surface takes up to %d points, and there are %zu",
                    MAX_SURFACE_MARKS, network->count);
    if (fit->model == MODEL_SURFACE && !network->named)
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "a surface needs its two systems: give --from and --to");
    if (fit->model == MODEL_MOLODENSKY && !network->named)
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "molodensky needs the two ellipsoids: give --from and --to");
    return (network_end(network, 0)->prime_meridian == 0 &&
            network_end(network, 1)->prime_meridian == 0) ||
           FAIL(error, SGB_BAD_ARGUMENT, "?", "a fit needs longitudes from Greenwich");
}

static bool prepare(sgb_fit *fit, bool horizontal, struct message *error) {
    struct network *network = &fit->network;
    fit->verdicts = calloc(network->count, sizeof *fit->verdicts);
    if (!fit->verdicts)
        return FAIL_MEMORY(error);
    fit->horizontal = fit->at_height_zero = true;
    for (size_t i = 0; i < network->count; i++) {
        struct station *station = &network->stations[i];
        if (horizontal)
            station->at[1].h = station->at[0].h;
        station->has_height = station->has_height && !horizontal;
        fit->horizontal = fit->horizontal && !station->has_height;
        fit->at_height_zero = fit->at_height_zero && fit->horizontal && station->at[0].h == 0;
        fit->verdicts[i].used = true;
        for (int axis = 0; axis < 2 + station->has_height; axis++)
            if (!(station->sigma[axis] >= 1e-9 && station->sigma[axis] <= 1e9))
                return FAIL(
                    error, SGB_BAD_DATA, "?",
                    "point %.100s has no sigma %s: give every point one above 0, or give none",
                    station->id,
                    axis == 0   ? "north"
                    : axis == 1 ? "east"
                                : "for its height");
    }
    return network_check_duplicates(network, error) &&
           (!fit_is_plane(fit) || network_project(network, error));
}

/* A grid whose first axis points north is the mirror image of a map, which no rotation undoes. As
 * complex numbers, the best similarity leaves |w|^2 - |z* w|^2 / |z|^2, and that of the image has z
 * w. */
static bool check_handedness(sgb_fit *fit, struct message *error) {
    const struct network *network = &fit->network;
    double complex mean[2] = {0}, plain = 0, mirrored = 0;
    double squares[2] = {0};
    for (size_t i = 0; i < 2 * network->count; i++) {
        const double *place = network->stations[i / 2].plane[i % 2];
        mean[i % 2] += fit->verdicts[i / 2].used
                           ? (place[0] + I * place[1]) / (double)(network->count - fit->outliers)
                           : 0;
    }
    for (const struct station *s = network->stations; s < network->stations + network->count; s++) {
        const double complex z = s->plane[0][0] + I * s->plane[0][1] - mean[0],
                             w = s->plane[1][0] + I * s->plane[1][1] - mean[1];
        if (!fit->verdicts[s - network->stations].used)
            continue;
        plain += conj(z) * w;
        mirrored += z * w;
        squares[0] += pow(cabs(z), 2);
        squares[1] += pow(cabs(w), 2);
    }
    const double left = squares[1] - pow(cabs(plain), 2) / squares[0],
                 left_by_image = squares[1] - pow(cabs(mirrored), 2) / squares[0];
    fit->may_be_mirrored = left_by_image < 25 * left + 1e-10 * squares[1];
    return left < 1e-6 * squares[1] || left_by_image > left / 25 ||
           FAIL(error, SGB_BAD_DATA, "?",
                "the source is a mirror image of the target: east and north are swapped in one of "
                "them. Name the columns in the right order with --columns");
}

static void use_all_but(sgb_fit *fit, bool outliers) {
    fit->outliers = 0;
    for (struct verdict *v = fit->verdicts; v < fit->verdicts + fit->network.count; v++) {
        v->used = !(outliers && v->outlier);
        fit->outliers += v->outlier;
    }
}

/* What a rigid fit sets aside may be distortion, which is a surface's to explain. */
static bool find_outliers(sgb_fit *fit, struct message *error) {
    if (!outliers_find(fit, error))
        return false;
    use_all_but(fit, true);
    return fit->model != MODEL_SURFACE ||
           (fit_adjust(fit, error) && surface_find_outliers(fit, error));
}

static bool check_range(const sgb_fit *fit, struct message *error) {
    const double *v = fit->values;
    const struct helmert set = {{v[TX], v[TY], v[TZ]}, {v[RX], v[RY], v[RZ]}, v[SCALE]};
    return model_is_in_range(fit->model, &set) ||
           FAIL(error, SGB_BAD_DATA, "?",
                "no change of datum joins these points: their scale differs by a factor of %.3g. "
                "Check that the ids match%s",
                1 + v[SCALE] / 1e6,
                fit->outliers && fit->used == fit->network.count ? ", or give --drop-outliers"
                                                                 : "");
}

static bool estimate(sgb_fit *fit, const char *const *options, struct message *error) {
    bool horizontal = false, drop = false;
    if (!read_switch(options, "horizontal", &horizontal, error) ||
        !read_switch(options, "drop-outliers", &drop, error) || !check_request(fit, error) ||
        !prepare(fit, horizontal || fit_is_plane(fit), error) || !linear_load(error) ||
        !find_outliers(fit, error) || (fit_is_plane(fit) && !check_handedness(fit, error)))
        return false;
    use_all_but(fit, drop);
    if (!fit_adjust(fit, error) || !check_range(fit, error) || !fit_measure_baselines(fit, error))
        return false;
    measure_area(fit, 0);
    measure_area(fit, 1);
    if (fit->model != MODEL_SURFACE)
        (fit_is_plane(fit) ? write_plane_pipeline : write_pipeline)(fit);
    else if (!surface_make(fit, error))
        return false;
    sum_misses(fit);
    fit_add_warnings(fit);
    return !(fit->pipeline.failed || fit->warnings[FIT_ENGLISH].failed ||
             fit->warnings[FIT_PORTUGUESE].failed) ||
           FAIL_MEMORY(error);
}

sgb_fit *fit_pairs(const char *from, const char *to, const char *model, const sgb_pair *pairs,
                   size_t count, const char *const *options, struct message *error) {
    const int index = model ? name_index(model, FIT_MODELS) : -1;
    const char *const unnamed = index == MODEL_SIMILARITY ? LOCAL_GRID : NULL;
    sgb_fit *fit = calloc(1, sizeof *fit);
    if (fit)
        fit->model = (enum model)index;
    if ((fit || FAIL_MEMORY(error)) &&
        (index >= 0 || FAIL(error, SGB_BAD_ARGUMENT, "?", "--model takes " FIT_MODELS)) &&
        network_open(&fit->network, from ? from : unnamed, to ? to : unnamed, pairs, count, options,
                     "horizontal|drop-outliers|geoid|orthometric", false, error) &&
        estimate(fit, options, error))
        return fit;
    sgb_fit_free(fit);
    return NULL;
}
