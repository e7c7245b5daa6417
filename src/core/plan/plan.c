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
            messages_free(&end->notes);
            NOTE(&end->notes, "towgs84-not-applied",
                 "both ends are on %p, so the CRS's TOWGS84 does not apply",
                 WORDS(other->system->title));
        }
    }
    struct endpoint *source = &plan->ends[SOURCE], *target = &plan->ends[TARGET];
    if (!endpoint_is_catalogued(source) && !endpoint_is_catalogued(target) &&
        strcmp(source->system->datum, target->system->datum) == 0)
        target->system = source->system;
}

static bool fail_on_unknown_datum(const struct endpoint *end, struct message *error) {
    const bool has_zero_shift = end->definition.binding != UNBOUND;
    error_set(error, SGB_NO_ROUTE, "unknown-datum",
              "the datum of the %p, '%.100s', is unknown%p. PROJ would leave the coordinates "
              "unshifted (a ballpark answer), which sgb never does. ",
              WORDS(end->role), text_string(&end->definition.datum_name),
              has_zero_shift ? PHRASE(", and its TOWGS84 is all zeros") : NULL);
    recognise_advise(&end->definition, end->flag, error);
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
    struct area area = {.south = own.south - margin,
                        .north = own.north + margin,
                        .west = crosses_date_line ? -180 : own.west - margin,
                        .east = crosses_date_line ? 180 : own.east + margin};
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
                                           .source = N_("the CRS's own TOWGS84"),
                                           .accuracy_basis = N_("none stated")};
    else
        *storage = (struct transformation){.id = "proj.db",
                                           .method = METHOD_PROJ,
                                           .source = N_("the operation that covers each point"),
                                           .accuracy_basis = N_("that of the operation used")};
    storage->accuracy = NAN;
    storage->period = N_("not stated");
    return (struct leg){.transformation = storage, .from = end->system, .to = hub};
}

/* An ITRF that is later than the catalogue's hangs from ITRF2008. Any other datum hangs from
 * SIRGAS2000, unless the other end is WGS 84 or is outside the catalogue too. */
