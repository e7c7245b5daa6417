#include "core/plan/plan.h"

#include "core/catalogue/datum.h"
#include "core/naming/suggest.h"

#include <string.h>
#include <strings.h>

/* ---- The ends ---- */

/* A TOWGS84 is a way out of a datum. Within one datum it does not apply. */
static void join_ends_on_one_datum(struct plan *plan) {
    for (int side = SOURCE; side <= TARGET; side++) {
        struct endpoint *end = &plan->ends[side], *other = &plan->ends[1 - side];
        if (end->recognition.obey_shift && end->recognition.system == other->system) {
            endpoint_move_to(end, other->system);
            text_clear(&end->notes);
            text_printf(&end->notes,
                        "note: both ends are on %s, so the CRS's TOWGS84 does not apply\n",
                        other->system->title);
        }
    }
    struct endpoint *source = &plan->ends[SOURCE], *target = &plan->ends[TARGET];
    if (!endpoint_is_catalogued(source) && !endpoint_is_catalogued(target) &&
        strcmp(source->system->datum, target->system->datum) == 0)
        target->system = source->system;
}

static bool fail_on_unknown_datum(const struct endpoint *end, const char *role,
                                  struct message *error) {
    struct text advice = {0};
    recognise_advise(&end->definition, end->flag, &advice);
    error_set(error, SGB_NO_ROUTE, "?",
              "the datum of the %s, '%.100s', is unknown%s. PROJ would leave the coordinates "
              "unshifted (a "
              "ballpark answer), which sgb never does. %s",
              role, text_string(&end->definition.datum_name),
              end->definition.binding == UNBOUND ? "" : ", and its TOWGS84 is all zeros",
              text_string(&advice));
    text_free(&advice);
    return false;
}

/* ---- Grafts: the links of ends that the catalogue does not hold ---- */

/* A TOWGS84 states no area, so it holds where its datum is used: in EPSG's area with a margin, as
 * that often stops at the coast, and for a datum of the catalogue in all Brazil too. A datum that
 * nobody knows is taken to be where the other end is, and otherwise in Brazil. */
static struct area area_of_own_shift(const struct endpoint *end, const struct endpoint *other) {
    const double margin = 2;
    const struct area own = end->definition.area;
    if (!area_is_stated(own))
        return other->system->foreign && area_is_stated(other->system->area) ? AREA_WORLD
                                                                             : catalogue_area;
    const bool crosses_date_line = own.west > own.east;
    struct area area = {own.south - margin, own.north + margin,
                        crosses_date_line ? -180 : own.west - margin,
                        crosses_date_line ? 180 : own.east + margin};
    if (end->recognition.system) {
        area = area_including(area, catalogue_area.south, catalogue_area.west);
        area = area_including(area, catalogue_area.north, catalogue_area.east);
    }
    return area_intersection(area, AREA_WORLD);
}

static struct leg graft(const struct endpoint *end, const struct endpoint *other,
                        const struct system *hub, struct transformation *storage) {
    if (end->recognition.obey_shift)
        *storage = (struct transformation){.id = "towgs84",
                                           .method = METHOD_HELMERT,
                                           .helmert = end->definition.to_wgs84,
                                           .own_shift = true,
                                           .area = area_of_own_shift(end, other),
                                           .source = "the CRS's own TOWGS84",
                                           .accuracy_basis = "none stated"};
    else
        *storage = (struct transformation){.id = "proj.db",
                                           .method = METHOD_PROJ,
                                           .source = "the operation that covers each point",
                                           .accuracy_basis = "that of the operation used"};
    storage->accuracy = NAN;
    storage->period = "not stated";
    return (struct leg){storage, end->system, hub, false};
}

/* An ITRF that is later than the catalogue's hangs from ITRF2008. Any other datum hangs from
 * SIRGAS2000, unless the other end is WGS 84 or is outside the catalogue too. */
static const struct system *hub_for(const struct endpoint *end, const struct endpoint *other) {
    if (end->system->dynamic)
        return system_find("itrf2008");
    return system_find(other->system == system_find("wgs84") || !endpoint_is_catalogued(other)
                           ? "wgs84"
                           : "sirgas2000");
}

