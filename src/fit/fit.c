/* A fit from start to finish: the search for outliers, the adjustment, and what follows from it. */
#include "fit/fit.h"

#include "base/name.h"
#include "catalogue/pipeline.h"
#include "fit/statistics.h"

#include <stdlib.h>

const char *const parameter_names[PARAMETERS] = {"tx", "ty", "tz", "rx", "ry", "rz", "s"};

/* Metres. A smaller miss is the rounding of the file, however exact the other points are. */
#define LEAST_BLUNDER 2e-3
/* Metres. Within this radius the translations of helmert7 mostly mirror its rotations. */
#define SMALL_NETWORK 200e3
enum { MAX_ROUNDS = 50 };

static bool fails_test(const sgb_fit *fit, size_t index) {
    const struct verdict *v = &fit->verdicts[index];
    double order = fit->network.stations[index].has_height ? 3 : 2;
    return v->used && v->statistic > 1 &&
           hypot(hypot(v->left_out[0], v->left_out[1]), order == 3 ? v->left_out[2] : 0) >
               LEAST_BLUNDER &&
           f_tail(v->statistic, order, (double)fit->freedom - order) <
               OUTLIER_LEVEL / (double)fit->used;
}

/* Data snooping: set the worst point aside and adjust again, so that one blunder neither hides nor
 * accuses another. Points of little leverage cannot accuse others, and go together. */
static bool find_outliers(sgb_fit *fit, sgb_error *error) {
    for (int round = 0; round < MAX_ROUNDS; round++) {
        if (!fit_adjust(fit, round == 0 ? error : NULL))
            return round > 0;
        size_t worst = 0;
        for (size_t i = 0; i < fit->network.count; i++)
            if (fit->verdicts[i].statistic > fit->verdicts[worst].statistic ||
                isnan(fit->verdicts[worst].statistic))
                worst = i;
        if (!fails_test(fit, worst))
            return true;
        bool together = fit->verdicts[worst].leverage < 0.05;
        for (size_t i = 0; i < fit->network.count; i++)
            if (i == worst || (together && fails_test(fit, i))) {
                fit->verdicts[i].outlier = true;
                fit->verdicts[i].used = false;
                fit->outliers++;
            }
    }
    text_printf(&fit->warnings,
                "the search for outliers stopped after %d rounds: there may be more\n", MAX_ROUNDS);
    return true;
}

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
static void measure_area(sgb_fit *fit) {
    struct area a = AREA_EMPTY;
    for (size_t i = 0; i < fit->network.count; i++) {
        const struct geodetic at = fit->network.stations[i].at[0];
        if (fit->verdicts[i].used)
            a = area_including(a, at.lat / DEGREE, at.lon / DEGREE);
    }
    double margin = fmax(0.045, fmax(a.north - a.south, a.east - a.west) / 2);
    bool in_brazil = area_contains(catalogue_area, a.south, a.west) &&
                     area_contains(catalogue_area, a.north, a.east);
    fit->area = area_intersection(
        in_brazil ? catalogue_area : AREA_WORLD,
        (struct area){a.south - margin, a.north + margin, a.west - margin, a.east + margin});
}

static void write_pipeline(sgb_fit *fit) {
    const sgb_end *from = network_end(&fit->network, 0), *to = network_end(&fit->network, 1);
    const double *v = fit->values, *c = fit->centroid;
    struct text *out = &fit->pipeline;
    struct pipeline pipeline = pipeline_begin(from, out);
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
    if (fit_has_rotation(fit))
        text_printf(out, " +rx=%.8f +ry=%.8f +rz=%.8f +s=%.8f +convention=position_vector", v[RX],
                    v[RY], v[RZ], v[SCALE]);
    if (fit->model == MODEL_BADEKAS)
        text_printf(out, " +px=%.4f +py=%.4f +pz=%.4f", c[0], c[1], c[2]);
    pipeline_finish(to, &pipeline);
}

static void add_warnings(sgb_fit *fit) {
    struct text *out = &fit->warnings;
    if (fit->model == MODEL_HELMERT7 && fit->radius < SMALL_NETWORK)
        text_printf(out,
                    "the network, %.3g km in radius, is too small to separate translation from "
                    "rotation. The "
                    "parameters hold only together and near it; --model badekas gives the same fit "
                    "with meaningful ones\n",
                    fit->radius / 1e3);
    if (fit->horizontal)
        text_printf(out, "the fit is horizontal, so do not trust the heights that it gives%s\n",
                    fit->unknowns == 6 ? ". The scale is held at 0"
                    : fit->unknowns == 4
                        ? ". It estimates two shifts, the rotation about the vertical and the scale"
                    : fit->radius < SMALL_NETWORK
                        ? ". So small a network barely shows the vertical part of the translation"
                        : "");
    if (fit->outliers && fit->used == fit->network.count)
        text_printf(
            out, "outliers are part of this estimate (%zu); check them, or give --drop-outliers\n",
            fit->outliers);
    if (fit->freedom < 4)
        text_add(out, "there are too few points to test for outliers\n");
    if (hypot(hypot(fit->values[RX], fit->values[RY]), fit->values[RZ]) > 600 ||
        fabs(fit->values[SCALE]) > 1000)
        text_add(
            out,
            "the rotation or scale is far beyond any between datums: check that the ids match\n");
    for (int side = 0; side < 2; side++) {
        const sgb_end *end = network_end(&fit->network, side);
        if (fit->network.levelled[side] && !end->modern)
            text_printf(out,
                        "the geoid was brought to the ellipsoid of %s by that datum's default "
                        "transformation, so "
                        "the vertical part of the fit leans on it\n",
                        end->title);
    }
}

