/* The calls that describe a route. */
#include "adapters/proj/codes.h"
#include "library/route/private.h"

#include <stdio.h>

size_t sgb_route_describe(const sgb_route *route, char *buffer, size_t size) {
    struct text text = {0};
    describe_route(&route->plan, &text);
    describe_points(&route->program, &text);
    size_t length = (size_t)snprintf(buffer, size, "%s", text.failed ? "" : text_string(&text));
    text_free(&text);
    return length;
}

static bool add_text(const sgb_route *route, sgb_text which, struct text *out, sgb_error *error) {
    switch (which) {
    case SGB_TEXT_ROUTE:
        describe_route(&route->plan, out);
        return true;
    case SGB_TEXT_POINTS:
        describe_points(&route->program, out);
        return true;
    case SGB_TEXT_CHOICES:
        describe_choices(&route->program, out);
        return true;
    case SGB_TEXT_PIPELINE:
        return describe_pipeline(&route->program, &route->ends[SOURCE], &route->ends[TARGET], out,
                                 error);
    default:
        return FAIL(error, SGB_BAD_ARGUMENT, "no such text of a route");
    }
}

char *sgb_route_text(const sgb_route *route, sgb_text which, sgb_error *error) {
    struct text text = {0};
    if (!add_text(route, which, &text, error)) {
        text_free(&text);
        return NULL;
    }
    char *result = text_release(&text);
    if (!result)
        (void)FAIL_MEMORY(error);
    return result;
}

int sgb_route_helmert(const sgb_route *route, double values[7], sgb_error *error) {
    struct helmert set;
    if (!describe_helmert(&route->plan, &set, error))
        return 0;
    for (int axis = 0; axis < 3; axis++) {
        values[axis] = set.shift[axis];
        values[3 + axis] = set.rotation[axis];
    }
    values[6] = set.scale;
    return 1;
}

char *sgb_route_advise(const sgb_route *route, const double point[3]) {
    struct alternatives *alternatives = route->alternatives;
    const struct endpoint *old = advice_old_end(&route->plan);
    struct text text = {0};
    pthread_mutex_lock(&alternatives->lock);
    if (!alternatives->known)
        alternatives->known = !old || registry_alternatives(old->system, alternatives->list,
                                                            MAX_ALTERNATIVES, &alternatives->count);
    const bool are_known = alternatives->known;
    pthread_mutex_unlock(&alternatives->lock);
    if (!are_known)
        return NULL;
    advise_on_point(&route->program, point, alternatives->list, alternatives->count, &text);
    return text_release(&text);
}