static void add_grafts(struct plan *plan, struct chain_request *request) {
    const struct endpoint *source = &plan->ends[SOURCE], *target = &plan->ends[TARGET];
    if (source->system == target->system)
        return;
    const bool both_by_proj = !endpoint_is_catalogued(source) && !endpoint_is_catalogued(target) &&
                              !source->recognition.obey_shift && !target->recognition.obey_shift;
    if (both_by_proj)
        request->grafts[SOURCE] = graft(source, target, target->system, &plan->grafts[SOURCE]);
    for (int side = SOURCE; side <= TARGET && !both_by_proj; side++) {
        const struct endpoint *end = &plan->ends[side], *other = &plan->ends[1 - side];
        if (!endpoint_is_catalogued(end))
            request->grafts[side] = graft(end, other, hub_for(end, other), &plan->grafts[side]);
    }
}

static bool check_local_grids(const struct chain *chain, struct message *error) {
    for (const struct leg *leg = chain->legs; leg < chain->legs + chain->count; leg++)
        if ((leg->from->local || leg->to->local) && leg->transformation->method != METHOD_PLANE)
            return FAIL(error, SGB_NO_ROUTE, "?",
                        "a local grid has no place on Earth: tie it to marks with `sgb fit --model "
                        "similarity -o FILE`, and give --via FILE");
    return true;
}

/* An unknown datum may be the end of a saved fit, but PROJ is never asked about it. */
static bool check_grafts(const struct plan *plan, const struct chain *chain,
                         struct message *error) {
    for (const struct leg *leg = chain->legs; leg < chain->legs + chain->count; leg++)
        for (int side = SOURCE; side <= TARGET; side++) {
            const struct endpoint *end = &plan->ends[side];
            if (leg->transformation->method == METHOD_PROJ && end->recognition.unknown &&
                (leg->from == end->system || leg->to == end->system))
                return fail_on_unknown_datum(end, side == SOURCE ? "source" : "target", error);
        }
    return true;
}

/* ---- Vias ---- */

/* To name a grid is to say that the points are of its classical network. */
static void take_grid_as_network(struct plan *plan, const struct leg *via) {
    const struct system *network = via->from, *base = system_find(network->base);
    if (plan->ends[SOURCE].system == network || plan->ends[TARGET].system == network)
        return;
    for (int side = SOURCE; side <= TARGET && !plan->grid_by_via; side++)
        if (plan->ends[side].system == base) {
            endpoint_move_to(&plan->ends[side], network);
            plan->grid_by_via = true;
        }
}

static bool read_via(struct plan *plan, size_t index, const struct plan_port *port, struct leg *leg,
                     struct message *error) {
    const char *id = plan->options.vias[index];
    const struct transformation *published =
        transformation_find(strncasecmp(id, "SGB:", 4) == 0 ? id + 4 : id);
    if (published) {
        *leg = leg_published(published);
        if (published->grid)
            take_grid_as_network(plan, leg);
        return true;
    }
    struct message why;
    if (port->read_via(id, plan->ends, &plan->vias[index], leg, &why))
        return !plan->vias[index].words.failed || FAIL_MEMORY(error);
    if (why.status != SGB_NO_ROUTE)
        return fail_with(error, &why);
    struct text nearest = {0};
    suggest_transformations(&nearest, id);
    error_set(error, SGB_BAD_ARGUMENT, "?",
              "--via %s is no transformation of `sgb list`, operation code or saved fit%s", id,
              text_string(&nearest));
    text_free(&nearest);
    return false;
}

/* ---- The chain ---- */

/* A datum with a translation for each area can only be an end: through it, a route would depend on
 * which area a point falls in, for no reason. */
static bool check_regions(const struct plan *plan, struct message *error) {
    for (size_t i = 1; i < plan->chain.count; i++) {
        const struct leg *before = &plan->chain.legs[i - 1], *after = &plan->chain.legs[i];
        const struct system *from = plan->ends[SOURCE].system, *to = plan->ends[TARGET].system;
        if (system_is_regional(after->from) && (before->transformation->method == METHOD_REGIONS ||
                                                after->transformation->method == METHOD_REGIONS))
            return FAIL(error, SGB_BAD_ARGUMENT, "?",
                        "that --via is for %s, which is not on the way from %s to %s",
                        after->from->title, from->name, to->name);
    }
    return true;
}

