/* What to do about a point outside an area or a grid. An option is named only where it works, and
 * gives an answer that holds there. */
#include "core/catalogue/describe.h"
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
    return (struct position){x, remainder(y, 360)};
}

/* ---- Outside a grid ---- */

static void advise_on_grid(const struct plan *plan, const struct step *step, struct text *out) {
    const struct system *network = step->leg->reversed ? step->leg->to : step->leg->from;
    const struct endpoint *end =
        &plan->ends[plan->ends[SOURCE].system == network ? SOURCE : TARGET];
    text_printf(out, "%s covers ", step->leg->transformation->grid);
    describe_area(out, step->grid.area);
    text_add(out, ". There, use the parameters");
    if (network == system_find("corrego-61"))
        text_add(out, ", which land up to 20 m from that adjustment");
    if (plan->grid_by_via || end->system != network)
        text_add(out, ": leave out that --via");
    else
        text_printf(out, ": give %s %s", end->flag, network->base);
}

static void advise_on_grids(const struct program *program, struct position at, struct text *out) {
    const struct plan *plan = program->plan;
    for (const struct step *step = program->steps.list;
         step < program->steps.list + program->steps.count; step++) {
        double bands[GRID_BANDS];
        if (step->kind == STEP_GRID &&
            (!plan->options.geoid || !grid_values(&step->grid, at.lat, at.lon, bands))) {
            advise_on_grid(plan, step, out);
            return;
        }
    }
    if (plan->options.geoid)
        text_printf(out, "The geoid %s must cover it", plan->options.geoid);
    else
        text_add(out, "The grid of proj.db's operation must cover it");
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

static bool is_better(const struct alternative *a, const struct alternative *b) {
    return a->accuracy < b->accuracy || (isnan(b->accuracy) && !isnan(a->accuracy)) ||
           (a->accuracy == b->accuracy && size_of(a->area) < size_of(b->area));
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
                               struct text *out) {
    const bool from_old = advice_old_end(plan) == &plan->ends[SOURCE];
    const struct system *other = plan->ends[from_old ? TARGET : SOURCE].system;
    text_printf(out, "EPSG has an operation for that place (%s). If the point lies there, ",
                best->place);
    if (other == system_find("sirgas2000") || other == system_find("wgs84"))
        text_printf(out, "give --via %s%s", best->code, plan->options.via_count ? " instead" : "");
    else
        text_printf(out, "convert %s WGS 84 on its own, with --%s wgs84 --via %s",
                    from_old ? "to" : "from", from_old ? "to" : "from", best->code);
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
                           const struct alternative *best, struct text *out) {
    const char *check = plan->ends[SOURCE].projection.zone.number
                            ? "Check the zone and its hemisphere"
                            : "Check the system";
    const bool holds_anywhere = !has_leg(plan, is_local) && !plan_moves_points(plan);
    const bool in_rectangle = area_contains(plan->area, at.lat, at.lon);
    if (plan->only_in_brazil)
        text_add(out, "IBGE's parameters for PSAD56 hold in Brazil alone. ");
    if (has_leg(plan, is_fitted) && !in_rectangle)
        text_printf(out, "%s: a fit holds only near its own points", check);
    else if (best)
        advise_alternative(plan, best, out);
    else if (has_leg(plan, is_chosen_by_point))
        text_printf(out,
                    "%s: no operation covers that place. `sgb explain` with the same --from and "
                    "--to lists their areas",
                    check);
    else if (holds_anywhere && !in_rectangle && !isnan(at.lat) && !plan->options.allow_outside)
        text_printf(out, "%s, or give --allow-outside to transform it all the same", check);
    else
        text_add(out, check);
}

void advise_on_point(const struct program *program, const double point[3],
                     const struct alternative *alternatives, size_t count, struct text *out) {
    const struct position at = position_of(program, point);
    const sgb_status status = program_check(program, point);
    if (status == SGB_OUTSIDE_GRID)
        advise_on_grids(program, at, out);
    else if (status == SGB_OUTSIDE_AREA)
        advise_on_area(program->plan, at, best_at(at, alternatives, count), out);
}