static const struct system *hub_for(const struct endpoint *end, const struct endpoint *other) {
    if (end->system->dynamic)
        return system_find("itrf2008");
    const bool meets_at_wgs84 =
        other->system == system_find("wgs84") || !endpoint_is_catalogued(other);
    return system_find(meets_at_wgs84 ? "wgs84" : "sirgas2000");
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
            return FAIL(error, SGB_NO_ROUTE, "local-grid-needs-fit",
                        "a local grid has no place on Earth: tie it to marks with `sgb fit --model "
                        "similarity -o FILE`, and give %p",
                        PARTIAL_REMEDY("--via", "FILE"));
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
                return fail_on_unknown_datum(end, error);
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

/* A near id is a guess that only the user can confirm, so its remedy is partial. */
static bool fail_on_unknown_via(const char *id, struct message *error) {
    const struct suggestions nearest = suggest_transformations(id);
    error_set(error, SGB_BAD_ARGUMENT, "unknown-via",
              "%p %s is no transformation of `sgb list`, operation code or saved fit%p",
              OPTION("--via"), id, SUGGESTION_PHRASE(&nearest));
    for (size_t i = 0; i < nearest.count; i++)
        message_attach(error, PARTIAL_REMEDY("--via", nearest.names[i]));
    return false;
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
    return fail_on_unknown_via(id, error);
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
            return FAIL(error, SGB_BAD_ARGUMENT, "via-not-on-the-way",
                        "that %p is for %s, which is not on the way from %s to %s", OPTION("--via"),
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
    if (!chain_find(&request, &plan->chain, error))
        return false;
    if (!check_regions(plan, error))
        return false;
    if (!check_local_grids(&plan->chain, error))
        return false;
    return check_grafts(plan, &plan->chain, error);
}

/* A geoid gives undulations above the ellipsoid of SIRGAS2000, so it is read at a modern position.
 */
static bool find_way_to_geoid(struct plan *plan, struct message *error) {
    const struct endpoint *source = &plan->ends[SOURCE], *target = &plan->ends[TARGET];
    const bool levels_input = plan->options.orthometric & ORTHOMETRIC_IN,
               levels_output = plan->options.orthometric & ORTHOMETRIC_OUT;
    if ((levels_input && source->kind == SGB_GEOCENTRIC) ||
        (levels_output && target->kind == SGB_GEOCENTRIC))
        return FAIL(error, SGB_BAD_ARGUMENT, "no-orthometric-height",
                    "geocentric coordinates have no orthometric height");
    if ((levels_input && endpoint_needs_height(source)) ||
        (levels_output && endpoint_needs_height(target)))
        return FAIL(error, SGB_BAD_ARGUMENT, "no-orthometric-height",
                    "topocentric coordinates have no orthometric height");
    const bool is_near_sirgas = source->system->modern || source->system->dynamic ||
                                target->system->modern || target->system->dynamic;
    if (plan->options.geoid && (source->system->local || target->system->local))
        return FAIL(error, SGB_BAD_ARGUMENT, "geoid-with-plane-fit",
                    "a plane fit leaves heights alone: leave out %p", OPTION("--geoid"));
    if (!plan->options.geoid || is_near_sirgas)
        return true;
    struct chain_request request = {.from = target->system, .to = system_find("sirgas2000")};
    if (!endpoint_is_catalogued(target))
        request.grafts[0] = graft(target, source, request.to, &plan->grafts[2]);
    if (!chain_find(&request, &plan->to_modern, error))
        return false;
    return check_grafts(plan, &plan->to_modern, error);
}

/* ---- Area and epochs ---- */

/* WGS 84 stands for SIRGAS2000 wherever the leg beside it applies. */
static bool limits_to_brazil(const struct chain *chain, const struct transformation *t) {
    const bool follows_another = chain->count > 1 && t == transformation_find("wgs84-sirgas2000");
    return t->method != METHOD_PROJ && !t->fitted && !follows_another;
}

/* EPSG's extent for SIRGAS 2000, which is Latin America. WGS 84 stands in for it nowhere else. */
static const struct area sirgas2000_area = {
    .south = -59.87, .north = 32.72, .west = -122.19, .east = -25.28};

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
    if (plan->chain.count)
        plan->area = AREA_WORLD;
    else
        plan->area = area_is_stated(own) ? own : catalogue_area;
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
        return FAIL(error, SGB_BAD_ARGUMENT, "cannot-move-in-time",
                    "%p needs a route through SIRGAS2000 or an ITRF", OPTION("--to-epoch"));
    if (moves && isnan(*epoch) && !from->dynamic && endpoint_is_catalogued(&plan->ends[SOURCE]))
        *epoch = SIRGAS2000_EPOCH;
    if (isnan(*epoch) && (moves || (dynamic && plan->chain.count)))
        return FAIL(error, SGB_BAD_ARGUMENT, "epoch-needed",
                    "coordinates in an ITRF change with time: give %p, the date or decimal year of "
                    "the input (%s for official SIRGAS2000 coordinates)",
                    PARTIAL_REMEDY("--epoch", "YEAR"), OFFICIAL_EPOCH_TEXT);
    /* proj.db's operations may need one, and Aratu and Chuá accept one as they do. */
    const bool is_tolerated = foreign || !endpoint_is_catalogued(&plan->ends[SOURCE]) ||
                              system_is_regional(from) || system_is_regional(to);
    if (!isnan(*epoch) && !dynamic && !is_tolerated && !moves)
        return FAIL(error, SGB_BAD_ARGUMENT, "epoch-has-no-effect",
                    "%p has no effect from %s to %s; to move points in time, add %p",
                    OPTION("--epoch"), from->name, to->name, PARTIAL_REMEDY("--to-epoch", "YEAR"));
    return true;
}

static bool open_end(struct plan *plan, const struct plan_request *request, int side,
                     const struct naming_port *port, struct message *error) {
    static const struct endpoint_request roles[] = {
        [SOURCE] = {.role = SOURCE_ROLE, .name_flag = "--from", .flag = "--datum"},
        [TARGET] = {.role = TARGET_ROLE, .name_flag = "--to", .flag = "--to-datum"}};
    struct endpoint_request end = roles[request->is_within_target ? TARGET : side];
    end.name = side == SOURCE ? request->from : request->to;
    end.datum = plan->options.datums[side];
    return endpoint_open(&plan->ends[side], &end, port, error);
}

bool plan_make(struct plan *plan, const struct plan_request *request, const struct plan_port *port,
               struct message *error) {
    *plan = (struct plan){0};
    if (!route_options_parse(&plan->options, request->options, error))
        return false;
    for (int side = SOURCE; side <= TARGET; side++)
        if (!open_end(plan, request, side, port->naming, error))
            return false;
    join_ends_on_one_datum(plan);
    if (!find_chain(plan, port, error))
        return false;
    if (!find_way_to_geoid(plan, error))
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
    if (!parameters || !through_modern)
        return NULL;
    for (int side = SOURCE; side <= TARGET; side++)
        if (has_networks(plan->ends[side].system)) {
            *end = side;
            return plan->ends[side].system;
        }
    return NULL;
}