static bool find_chain(struct plan *plan, const struct plan_port *port, struct message *error) {
    struct chain_request request = {.via_count = plan->options.via_count};
    for (size_t i = 0; i < request.via_count; i++)
        if (!read_via(plan, i, port, &request.vias[i], error))
            return false;
    request.from = plan->ends[SOURCE].system;
    request.to = plan->ends[TARGET].system;
    add_grafts(plan, &request);
    return chain_find(&request, &plan->chain, error) && check_regions(plan, error) &&
           check_local_grids(&plan->chain, error) && check_grafts(plan, &plan->chain, error);
}

/* A geoid gives undulations above the ellipsoid of SIRGAS2000, so it is read at a modern position.
 */
static bool find_way_to_geoid(struct plan *plan, struct message *error) {
    const struct endpoint *source = &plan->ends[SOURCE], *target = &plan->ends[TARGET];
    const int orthometric = plan->options.orthometric;
    if (((orthometric & ORTHOMETRIC_IN) && source->kind == SGB_GEOCENTRIC) ||
        ((orthometric & ORTHOMETRIC_OUT) && target->kind == SGB_GEOCENTRIC))
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "geocentric coordinates have no orthometric height");
    if (((orthometric & ORTHOMETRIC_IN) && endpoint_needs_height(source)) ||
        ((orthometric & ORTHOMETRIC_OUT) && endpoint_needs_height(target)))
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "topocentric coordinates have no orthometric height");
    const bool is_near_sirgas = source->system->modern || source->system->dynamic ||
                                target->system->modern || target->system->dynamic;
    if (plan->options.geoid && (source->system->local || target->system->local))
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "a plane fit leaves heights alone: leave out --geoid");
    if (!plan->options.geoid || is_near_sirgas)
        return true;
    struct chain_request request = {.from = target->system, .to = system_find("sirgas2000")};
    if (!endpoint_is_catalogued(target))
        request.grafts[0] = graft(target, source, request.to, &plan->grafts[2]);
    return chain_find(&request, &plan->to_modern, error) &&
           check_grafts(plan, &plan->to_modern, error);
}

/* ---- Area and epochs ---- */

/* WGS 84 stands for SIRGAS2000 wherever the leg beside it applies. */
static bool limits_to_brazil(const struct chain *chain, const struct transformation *t) {
    const bool follows_another = chain->count > 1 && t == transformation_find("wgs84-sirgas2000");
    return t->method != METHOD_PROJ && !t->fitted && !follows_another;
}

/* EPSG's extent for SIRGAS 2000, which is Latin America. WGS 84 stands in for it nowhere else. */
static const struct area sirgas2000_area = {-59.87, 32.72, -122.19, -25.28};

static bool is_published_for_sirgas2000(const struct leg *leg) {
    const struct system *sirgas2000 = system_find("sirgas2000");
    return (leg->from == sirgas2000 || leg->to == sirgas2000) && !leg->transformation->fitted;
}

/* UTM ends at 80 south and 84 north, with half a degree of overlap. A northing that belongs to the
 * other hemisphere often falls beyond. */
static void limit_to_utm(struct area *area) {
    area->south = fmax(area->south, -80.5);
    area->north = fmin(area->north, 84.5);
}

/* The operations of proj.db also check their own areas, point by point. */
static void settle_area(struct plan *plan) {
    const struct area own = plan->ends[SOURCE].system->area;
    plan->area = plan->chain.count ? AREA_WORLD : area_is_stated(own) ? own : catalogue_area;
    for (size_t i = 0; i < plan->chain.count; i++) {
        const struct transformation *t = plan->chain.legs[i].transformation;
        const struct area area = t->method == METHOD_PLANE && plan->chain.legs[i].reversed
                                     ? t->parts.target_area
                                     : t->area;
        if (i > 0 && plan->chain.legs[i].from->local != plan->chain.legs[0].from->local)
            break; /* the areas beyond are in other terms than the input */
        if (area.west < area.east)
            plan->area = area_intersection(plan->area, area);
        else if (limits_to_brazil(&plan->chain, t))
            plan->area = area_intersection(plan->area, catalogue_area);
        if (is_published_for_sirgas2000(&plan->chain.legs[i]))
            plan->area = area_intersection(plan->area, sirgas2000_area);
        plan->only_in_brazil = plan->only_in_brazil || t->only_in_brazil;
    }
    if (plan->ends[SOURCE].projection.method == PROJECTION_UTM)
        limit_to_utm(&plan->area);
}

