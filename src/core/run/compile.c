/* Turning the legs of a chain into steps. */
#include "core/run/steps.h"

#include <stdlib.h>

static struct step *add_step(struct steps *steps, enum step_kind kind, const struct leg *leg) {
    struct step *step = &steps->list[steps->count++];
    step->kind = kind;
    step->leg = leg;
    return step;
}

/* Geocentric maps that follow each other become one. */
static void add_formula(struct steps *steps, struct formula formula) {
    struct step *last = &steps->list[steps->count ? steps->count - 1 : 0];
    if (steps->count && last->kind == STEP_FORMULA && last->formulas[0].is_affine &&
        formula.is_affine) {
        last->formulas[0].map = affine_compose(&last->formulas[0].map, &formula.map);
        last->formulas[0].to = formula.to;
    } else {
        add_step(steps, STEP_FORMULA, NULL)->formulas[0] = formula;
    }
}

static void add_default_chain(struct steps *steps, const struct system *from,
                              const struct system *to, double epoch) {
    struct chain chain = chain_default(from, to);
    for (size_t i = 0; i < chain.count; i++)
        add_formula(steps, formula_of_leg(&chain.legs[i], epoch));
}

/* The plate model gives velocities in ITRF2008, so the points visit that frame to move. */
static void add_motion(struct steps *steps, const struct system *here,
                       const struct route_options *options) {
    const double years = options->to_epoch - options->epoch;
    if (options->velocity != VELOCITY_PLATE) {
        struct step *step = add_step(steps, STEP_VELOCITY, NULL);
        step->formulas[0].from = here->ellipsoid;
        step->years = years;
        step->velocity_is_local = options->velocity == VELOCITY_NEU;
        return;
    }
    const struct system *frame = system_find("itrf2008");
    add_default_chain(steps, here, frame, options->epoch);
    add_formula(steps, (struct formula){.is_affine = true,
                                        .map = plate_motion(years),
                                        .from = frame->ellipsoid,
                                        .to = frame->ellipsoid});
    add_default_chain(steps, frame, here, options->to_epoch);
}

static bool add_grid(struct steps *steps, const struct leg *leg,
                     const struct route_options *options, const struct run_port *port,
                     struct message *error) {
    struct step *step = add_step(steps, STEP_GRID, leg);
    struct chain heights = chain_for_heights(leg);
    step->formula_count = heights.count;
    for (size_t i = 0; i < heights.count; i++)
        step->formulas[i] = formula_of_leg(&heights.legs[i], NAN);
    return port->load_grid(leg->transformation, options, &step->grid, error);
}

static bool add_plane(struct steps *steps, const struct leg *leg, const struct run_port *port,
                      struct message *error) {
    const char *const *projections = leg->transformation->parts.projections;
    struct step *step = add_step(steps, STEP_PLANE, leg);
    step->stage = port->open_projection(projections[leg->reversed ? TARGET : SOURCE], true, error);
    if (!step->stage)
        return false;
    step->from_plane =
        port->open_projection(projections[leg->reversed ? SOURCE : TARGET], false, error);
    return step->from_plane;
}

static bool add_leg(struct steps *steps, const struct leg *leg, double epoch,
                    const struct route_options *options, const struct run_port *port,
                    struct message *error) {
    switch (leg->transformation->method) {
    case METHOD_GRID:
        return add_grid(steps, leg, options, port, error);
    case METHOD_PROJ: {
        struct step *step = add_step(steps, STEP_STAGE, leg);
        step->stage = port->open_operations(leg, options, epoch, error);
        return step->stage;
    }
    case METHOD_REGIONS:
        add_step(steps, STEP_REGIONS, leg)->regions = regions_of_leg(leg, options->allow_outside);
        return true;
    case METHOD_PLANE:
        return add_plane(steps, leg, port, error);
    default:
        if (leg->transformation->parts.surface || leg->transformation->parts.height != HEIGHT_MOVED)
            add_step(steps, STEP_FITTED, leg)->formulas[0] = formula_of_leg(leg, epoch);
        else
            add_formula(steps, formula_of_leg(leg, epoch));
        return true;
    }
}

bool steps_compile(struct steps *steps, const struct system *start, const struct chain *chain,
                   const struct route_options *options, const struct run_port *port,
                   struct message *error) {
    const size_t for_motion = 1;
    *steps = (struct steps){.list = calloc(chain->count + for_motion, sizeof *steps->list)};
    if (!steps->list)
        return FAIL_MEMORY(error);
    double epoch = options->epoch;
    bool to_move = !isnan(options->to_epoch);
    const struct system *here = start;
    for (size_t i = 0;; i++) {
        if (to_move && here->modern && !here->foreign) {
            add_motion(steps, here, options);
            epoch = options->to_epoch;
            to_move = false;
        }
        if (i == chain->count)
            return true;
        if (!add_leg(steps, &chain->legs[i], epoch, options, port, error))
            return false;
        here = chain->legs[i].to;
    }
}

void steps_free(struct steps *steps) {
    for (size_t i = 0; i < steps->count; i++) {
        grid_free(&steps->list[i].grid);
        stage_close(steps->list[i].stage);
        stage_close(steps->list[i].from_plane);
    }
    free(steps->list);
    *steps = (struct steps){0};
}

const struct step *steps_find(const struct steps *steps, const struct leg *leg) {
    for (size_t i = 0; i < steps->count; i++)
        if (steps->list[i].leg == leg)
            return &steps->list[i];
    return NULL;
}
