/* Turning the legs of a route into steps that run. */
#include "route/route.h"

static struct step *add_step(sgb_route *route, struct step step) {
    route->steps[route->step_count] = step;
    return &route->steps[route->step_count++];
}

/* Geocentric maps that follow each other become one. */
static void add_formula(sgb_route *route, struct formula formula) {
    struct step *last = route->step_count ? &route->steps[route->step_count - 1] : NULL;
    if (last && last->kind == STEP_FORMULA && last->formulas[0].is_affine && formula.is_affine) {
        last->formulas[0].map = affine_compose(&last->formulas[0].map, &formula.map);
        last->formulas[0].to = formula.to;
    } else {
        add_step(route, (struct step){STEP_FORMULA, {formula}, .formula_count = 1});
    }
}

static void add_default_chain(sgb_route *route, const struct system *from, const struct system *to,
                              double epoch) {
    struct chain chain = chain_default(from, to);
    for (size_t i = 0; i < chain.count; i++)
        add_formula(route, formula_of_leg(&chain.legs[i], epoch));
}

/* The plate model gives velocities in ITRF2008, so the points visit that frame to move. */
static void add_motion(sgb_route *route, const struct system *here) {
    const struct route_options *options = &route->options;
    if (options->velocity != VELOCITY_PLATE) {
        add_step(route, (struct step){STEP_VELOCITY, .formulas = {{.from = here->ellipsoid}}});
        return;
    }
    const struct system *frame = system_find("itrf2008");
    struct helmert turn = {.rotation = {PLATE_ROTATION_MAS}};
    for (int i = 0; i < 3; i++)
        turn.rotation[i] *= (options->to_epoch - options->epoch) / 1000;
    add_default_chain(route, here, frame, options->epoch);
    add_formula(route, (struct formula){true, affine_from_helmert(&turn), .from = frame->ellipsoid,
                                        .to = frame->ellipsoid});
    add_default_chain(route, frame, here, options->to_epoch);
}

static bool add_grid(sgb_route *route, const struct leg *leg, sgb_error *error) {
    struct step *step =
        add_step(route, (struct step){STEP_GRID, .reversed = leg->reversed, .leg = leg});
    struct chain heights = chain_for_heights(leg);
    for (; step->formula_count < heights.count; step->formula_count++)
        step->formulas[step->formula_count] =
            formula_of_leg(&heights.legs[step->formula_count], NAN);
    return grid_load(&step->grid, leg->transformation->grid, route->options.grids, error);
}

static bool add_leg(sgb_route *route, const struct leg *leg, double epoch, sgb_error *error) {
    if (leg->transformation->method == METHOD_GRID)
        return add_grid(route, leg, error);
    if (leg->transformation->method != METHOD_PROJ) {
        add_formula(route, formula_of_leg(leg, epoch));
        return true;
    }
    struct foreign *foreign =
        foreign_open(leg, route->options.grids, epoch, route->options.allow_outside, error);
    add_step(route, (struct step){STEP_FOREIGN, .foreign = foreign, .leg = leg});
    return foreign;
}

/* Points move in time at the first modern system that they reach. */
bool route_compile(sgb_route *route, sgb_error *error) {
    double epoch = route->options.epoch;
    bool to_move = route_moves_points(route);
    const struct system *here = route->source.at.system;
    for (size_t i = 0;; i++) {
        if (to_move && here->modern) {
            add_motion(route, here);
            epoch = route->options.to_epoch;
            to_move = false;
        }
        if (i == route->chain.count)
            return true;
        if (!add_leg(route, &route->chain.legs[i], epoch, error))
            return false;
        here = route->chain.legs[i].to;
    }
}
