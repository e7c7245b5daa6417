/* Opening and closing a route. */
#include "route/route.h"

#include <stdlib.h>

sgb_route *sgb_route_open(const char *from, const char *to, const char *const *options,
                          sgb_error *error) {
    sgb_route *route = calloc(1, sizeof *route);
    if (!(route || FAIL_MEMORY(error)) ||
        !((from && to) || FAIL(error, SGB_BAD_ARGUMENT, "a route needs two systems")) ||
        !route_options_parse(&route->options, options, error) ||
        !endpoint_open(&route->source.at, from, error) ||
        !endpoint_open(&route->target.at, to, error) || !route_plan(route, error) ||
        !route_compile(route, error) || !route_open_ends(route, error) ||
        !route_open_geoid(route, error)) {
        sgb_route_close(route);
        return NULL;
    }
    route_sum_variances(route);
    return route;
}

void sgb_route_close(sgb_route *route) {
    if (!route)
        return;
    for (size_t i = 0; i < route->step_count; i++) {
        grid_free(&route->steps[i].grid);
        foreign_close(route->steps[i].foreign);
    }
    for (size_t i = 0; i < COUNT(route->own); i++)
        text_free(&route->own[i].words);
    sgb_route_close(route->to_geoid_frame);
    pool_close(route->geoid);
    pool_close(route->source.projection);
    pool_close(route->target.projection);
    endpoint_free(&route->source.at);
    endpoint_free(&route->target.at);
    route_options_free(&route->options);
    free(route);
}

sgb_kind sgb_route_source_kind(const sgb_route *route) {
    return route->source.at.kind;
}

sgb_kind sgb_route_target_kind(const sgb_route *route) {
    return route->target.at.kind;
}

double sgb_route_accuracy(const sgb_route *route) {
    return chain_accuracy(&route->chain);
}
