/* The calls that describe a route. */
#include "adapters/proj/codes.h"
#include "library/route/private.h"
#include "library/route/route.h"

void route_describe(const sgb_route *route, struct messages *out) {
    describe_route(&route->plan, IN_FULL, out);
}

void route_summarise(const sgb_route *route, struct messages *out) {
    describe_route(&route->plan, IN_BRIEF, out);
}

void route_describe_points(const sgb_route *route, struct messages *out) {
    describe_points(&route->program, out);
}

void route_describe_choices(const sgb_route *route, struct messages *out) {
    describe_choices(&route->program, out);
}

bool route_pipeline(const sgb_route *route, struct text *out, struct message *error) {
    return describe_pipeline(&route->program, &route->ends[SOURCE], &route->ends[TARGET], out,
                             error);
}

bool route_helmert(const sgb_route *route, double values[7], struct message *error) {
    struct helmert set;
    if (!describe_helmert(&route->plan, &set, error))
        return false;
    for (int axis = 0; axis < 3; axis++) {
        values[axis] = set.shift[axis];
        values[3 + axis] = set.rotation[axis];
    }
    values[6] = set.scale;
    return true;
}

/* Asks proj.db the first time. False when memory ran out. */
static bool look_up_alternatives(const sgb_route *route) {
    struct alternatives *alternatives = route->alternatives;
    const struct endpoint *old = advice_old_end(&route->plan);
    if (!old)
        return true;
    pthread_mutex_lock(&alternatives->lock);
    if (!alternatives->known)
        alternatives->known = registry_alternatives(old->system, alternatives->list,
                                                    MAX_ALTERNATIVES, &alternatives->count);
    const bool are_known = alternatives->known;
    pthread_mutex_unlock(&alternatives->lock);
    return are_known;
}

bool route_advise(const sgb_route *route, const double point[3], struct message *advice) {
    if (!look_up_alternatives(route))
        return false;
    advise_on_point(&route->program, point, route->alternatives->list, route->alternatives->count,
                    advice);
    return true;
}
