#include "core/run/program.h"

#include <float.h>
#include <stdlib.h>

static bool is_trusted(const struct plan *plan) {
    bool trusted = !plan->options.geoid && plan->options.velocity == VELOCITY_PLATE;
    for (int side = SOURCE; side <= TARGET; side++)
        trusted = trusted && endpoint_is_catalogued(&plan->ends[side]) &&
                  plan->ends[side].projection.method <= PROJECTION_UTM;
    for (const struct leg *leg = plan->chain.legs; leg < plan->chain.legs + plan->chain.count;
         leg++)
        trusted =
            trusted && !leg->transformation->fitted && leg->transformation->method != METHOD_PROJ;
    return trusted;
}

bool program_open(struct program *program, const struct plan *plan, const struct run_port *port,
                  struct message *error) {
    *program = (struct program){.plan = plan,
                                .variance = variance_of_plan(plan),
                                .remarks = calloc(1, sizeof *program->remarks),
                                .trusted = is_trusted(plan)};
    if (plan->only_in_brazil || plan->options.remarks)
        outline_prepare(&program->outline);
    if (!program->remarks)
        return FAIL_MEMORY(error);
    if (!port->check_options(&plan->options, error))
        return false;
    if (!steps_compile(&program->steps, plan->ends[SOURCE].system, &plan->chain, &plan->options,
                       port, error))
        return false;
    if (!coder_open(&program->source, &plan->ends[SOURCE], false, port, error))
        return false;
    if (!coder_open(&program->target, &plan->ends[TARGET], true, port, error))
        return false;
    if (!heights_open(&program->heights, plan, port, error))
        return false;
    return remarks_open(program->remarks, plan, port, error);
}

void program_close(struct program *program) {
    if (program->remarks)
        remarks_close(program->remarks);
    free(program->remarks);
    heights_close(&program->heights);
    coder_close(&program->target);
    coder_close(&program->source);
    steps_free(&program->steps);
}

/* Fails what is no position on Earth, or lies outside the area. */
static void screen(struct area area, sgb_status if_not_finite, struct batch *batch) {
    if (kernel_best()->all_within(area, SGB_HEIGHT_LIMIT, batch))
        return;
    for (size_t i = 0; i < batch->count; i++) {
        double lat = batch->x[i], lon = batch->y[i], h = batch->z[i];
        if (!isfinite(lat) || !isfinite(lon) || !isfinite(h)) {
            batch_fail(batch, i, if_not_finite);
            continue;
        }
        batch->y[i] = remainder(lon, 360);
        if (fabs(lat) > 90 || fabs(lon) > 360 || fabs(h) > SGB_HEIGHT_LIMIT)
            batch_fail(batch, i, SGB_OUT_OF_RANGE);
        else if (!area_contains(area, lat, batch->y[i]))
            batch_fail(batch, i, SGB_OUTSIDE_AREA);
    }
}

static void decode(const struct program *program, struct batch *batch) {
    const struct plan *plan = program->plan;
    const bool anywhere = plan->options.allow_outside;
    coder_decode(&program->source, batch);
    screen(anywhere ? AREA_WORLD : plan->area,
           plan->ends[SOURCE].kind == SGB_GEOCENTRIC ? SGB_OUT_OF_RANGE : SGB_NOT_FINITE, batch);
    if (!plan->only_in_brazil || anywhere)
        return;
    for (size_t i = 0; i < batch->count; i++)
        if (!outline_holds(&program->outline, batch->x[i], batch->y[i]))
            batch_fail(batch, i, SGB_OUTSIDE_AREA);
}

/* Numbers from a user's file or definition may take a point anywhere, or to NaN. */
static void check_results(const struct program *program, struct batch *batch, double height_limit) {
    for (size_t i = 0; !program->trusted && i < batch->count; i++)
        if (!isfinite(batch->x[i]) || !isfinite(batch->y[i]) ||
            !(fabs(batch->z[i]) <= height_limit))
            batch_fail(batch, i, SGB_OUT_OF_RANGE);
}

static void square_sigmas(struct batch *batch) {
    for (int axis = 0; axis < 3 && batch->variance[axis]; axis++)
        for (size_t i = 0; i < batch->count; i++)
            batch->variance[axis][i] *= batch->variance[axis][i];
}

static void root_variances(struct batch *batch) {
    for (int axis = 0; axis < 3 && batch->variance[axis]; axis++)
        for (size_t i = 0; i < batch->count; i++)
            batch->variance[axis][i] = batch_alive(batch, i) ? sqrt(batch->variance[axis][i]) : NAN;
}

static void shift(const struct program *program, struct batch *batch) {
    square_sigmas(batch);
    steps_run(&program->steps, batch);
    check_results(program, batch, 2 * SGB_HEIGHT_LIMIT);
    if (batch->variance[0])
        variance_add(&program->variance, batch);
}

void program_run(const struct program *program, struct batch *batch) {
    double levelled[BATCH_SIZE];
    decode(program, batch);
    heights_before(&program->heights, &program->steps, batch, levelled);
    remarks_take(program->remarks, &program->outline, SOURCE, batch);
    shift(program, batch);
    remarks_take(program->remarks, &program->outline, TARGET, batch);
    heights_after(&program->heights, batch, levelled);
    coder_encode(&program->target, batch);
    check_results(program, batch, DBL_MAX);
    root_variances(batch);
}

void program_locate(const struct program *program, struct batch *batch) {
    double levelled[BATCH_SIZE];
    decode(program, batch);
    heights_before(&program->heights, &program->steps, batch, levelled);
}

void program_shift(const struct program *program, struct batch *batch) {
    screen(AREA_WORLD, SGB_NOT_FINITE, batch);
    shift(program, batch);
    root_variances(batch);
}

sgb_status program_check(const struct program *program, const double point[3]) {
    double x = point[0], y = point[1], z = point[2];
    sgb_status status = SGB_OK;
    program_run(
        program,
        &(struct batch){.count = 1, .x = &x, .y = &y, .z = &z, .status = &status, .trial = true});
    return status;
}
