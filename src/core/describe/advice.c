/* What to do about a point outside an area or a grid. An option is named only where it works, and
 * gives an answer that holds there. */
#include "core/describe/describe.h"

struct position {
    double lat, lon;
};

/* The point in degrees, whatever its area; NaN when the projection has no such point. */
static struct position position_of(const struct program *program, const double point[3]) {
    double x = point[0], y = point[1], z = point[2];
    sgb_status status = SGB_OK;
    coder_decode(&program->source,
                 &(struct batch){.count = 1, .x = &x, .y = &y, .z = &z, .status = &status});
    return (struct position){.lat = x, .lon = remainder(y, 360)};
}

/* ---- Outside a grid ---- */

static void advise_on_grid(const struct plan *plan, const struct step *step, struct message *out) {
    const struct system *network = step->leg->reversed ? step->leg->to : step->leg->from;
    const int side = plan->ends[SOURCE].system == network ? SOURCE : TARGET;
    const struct endpoint *end = &plan->ends[side];
    const bool is_by_via = plan->grid_by_via || end->system != network;
    message_add(out, "%s covers %p. There, use the parameters", step->leg->transformation->grid,
                AREA_PHRASE(step->grid.area));
    if (network == system_find("corrego-61"))
        message_add(out, ", which land up to 20 m from that adjustment");
    if (is_by_via)
        message_add(out, ": leave out that %p", OPTION("--via"));
    else if (plan->options.via_count) /* a --via that names the grid would bring it back */
        message_add(out, ": give %p", PARTIAL_REMEDY(end->flag, network->base));
    else
        message_add(out, ": give %p", REMEDY(end->flag, network->base));
}

static void advise_on_grids(const struct program *program, struct position at,
                            struct message *out) {
    const struct plan *plan = program->plan;
    for (size_t i = 0; i < program->steps.count; i++) {
        const struct step *step = &program->steps.list[i];
        double bands[GRID_BANDS];
        if (step->kind != STEP_GRID)
            continue;
        const bool geoid_may_be_at_fault =
            plan->options.geoid && grid_values(&step->grid, at.lat, at.lon, bands);
        if (!geoid_may_be_at_fault) {
            advise_on_grid(plan, step, out);
            return;
        }
    }
    if (plan->options.geoid)
        message_add(out, "The geoid %s must cover it", plan->options.geoid);
    else
        message_add(out, "The grid of proj.db's operation must cover it");
}

/* ---- Outside an area ---- */

const struct endpoint *advice_old_end(const struct plan *plan) {
    for (int side = SOURCE; side <= TARGET && plan->chain.count; side++)
        if (!plan->ends[side].system->modern && !plan->ends[side].recognition.obey_shift)
            return &plan->ends[side];
    return NULL;
}

static double size_of(struct area area) {
    return (area.north - area.south) * (area.east - area.west);
}

/* The more accurate one, or of two equals the one for the smaller area. */
static bool is_better(const struct alternative *a, const struct alternative *b) {
    if (isnan(b->accuracy))
        return !isnan(a->accuracy);
    if (a->accuracy == b->accuracy)
        return size_of(a->area) < size_of(b->area);
    return a->accuracy < b->accuracy;
}

static const struct alternative *best_at(struct position at, const struct alternative *list,
                                         size_t count) {
    const struct alternative *best = NULL;
    for (const struct alternative *one = list; one < list + count; one++)
        if (area_contains(one->area, at.lat, at.lon) && (!best || is_better(one, best)))
            best = one;
    return best;
}

static void advise_alternative(const struct plan *plan, const struct alternative *best,
                               struct message *out) {
    const bool from_old = advice_old_end(plan) == &plan->ends[SOURCE];
    const struct system *other = plan->ends[from_old ? TARGET : SOURCE].system;
    const bool reaches_other = other == system_find("sirgas2000") || other == system_find("wgs84");
    message_add(out, "EPSG has an operation for that place (%s). ", best->place);
    /* The way through WGS 84 takes two commands, so its options alone are no complete remedy. */
    if (!reaches_other && from_old)
        message_add(out, "If the point lies there, convert to WGS 84 on its own, with %p",
                    PARTIAL_REMEDY("--to", "wgs84", "--via", best->code));
    else if (!reaches_other)
        message_add(out, "If the point lies there, convert from WGS 84 on its own, with %p",
                    PARTIAL_REMEDY("--from", "wgs84", "--via", best->code));
    else if (plan->options.via_count)
        message_add(out, "If the point lies there, give %p instead", REMEDY("--via", best->code));
    else
        message_add(out, "If the point lies there, give %p", REMEDY("--via", best->code));
}

static bool has_leg(const struct plan *plan, bool (*test)(const struct leg *)) {
    for (size_t i = 0; i < plan->chain.count; i++)
        if (test(&plan->chain.legs[i]))
            return true;
    return false;
}

static bool is_fitted(const struct leg *leg) {
    return leg->transformation->fitted;
}

/* Only the user can tell where a CRS's own TOWGS84 holds. */
static bool is_local(const struct leg *leg) {
    if (leg->transformation->own_shift)
        return false;
    return !leg->from->modern || !leg->to->modern || leg->transformation->method != METHOD_HELMERT;
}

static bool is_chosen_by_point(const struct leg *leg) {
    return transformation_is_chosen_by_point(leg->transformation);
}

static void advise_on_area(const struct plan *plan, struct position at,
                           const struct alternative *best, struct message *out) {
    const char *check = plan->ends[SOURCE].projection.zone.number
                            ? N_("Check the zone and its hemisphere")
                            : N_("Check the system");
    const bool holds_anywhere = !has_leg(plan, is_local) && !plan_moves_points(plan);
    const bool in_rectangle = area_contains(plan->area, at.lat, at.lon);
    /* A projected point is more likely to be under the wrong label than really there. */
    const bool has_angles = plan->ends[SOURCE].kind == SGB_GEOGRAPHIC;
    const bool may_be_allowed =
        holds_anywhere && !in_rectangle && !isnan(at.lat) && !plan->options.allow_outside;
    if (plan->only_in_brazil)
        message_add(out, "IBGE's parameters for PSAD56 hold in Brazil alone. ");
    if (has_leg(plan, is_fitted) && !in_rectangle)
        message_add(out, "%p: a fit holds only near its own points", WORDS(check));
    else if (best)
        advise_alternative(plan, best, out);
    else if (has_leg(plan, is_chosen_by_point))
        message_add(out, "%p: no operation covers that place%p", WORDS(check),
                    COMMAND_ONLY(
                        PHRASE(". `sgb explain` with the same --from and --to lists their areas")));
    else if (may_be_allowed)
        message_add(out, "%p, or give %p to transform it all the same", WORDS(check),
                    has_angles ? REMEDY("--allow-outside") : PARTIAL_REMEDY("--allow-outside"));
    else
        message_add(out, "%p", WORDS(check));
}

void advise_on_point(const struct program *program, const double point[3],
                     const struct alternative *alternatives, size_t count, struct message *advice) {
    const struct position at = position_of(program, point);
    const sgb_status status = program_check(program, point);
    if (status == SGB_OUTSIDE_GRID)
        advise_on_grids(program, at, advice);
    else if (status == SGB_OUTSIDE_AREA)
        advise_on_area(program->plan, at, best_at(at, alternatives, count), advice);
}