static bool check_epochs(struct plan *plan, struct message *error) {
    const struct system *from = plan->ends[SOURCE].system, *to = plan->ends[TARGET].system;
    bool dynamic = from->dynamic || to->dynamic, modern = from->modern && !from->foreign,
         foreign = false;
    for (size_t i = 0; i < plan->chain.count; i++) {
        modern = modern || (plan->chain.legs[i].to->modern && !plan->chain.legs[i].to->foreign);
        foreign = foreign || plan->chain.legs[i].transformation->method == METHOD_PROJ;
    }
    const bool moves = plan_moves_points(plan);
    double *epoch = &plan->options.epoch;
    if (moves && !modern)
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "--to-epoch needs a route through SIRGAS2000 or an ITRF");
    if (moves && isnan(*epoch) && !from->dynamic && endpoint_is_catalogued(&plan->ends[SOURCE]))
        *epoch = SIRGAS2000_EPOCH;
    if (isnan(*epoch) && (moves || (dynamic && plan->chain.count)))
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "coordinates in an ITRF change with time: give --epoch, the date or decimal "
                    "year of the "
                    "input (%.1f for official SIRGAS2000 coordinates)",
                    SIRGAS2000_EPOCH);
    /* proj.db's operations may need one, and Aratu and Chuá accept one as they do. */
    const bool is_tolerated = foreign || !endpoint_is_catalogued(&plan->ends[SOURCE]) ||
                              system_is_regional(from) || system_is_regional(to);
    if (!isnan(*epoch) && !dynamic && !is_tolerated && !moves)
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "--epoch has no effect from %s to %s; to move points in time, add --to-epoch",
                    from->name, to->name);
    return true;
}

bool plan_make(struct plan *plan, const char *from, const char *to, const char *const *options,
               const struct plan_port *port, struct message *error) {
    *plan = (struct plan){0};
    if (!route_options_parse(&plan->options, options, error))
        return false;
    const struct endpoint_request requests[] = {
        {.name = from, .datum = plan->options.datums[SOURCE], .role = "source", .flag = "--datum"},
        {.name = to,
         .datum = plan->options.datums[TARGET],
         .role = "target",
         .flag = "--to-datum"}};
    for (int side = SOURCE; side <= TARGET; side++)
        if (!endpoint_open(&plan->ends[side], &requests[side], port->naming, error))
            return false;
    join_ends_on_one_datum(plan);
    if (!find_chain(plan, port, error) || !find_way_to_geoid(plan, error))
        return false;
    if (endpoint_lacked_memory(&plan->ends[SOURCE]) || endpoint_lacked_memory(&plan->ends[TARGET]))
        return FAIL_MEMORY(error);
    settle_area(plan);
    return check_epochs(plan, error);
}

void plan_free(struct plan *plan) {
    for (struct own_transformation *own = plan->vias; own < plan->vias + COUNT(plan->vias); own++) {
        text_free(&own->words);
        text_free(&own->projections[SOURCE]);
        text_free(&own->projections[TARGET]);
        grid_free(&own->surface);
    }
    endpoint_free(&plan->ends[SOURCE]);
    endpoint_free(&plan->ends[TARGET]);
    route_options_free(&plan->options);
}

static bool has_networks(const struct system *system) {
    for (size_t i = 0; i < catalogue_system_count; i++)
        if (catalogue_systems[i].base && system_find(catalogue_systems[i].base) == system)
            return true;
    return false;
}

/* The grids lead to SIRGAS2000, so they are no alternative between two old systems. */
const struct system *plan_base_of_grids(const struct plan *plan, int *end) {
    bool parameters = true, through_modern = false;
    for (const struct leg *leg = plan->chain.legs; leg < plan->chain.legs + plan->chain.count;
         leg++) {
        parameters = parameters && !leg->transformation->grid && !leg->transformation->fitted;
        through_modern = through_modern || leg->from->modern || leg->to->modern;
    }
    for (*end = SOURCE; parameters && through_modern && *end <= TARGET; ++*end)
        if (has_networks(plan->ends[*end].system))
            return plan->ends[*end].system;
    return NULL;
}
