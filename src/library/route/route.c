/* Opening and closing a route, and what it is made of. */
#include "library/route/private.h"

#include "core/catalogue/wkt.h"
#include "library/route/ports.h"
#include "library/route/route.h"

#include <stdlib.h>

static sgb_area public_area(struct area area) {
    return (sgb_area){
        .south = area.south, .north = area.north, .west = area.west, .east = area.east};
}

static bool show_end(sgb_route *route, int side) {
    const struct endpoint *end = &route->plan.ends[side];
    const struct system *system = end->system;
    endpoint_wkt(end, &route->wkt[side]);
    wkt_geodetic(&route->geographic_wkt[side], system, FORM_2D, NULL);
    route->ends[side] = (sgb_end){.name = system->name,
                                  .title = system->title,
                                  .label = text_string(&end->label),
                                  .datum = system->datum,
                                  .datum_name = system->datum_name,
                                  .ellipsoid_name = system->ellipsoid_name,
                                  .crs = system->crs[FORM_2D],
                                  .wkt = text_string(&route->wkt[side]),
                                  .geographic_wkt = text_string(&route->geographic_wkt[side]),
                                  .projection = text_string(&end->projection.steps),
                                  .semi_major_axis = system->ellipsoid.a,
                                  .flattening = system->ellipsoid.f,
                                  .prime_meridian = end->meridian,
                                  .kind = end->kind,
                                  .utm_zone = end->projection.zone.number,
                                  .utm_south = end->projection.zone.south,
                                  .catalogued = endpoint_is_catalogued(end),
                                  .modern = system->modern,
                                  .needs_height = endpoint_needs_height(end)};
    return !route->wkt[side].failed && !route->geographic_wkt[side].failed;
}

static sgb_leg public_leg(const struct program *program, const struct leg *leg) {
    const struct transformation *t = leg->transformation;
    const struct grid *surface = t->parts.surface;
    return (sgb_leg){.id = t->id,
                     .source = t->source,
                     .from = leg->from->name,
                     .to = leg->to->name,
                     .grid = t->grid,
                     .grid_area = public_area(t->grid ? steps_find(&program->steps, leg)->grid.area
                                                      : AREA_WORLD),
                     .reversed = leg->reversed,
                     .chosen_by_point = transformation_is_chosen_by_point(t),
                     .surface_step = surface ? (surface->area.north - surface->area.south) /
                                                   (double)(surface->rows - 1)
                                             : 0};
}

static bool show(sgb_route *route, struct message *error) {
    for (size_t i = 0; i < route->plan.chain.count; i++)
        route->legs[i] = public_leg(&route->program, &route->plan.chain.legs[i]);
    route->area = public_area(route->plan.area);
    route->alternatives = calloc(1, sizeof *route->alternatives);
    if (!route->alternatives)
        return FAIL_MEMORY(error);
    pthread_mutex_init(&route->alternatives->lock, NULL);
    for (int side = SOURCE; side <= TARGET; side++)
        if (!show_end(route, side))
            return FAIL_MEMORY(error);
    return true;
}

static bool prepare(sgb_route *route, const struct plan_request *request, struct message *error) {
    if (!request->from || !request->to)
        return FAIL(error, SGB_BAD_ARGUMENT, "system-not-given", "a route needs two systems");
    if (!plan_make(&route->plan, request, &system_plan_port, error))
        return false;
    if (!program_open(&route->program, &route->plan, &system_run_port, error))
        return false;
    return show(route, error);
}

sgb_route *route_of_request(const struct plan_request *request, struct message *error) {
    sgb_route *route = calloc(1, sizeof *route);
    if (!route) {
        error_set_memory(error);
        return NULL;
    }
    if (prepare(route, request, error))
        return route;
    sgb_route_close(route);
    return NULL;
}

sgb_route *route_open(const char *from, const char *to, const char *const *options,
                      struct message *error) {
    return route_of_request(&(struct plan_request){.from = from, .to = to, .options = options},
                            error);
}

void sgb_route_close(sgb_route *route) {
    if (!route)
        return;
    if (route->alternatives)
        pthread_mutex_destroy(&route->alternatives->lock);
    free(route->alternatives);
    for (int side = SOURCE; side <= TARGET; side++) {
        text_free(&route->wkt[side]);
        text_free(&route->geographic_wkt[side]);
    }
    program_close(&route->program);
    plan_free(&route->plan);
    free(route);
}

const sgb_end *sgb_route_source(const sgb_route *route) {
    return &route->ends[SOURCE];
}

const sgb_end *sgb_route_target(const sgb_route *route) {
    return &route->ends[TARGET];
}

sgb_kind sgb_route_source_kind(const sgb_route *route) {
    return route->ends[SOURCE].kind;
}

sgb_kind sgb_route_target_kind(const sgb_route *route) {
    return route->ends[TARGET].kind;
}

const sgb_leg *sgb_route_leg(const sgb_route *route, size_t index) {
    return index < route->plan.chain.count ? &route->legs[index] : NULL;
}

const sgb_area *sgb_route_area(const sgb_route *route) {
    return &route->area;
}

double sgb_route_accuracy(const sgb_route *route) {
    return chain_accuracy(&route->plan.chain);
}
