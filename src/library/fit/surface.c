#include "library/fit/surface.h"

#include "library/fit/collocation.h"
#include "library/fit/statistics.h"

#include <stdlib.h>

enum { MOST_JUDGES = 250, MOST_NODES = 150000, MOST_HALVINGS = 7, MAX_ROUNDS = 100 };

/* The distortions of old networks have long tails, so only a miss of this many sigmas is a blunder.
 */
#define BLUNDER_SIGMAS 8.0

/* Metres. A search for neighbours with a hole of this radius leaves out only the mark itself. */
#define ITSELF 1e-4

struct field {
    double gap; /* from a place among the marks to the nearest, as a median */
    struct mark *marks;
    size_t count;
    double *scratch; /* one for each mark */
    struct covariance covariance;
};

/* The places lie midway between pairs of marks, so that they are within the network whatever its
 * shape. */
static double measure_gap(const struct field *field) {
    enum { PLACES = 200, STRIDE = 7919 };
    double gaps[PLACES];
    for (size_t i = 0; i < PLACES; i++) {
        const struct mark *a = &field->marks[i * field->count / PLACES],
                          *b = &field->marks[(i * i + i * STRIDE) % field->count];
        double middle[3], length = 0, radius = 0;
        struct neighbours near;
        for (int axis = 0; axis < 3; axis++) {
            middle[axis] = a->xyz[axis] + b->xyz[axis];
            length = hypot(length, middle[axis]);
            radius = hypot(radius, hypot(a->xyz[axis], b->xyz[axis]) / M_SQRT2);
        }
        for (int axis = 0; axis < 3; axis++)
            middle[axis] *= radius / length;
        marks_near(field->marks, field->count, middle, 0, &near);
        gaps[i] = near.distances[0];
    }
    return fmax(median_of(gaps, PLACES), ITSELF);
}

static bool field_open(struct field *field, const sgb_fit *fit, struct message *error) {
    const struct network *network = &fit->network;
    *field = (struct field){.marks = calloc(network->count, sizeof *field->marks),
                            .count = network->count,
                            .scratch = calloc(network->count, sizeof *field->scratch)};
    if (!field->marks || !field->scratch)
        return FAIL_MEMORY(error);
    for (size_t i = 0; i < field->count; i++) {
        const struct station *station = &network->stations[i];
        const struct verdict *verdict = &fit->verdicts[i];
        field->scratch[i] = pow(station->sigma[0], 2) + pow(station->sigma[1], 2);
        field->marks[i] = (struct mark){.value = {verdict->residual[0], verdict->residual[1]},
                                        .noise = field->scratch[i],
                                        .station = i,
                                        .is_left_out = !verdict->used};
        geodetic_to_xyz(network_ellipsoid(network, 0),
                        (struct geodetic){station->at[0].lat, station->at[0].lon, 0},
                        field->marks[i].xyz);
    }
    const double usual = median_of(field->scratch, field->count);
    for (size_t i = 0; i < field->count; i++)
        field->marks[i].noise /= usual;
    marks_sort(field->marks, field->count);
    field->gap = measure_gap(field);
    return true;
}

static void field_close(struct field *field) {
    free(field->marks);
    free(field->scratch);
}

/* What the other marks leave of one. Its variance includes the mark's own noise. */
static struct prediction miss_of(const struct covariance *covariance, const struct neighbours *near,
                                 const struct mark *mark) {
    struct prediction miss = collocate(covariance, near);
    for (int axis = 0; axis < 2; axis++)
        miss.value[axis] = mark->value[axis] - miss.value[axis];
    miss.variance += covariance->noise * mark->noise;
    return miss;
}

static struct prediction leave_out(const struct field *field, const struct mark *mark) {
    struct neighbours near;
    marks_near(field->marks, field->count, mark->xyz, ITSELF, &near);
    return miss_of(&field->covariance, &near, mark);
}

static double size_of(struct prediction miss) {
    return hypot(miss.value[0], miss.value[1]);
}

