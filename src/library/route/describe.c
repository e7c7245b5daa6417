/* The calls that describe a route. */
#include "adapters/proj/codes.h"
#include "library/route/private.h"
#include "library/route/route.h"

#include <string.h>

static void legacy(struct text *text, struct messages *out) {
    out->failed |= text->failed;
    legacy_add_lines(out, text_string(text));
    text_free(text);
}

void route_describe(const sgb_route *route, struct messages *out) {
    struct text text = {0};
    describe_route(&route->plan, &text);
    legacy(&text, out);
}

void route_summarise(const sgb_route *route, struct messages *out) {
    struct text text = {0}, cut = {0};
    describe_route(&route->plan, &text);
    for (const char *line = text_string(&text); *line; line = line_after(line)) {
        const size_t length = strcspn(line, "\n");
        const char *tail = memmem(line, length, " In use:", strlen(" In use:"));
        text_printf(&cut, "%.*s\n", (int)(tail ? (size_t)(tail - line) : length), line);
    }
    text_free(&text);
    legacy(&cut, out);
}

void route_describe_points(const sgb_route *route, struct messages *out) {
    struct text text = {0};
    describe_points(&route->program, &text);
    legacy(&text, out);
}

void route_describe_choices(const sgb_route *route, struct messages *out) {
    struct text text = {0};
    describe_choices(&route->program, &text);
    legacy(&text, out);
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

bool route_advise(const sgb_route *route, const double point[3], struct message *advice) {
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
        return false;
    advise_on_point(&route->program, point, alternatives->list, alternatives->count, &text);
    if (text.length)
        message_add(advice, "%s", text_string(&text));
    text_free(&text);
    return true;
}
