/* The functions of sgb.h that speak of a route in English. */
#include "core/base/wording.h"
#include "library/route/public_error.h"
#include "library/route/route.h"

#include <stdio.h>

sgb_route *sgb_route_open(const char *from, const char *to, const char *const *options,
                          sgb_error *error) {
    struct message why;
    sgb_route *route = route_open(from, to, options, &why);
    if (!route)
        error_publish(error, &why);
    return route;
}

int sgb_route_helmert(const sgb_route *route, double values[7], sgb_error *error) {
    struct message why;
    const bool has_them = route_helmert(route, values, &why);
    if (!has_them)
        error_publish(error, &why);
    return has_them;
}

static void add_lines(const sgb_route *route,
                      void (*describe)(const sgb_route *, struct messages *), struct text *out) {
    struct messages lines = {0};
    describe(route, &lines);
    messages_word(&lines, ENGLISH, out);
    messages_free(&lines);
}

size_t sgb_route_describe(const sgb_route *route, char *buffer, size_t size) {
    struct text text = {0};
    add_lines(route, route_describe, &text);
    add_lines(route, route_describe_points, &text);
    size_t length = (size_t)snprintf(buffer, size, "%s", text.failed ? "" : text_string(&text));
    text_free(&text);
    return length;
}

static bool add_text(const sgb_route *route, sgb_text which, struct text *out,
                     struct message *error) {
    switch (which) {
    case SGB_TEXT_ROUTE:
        add_lines(route, route_describe, out);
        return true;
    case SGB_TEXT_POINTS:
        add_lines(route, route_describe_points, out);
        return true;
    case SGB_TEXT_CHOICES:
        add_lines(route, route_describe_choices, out);
        return true;
    case SGB_TEXT_PIPELINE:
        return route_pipeline(route, out, error);
    default:
        return FAIL(error, SGB_BAD_ARGUMENT, "unknown-route-text", "no such text of a route");
    }
}

char *sgb_route_text(const sgb_route *route, sgb_text which, sgb_error *error) {
    struct text text = {0};
    struct message why;
    if (!add_text(route, which, &text, &why)) {
        text_free(&text);
        error_publish(error, &why);
        return NULL;
    }
    char *result = text_release(&text);
    if (!result) {
        error_set_memory(&why);
        error_publish(error, &why);
    }
    return result;
}

char *sgb_route_advise(const sgb_route *route, const double point[3]) {
    struct message advice = {0};
    struct text text = {0};
    if (!route_advise(route, point, &advice))
        return NULL;
    message_word(&advice, ENGLISH, &text);
    return text_release(&text);
}