/* ---- The covariance with the least leave-one-out error ---- */

/* Marks in clusters check each other only at close range. So each is also predicted with a hole of
 * the usual gap around it, and the two errors count alike. */

static void choose_covariance(struct field *field, double radius) {
    static const double lengths[] = {1.0 / 27, 1.0 / 9, 1.0 / 3, 1, 3},
                        noises[] = {1e-6, 1e-5, 1e-4, 1e-3, 4e-3, 0.015, 0.06, 0.25, 1, 10};
    struct covariance choices[SHAPES * COUNT(lengths) * COUNT(noises)];
    double errors[COUNT(choices)][2] = {{0}};
    for (size_t c = 0; c < COUNT(choices); c++)
        choices[c] = (struct covariance){.shape = (enum shape)(c % SHAPES),
                                         .length = radius * lengths[c / SHAPES % COUNT(lengths)],
                                         .noise = noises[c / SHAPES / COUNT(lengths)]};
    const size_t stride = (field->count + MOST_JUDGES - 1) / MOST_JUDGES;
    for (size_t i = 0; i < field->count; i += stride) {
        const struct mark *mark = &field->marks[i];
        for (int wide = 0; wide < 2 && !mark->is_left_out; wide++) {
            struct neighbours near;
            marks_near(field->marks, field->count, mark->xyz, wide ? field->gap : ITSELF, &near);
            for (size_t c = 0; c < COUNT(choices); c++)
                errors[c][wide] += size_of(miss_of(&choices[c], &near, mark));
        }
    }
    size_t best = 0;
    for (size_t c = 1; c < COUNT(choices); c++)
        if (errors[c][0] * errors[c][1] < errors[best][0] * errors[best][1])
            best = c;
    field->covariance = choices[best];
}

/* ---- Outliers ---- */

/* The median of the size of two standard normal numbers. */
#define RAYLEIGH_MEDIAN 1.1774

static double standardised(struct prediction miss) {
    return size_of(miss) > LEAST_BLUNDER ? size_of(miss) / sqrt(miss.variance) : 0;
}

static double blunder_limit(const struct field *field) {
    for (size_t i = 0; i < field->count; i++) {
        const struct prediction miss = leave_out(field, &field->marks[i]);
        field->scratch[i] = size_of(miss) / sqrt(miss.variance);
    }
    return BLUNDER_SIGMAS * median_of(field->scratch, field->count) / RAYLEIGH_MEDIAN;
}

/* By the misses in `scratch`. */
static bool is_worst_around(const struct field *field, size_t index) {
    struct neighbours near;
    marks_near(field->marks, field->count, field->marks[index].xyz, ITSELF, &near);
    for (size_t j = 0; j < near.count; j++)
        if (!(field->scratch[index] >= field->scratch[near.marks[j] - field->marks]))
            return false;
    return true;
}

/* A blunder makes its neighbours look wrong too, so only the worst among them goes out. Returns
 * whether any mark did. */
static bool put_out_worst(struct field *field, double limit) {
    bool changed = false;
    for (size_t i = 0; i < field->count; i++)
        field->scratch[i] =
            field->marks[i].is_left_out ? 0 : standardised(leave_out(field, &field->marks[i]));
    for (size_t i = 0; i < field->count; i++)
        if (field->scratch[i] > limit && is_worst_around(field, i))
            field->scratch[i] = INFINITY;
    for (size_t i = 0; i < field->count; i++)
        if (isinf(field->scratch[i])) {
            field->marks[i].is_left_out = true;
            changed = true;
        }
    return changed;
}

/* Marks that agree with each other are a distorted district, and no blunders. */
static void let_in(struct field *field, double limit) {
    for (size_t i = 0; i < field->count; i++)
        field->scratch[i] =
            field->marks[i].is_left_out ? standardised(leave_out(field, &field->marks[i])) : 0;
    for (size_t i = 0; i < field->count; i++)
        field->marks[i].is_left_out = false;
    for (size_t i = 0; i < field->count; i++)
        if (field->scratch[i] > limit)
            field->scratch[i] = standardised(leave_out(field, &field->marks[i]));
    for (size_t i = 0; i < field->count; i++)
        field->marks[i].is_left_out = field->scratch[i] > limit;
}

