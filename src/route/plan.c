/* Choosing the legs of a route, its area and its epochs. */
#include "route/route.h"

#include <string.h>
#include <strings.h>
#include <unistd.h>

static bool read_via(sgb_route *route, size_t index, struct leg *leg, sgb_error *error) {
    const char *id = route->options.vias[index];
    struct own_transformation *own = &route->own[index];
    const struct endpoint *const ends[] = {&route->source.at, &route->target.at};
    const struct transformation *published =
        transformation_find(strncasecmp(id, "SGB:", 4) == 0 ? id + 4 : id);
    if (published) {
        *leg = leg_published(published);
        return true;
    }
    if (access(id, F_OK) == 0)
        return route_read_fit(route, id, own, leg, error);
    if (strchr(id, ':'))
        return foreign_via(id, ends, &own->transformation, &own->words, leg, error);
    return FAIL(error, SGB_BAD_ARGUMENT,
                "--via %s is no transformation of `sgb list`, operation code or saved fit", id);
}

/* A datum outside the catalogue hangs by PROJ's operations from SIRGAS2000, or from ITRF2008 if it
 * is a later ITRF. Otherwise it goes straight to the other end when that is WGS 84 or is foreign
 * too. */
static struct leg graft(sgb_route *route) {
    struct endpoint *outer = &route->source.at, *other = &route->target.at;
    if (!endpoint_is_foreign(outer)) {
        outer = &route->target.at;
        other = &route->source.at;
    }
    if (!endpoint_is_foreign(outer) || other->system == outer->system)
        return (struct leg){0};
    struct transformation *own = &route->own[CHAIN_MAX_VIAS].transformation;
    *own = (struct transformation){.id = "proj.db",
                                   .method = METHOD_PROJ,
                                   .accuracy = NAN,
                                   .source = "the operation that covers each point",
                                   .period = "not stated",
                                   .accuracy_basis = "that of the operation used"};
    bool direct = endpoint_is_foreign(other) ||
                  (other->system == system_find("wgs84") && !outer->system->dynamic);
    const char *hub = outer->system->dynamic ? "itrf2008" : "sirgas2000";
    return (struct leg){own, outer->system, direct ? other->system : system_find(hub), false};
}

/* The operations of proj.db also check their own areas, point by point. */
static struct area area_of_use(const sgb_route *route) {
    const struct endpoint *source = &route->source.at;
    struct area area = AREA_WORLD;
    if (route->chain.count == 0 && source->system->meridian == 0)
        return endpoint_is_foreign(source) ? source->foreign_area : catalogue_area;
    for (size_t i = 0; i < route->chain.count && source->system->meridian == 0; i++) {
        const struct transformation *t = route->chain.legs[i].transformation;
        if (t->area.west < t->area.east)
            area = area_intersection(area, t->area);
        else if (t->method != METHOD_PROJ && !t->fitted)
            area = area_intersection(area, catalogue_area);
    }
    return area;
}

static bool check_epochs(sgb_route *route, sgb_error *error) {
    const struct system *from = route->source.at.system, *to = route->target.at.system;
    bool dynamic = from->dynamic || to->dynamic, modern = from->modern, foreign = false;
    for (size_t i = 0; i < route->chain.count; i++) {
        modern = modern || route->chain.legs[i].to->modern;
        foreign = foreign || route->chain.legs[i].transformation->method == METHOD_PROJ;
    }
    double *epoch = &route->options.epoch;
    if (route_moves_points(route) && !modern)
        return FAIL(error, SGB_BAD_ARGUMENT,
                    "--to-epoch needs a route through SIRGAS2000 or an ITRF");
    if (route_moves_points(route) && isnan(*epoch) && !from->dynamic &&
        !endpoint_is_foreign(&route->source.at))
        *epoch = SIRGAS2000_EPOCH;
    if (isnan(*epoch) && (route_moves_points(route) || (dynamic && route->chain.count)))
        return FAIL(
            error, SGB_BAD_ARGUMENT,
            "coordinates in an ITRF change with time: give --epoch, the decimal year of the "
            "input (%.1f for official SIRGAS2000 coordinates)",
            SIRGAS2000_EPOCH);
    if (!isnan(*epoch) && !dynamic && !foreign && !route_moves_points(route))
        return FAIL(error, SGB_BAD_ARGUMENT,
                    "--epoch has no effect from %s to %s; to move points in time, add --to-epoch",
                    from->name, to->name);
    return true;
}

bool route_plan(sgb_route *route, sgb_error *error) {
    struct endpoint *source = &route->source.at, *target = &route->target.at;
    if (endpoint_is_foreign(source) && endpoint_is_foreign(target) &&
        strcmp(source->system->datum, target->system->datum) == 0)
        target->system = source->system;
    struct chain_request request = {source->system, target->system,
                                    .via_count = route->options.via_count, .graft = graft(route)};
    for (size_t i = 0; i < request.via_count; i++)
        if (!read_via(route, i, &request.vias[i], error))
            return false;
    if (!chain_find(&request, &route->chain, error))
        return false;
    route->area = area_of_use(route);
    return check_epochs(route, error);
}
