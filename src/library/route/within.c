#include "library/route/within.h"

#include "core/base/text.h"
#include "library/route/route.h"

sgb_route *route_within(const char *from, const char *to, const char *datum,
                        const char *const *options, struct message *error) {
    enum { MOST_OPTIONS = 8 };
    const char *list[MOST_OPTIONS + 3] = {NULL};
    struct text datums[2] = {0};
    size_t count = 0;
    for (; options && count < MOST_OPTIONS && options[count]; count++)
        list[count] = options[count];
    for (int end = 0; datum && end < 2; end++) {
        text_printf(&datums[end], "%s=%s", end ? "to-datum" : "datum", datum);
        list[count++] = text_string(&datums[end]);
    }
    sgb_route *route = NULL;
    if (datums[0].failed || datums[1].failed)
        (void)FAIL_MEMORY(error);
    else
        route = route_open(from, to, list, error);
    text_free(&datums[0]);
    text_free(&datums[1]);
    return route;
}