static void mark_outliers(struct field *field, sgb_fit *fit) {
    /* Without the first blunders, a closer surface shows smaller ones. */
    for (int pass = 0; pass < 2; pass++) {
        choose_covariance(field, fit->radius);
        const double limit = blunder_limit(field);
        let_in(field, limit);
        for (int round = 0; round < MAX_ROUNDS; round++)
            if (!put_out_worst(field, limit))
                break;
    }
    for (const struct mark *mark = field->marks; mark < field->marks + field->count; mark++) {
        struct verdict *verdict = &fit->verdicts[mark->station];
        const bool by_its_height =
            verdict->outlier && fabs(verdict->residual[2]) > hypot(mark->value[0], mark->value[1]);
        verdict->outlier = mark->is_left_out || by_its_height;
    }
}

bool surface_find_outliers(sgb_fit *fit, struct message *error) {
    struct field field;
    const bool ok = field_open(&field, fit, error);
    if (ok)
        mark_outliers(&field, fit);
    field_close(&field);
    return ok;
}

/* ---- The lattice ---- */

/* Returns the signal's variance: that with which the leave-one-out misses are one sigma. */
static double measure_left_out(const struct field *field, sgb_fit *fit) {
    double variance = 0;
    for (const struct mark *mark = field->marks; mark < field->marks + field->count; mark++) {
        if (mark->is_left_out)
            continue;
        const struct prediction miss = leave_out(field, mark);
        for (int axis = 0; axis < 2; axis++)
            fit->verdicts[mark->station].left_out[axis] = miss.value[axis];
        variance += pow(size_of(miss), 2) / miss.variance / 2 / (double)fit->used;
    }
    return variance;
}

/* Returns the same for the misses across the usual gap. */
static double measure_across_gaps(const struct field *field, sgb_fit *fit) {
    double variance = 0, squares = 0;
    for (const struct mark *mark = field->marks; mark < field->marks + field->count; mark++) {
        struct neighbours near;
        if (mark->is_left_out)
            continue;
        marks_near(field->marks, field->count, mark->xyz, field->gap, &near);
        const struct prediction miss = miss_of(&field->covariance, &near, mark);
        squares += pow(size_of(miss), 2);
        variance += pow(size_of(miss), 2) / miss.variance / 2;
    }
    fit->collocation.gap = field->gap;
    fit->collocation.gap_rms = sqrt(squares / (double)fit->used);
    return variance / (double)fit->used;
}

static double usual_spacing(const struct field *field) {
    for (size_t i = 0; i < field->count; i++) {
        struct neighbours near;
        marks_near(field->marks, field->count, field->marks[i].xyz, ITSELF, &near);
        field->scratch[i] = near.distances[0];
    }
    return median_of(field->scratch, field->count);
}

/* Its step is one of those of an exported grid, and its nodes lie on multiples of that, so that the
 * export is exact. */
static bool create_lattice(struct grid *grid, struct area area, double spacing,
                           struct message *error) {
    const double nodes_between_marks = 3, metres_a_degree = 111e3, widest_step = 10.0 / 60;
    const double size = (area.north - area.south) * (area.east - area.west);
    double step = widest_step;
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
        const bool is_too_coarse = step * metres_a_degree > spacing / nodes_between_marks;
        const bool has_room_for_half = size / pow(step / 2, 2) < MOST_NODES;
        if (!is_too_coarse || !has_room_for_half)
            break;
        step /= 2;
    }
    const struct area in_steps = {.south = floor(area.south / step),
                                  .north = ceil(area.north / step),
                                  .west = floor(area.west / step),
                                  .east = ceil(area.east / step)};
    const size_t columns = (size_t)(in_steps.east - in_steps.west) + 1,
                 rows = (size_t)(in_steps.north - in_steps.south) + 1;
    const struct area in_degrees = {.south = in_steps.south * step,
                                    .north = in_steps.north * step,
                                    .west = in_steps.west * step,
                                    .east = in_steps.east * step};
    return grid_create(grid, columns, rows, in_degrees, error);
}