static bool read_switch(const char *const *options, const char *name, bool *on, sgb_error *error) {
    const char *value = options_find(options, name);
    *on = value && name_among(value, "yes");
    return !value || name_among(value, "yes|no") ||
           FAIL(error, SGB_BAD_ARGUMENT, "%s takes yes or no", name);
}

static bool prepare(sgb_fit *fit, bool horizontal, sgb_error *error) {
    struct network *network = &fit->network;
    if (fit->model == MODEL_MOLODENSKY && !network->named)
        return FAIL(error, SGB_BAD_ARGUMENT,
                    "molodensky needs the two ellipsoids: give --from and --to");
    if (network_end(network, 0)->prime_meridian != 0 ||
        network_end(network, 1)->prime_meridian != 0)
        return FAIL(error, SGB_BAD_ARGUMENT, "a fit needs longitudes from Greenwich");
    fit->verdicts = calloc(network->count, sizeof *fit->verdicts);
    if (!fit->verdicts)
        return FAIL_MEMORY(error);
    fit->horizontal = true;
    for (size_t i = 0; i < network->count; i++) {
        struct station *station = &network->stations[i];
        if (horizontal)
            station->at[1].h = station->at[0].h;
        station->has_height = station->has_height && !horizontal;
        fit->horizontal = fit->horizontal && !station->has_height;
        fit->verdicts[i].used = true;
        for (int axis = 0; axis < 2 + station->has_height; axis++)
            if (!(station->sigma[axis] >= 1e-9 && station->sigma[axis] <= 1e9))
                return FAIL(
                    error, SGB_BAD_DATA,
                    "point %.100s has no sigma %s: give every point one above 0, or give none",
                    station->id,
                    axis == 0   ? "north"
                    : axis == 1 ? "east"
                                : "for its height");
    }
    return network_check_duplicates(network, error);
}

static bool estimate(sgb_fit *fit, const char *const *options, sgb_error *error) {
    bool horizontal = false, drop = false;
    if (!read_switch(options, "horizontal", &horizontal, error) ||
        !read_switch(options, "drop-outliers", &drop, error) || !prepare(fit, horizontal, error) ||
        !find_outliers(fit, error))
        return false;
    for (size_t i = 0; i < fit->network.count; i++)
        fit->verdicts[i].used = !(drop && fit->verdicts[i].outlier);
    if ((fit->outliers && !fit_adjust(fit, error)) || !fit_measure_baselines(fit, error))
        return false;
    sum_misses(fit);
    measure_area(fit);
    write_pipeline(fit);
    add_warnings(fit);
    return !(fit->pipeline.failed || fit->warnings.failed) || FAIL_MEMORY(error);
}

sgb_fit *sgb_fit_pairs(const char *from, const char *to, const char *model, const sgb_pair *pairs,
                       size_t count, const char *const *options, sgb_error *error) {
    int index = model ? name_index(model, FIT_MODELS) : -1;
    sgb_fit *fit = calloc(1, sizeof *fit);
    if (fit)
        fit->model = (enum model)index;
    if ((fit || FAIL_MEMORY(error)) &&
        (index >= 0 || FAIL(error, SGB_BAD_ARGUMENT, "--model takes " FIT_MODELS)) &&
        network_open(&fit->network, from, to, pairs, count, options,
                     "horizontal|drop-outliers|geoid|orthometric", error) &&
        estimate(fit, options, error))
        return fit;
    sgb_fit_free(fit);
    return NULL;
}

void sgb_fit_free(sgb_fit *fit) {
    if (!fit)
        return;
    network_free(&fit->network);
    text_free(&fit->pipeline);
    text_free(&fit->warnings);
    free(fit->verdicts);
    free(fit->baselines);
    free(fit);
}

void sgb_fit_parameters(const sgb_fit *fit, double values[7], double sigmas[7]) {
    for (int i = 0; i < PARAMETERS; i++) {
        values[i] = fit->values[i];
        if (sigmas)
            sigmas[i] = fit_sigma(fit, i);
    }
}

int sgb_fit_residual(const sgb_fit *fit, size_t index, double residual[3]) {
    for (int axis = 0; axis < 3; axis++)
        residual[axis] = index < fit->network.count ? fit->verdicts[index].residual[axis] : NAN;
    return index < fit->network.count && fit->verdicts[index].outlier;
}
