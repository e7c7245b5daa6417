#include "library/route/within.h"

#include "library/route/private.h"

static sgb_route *open_on_datum(struct plan_request request, const char *datum,
                                struct message *error) {
    enum { MOST_OPTIONS = 8 };
    const char *list[MOST_OPTIONS + 3] = {NULL};
    struct text source_datum = {0}, target_datum = {0};
    size_t count = 0;
    for (; request.options && count < MOST_OPTIONS && request.options[count]; count++)
        list[count] = request.options[count];
    if (datum) {
        text_printf(&source_datum, "datum=%s", datum);
        text_printf(&target_datum, "to-datum=%s", datum);
        list[count] = text_string(&source_datum);
        list[count + 1] = text_string(&target_datum);
    }
    request.options = list;
    sgb_route *route = NULL;
    if (source_datum.failed || target_datum.failed)
        error_set_memory(error);
    else
        route = route_of_request(&request, error);
    text_free(&source_datum);
    text_free(&target_datum);
    return route;
}

sgb_route *route_within(const char *from, const char *to, const char *datum,
                        const char *const *options, struct message *error) {
    const struct plan_request request = {.from = from, .to = to, .options = options};
    return open_on_datum(request, datum, error);
}

sgb_route *route_within_target(const char *from, const char *to, const char *datum,
                               const char *const *options, struct message *error) {
    const struct plan_request request = {
        .from = from, .to = to, .options = options, .is_within_target = true};
    return open_on_datum(request, datum, error);
}