static bool fail_for_size(const sgb_fit *fit, struct message *error) {
    error_set(error, SGB_BAD_DATA, "residuals-too-large",
              "the residuals reach %g m, which is no distortion: check that the ids match",
              SURFACE_LIMIT);
    if (fit_keeps_outliers(fit))
        message_add(error, ", or give %p", REMEDY("--drop-outliers"));
    return false;
}

static bool fill_lattice(const struct field *field, sgb_fit *fit, struct message *error) {
    struct grid *grid = &fit->surface;
    const double step = (grid->area.north - grid->area.south) / (double)(grid->rows - 1);
    for (size_t node = 0; node < grid->rows * grid->columns; node++) {
        const size_t row = node / grid->columns, column = node % grid->columns;
        const struct geodetic at = {(grid->area.north - step * (double)row) * DEGREE,
                                    (grid->area.west + step * (double)column) * DEGREE, 0};
        double xyz[3];
        struct neighbours near;
        geodetic_to_xyz(network_ellipsoid(&fit->network, 0), at, xyz);
        marks_near(field->marks, field->count, xyz, 0, &near);
        const struct prediction there = collocate(&field->covariance, &near);
        const double sigma =
            hypot(fit->collocation.signal * sqrt(there.variance), fit->collocation.noise);
        const double bands[GRID_BANDS] = {there.value[0], there.value[1], sigma, sigma};
        for (int band = 0; band < GRID_BANDS; band++) {
            if (!(fabs(bands[band]) < SURFACE_LIMIT - 1))
                return fail_for_size(fit, error);
            grid->nodes[node][band] = (float)(round(bands[band] / SURFACE_UNIT) * SURFACE_UNIT);
        }
    }
    return true;
}

static void take_off_residuals(sgb_fit *fit) {
    const struct grid *grid = &fit->surface;
    double squares = 0;
    for (size_t i = 0; i < fit->network.count; i++) {
        const struct geodetic at = fit->network.stations[i].at[0];
        double bands[GRID_BANDS], *residual = fit->verdicts[i].residual;
        if (fit->verdicts[i].used)
            squares += pow(hypot(residual[0], residual[1]), 2);
        if (grid_values(grid, at.lat / DEGREE, at.lon / DEGREE, bands))
            for (int axis = 0; axis < 2; axis++)
                residual[axis] -= bands[GRID_DLAT + axis];
    }
    fit->collocation.rigid_rms = sqrt(squares / (double)fit->used);
}

static bool make_from_field(struct field *field, sgb_fit *fit, struct message *error) {
    static const char *const shape_names[SHAPES] = {
        [SHAPE_EXPONENTIAL] = N_("exponential"), [SHAPE_MATERN] = "Matérn 3/2"};
    if (!create_lattice(&fit->surface, fit->areas[0], usual_spacing(field), error))
        return false;
    choose_covariance(field, fit->radius);
    const double variance = measure_left_out(field, fit);
    const double variance_across_gaps = measure_across_gaps(field, fit);
    fit->collocation.covariance = shape_names[field->covariance.shape];
    fit->collocation.length = field->covariance.length;
    fit->collocation.signal = sqrt(fmax(variance, variance_across_gaps));
    fit->collocation.noise = sqrt(variance * field->covariance.noise);
    if (!fill_lattice(field, fit, error))
        return false;
    take_off_residuals(fit);
    return true;
}

bool surface_make(sgb_fit *fit, struct message *error) {
    struct field field;
    bool ok = field_open(&field, fit, error);
    if (ok)
        ok = make_from_field(&field, fit, error);
    field_close(&field);
    /* These tests assume that the rigid fit's residuals are independent, which a surface denies. */
    fit->variance_p = fit->rotation_p = fit->scale_p = NAN;
    return ok;
}
