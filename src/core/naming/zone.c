#include "core/naming/zone.h"

#include "core/base/name.h"

#include <math.h>
#include <string.h>

/* Skips the first of `words` that the text starts with. */
static bool skip(const char **at, const char *words) {
    while (*words) {
        size_t length = strcspn(words, "|");
        if (strncmp(*at, words, length) == 0) {
            *at += length;
            return true;
        }
        words = list_after_item(words, length);
    }
    return false;
}

struct zone zone_at(double lat, double lon) {
    return (struct zone){(int)fmin(floor((lon + 180) / 6) + 1, 60), lat < 0};
}

enum zone_reading zone_parse(const char *text, size_t length, struct zone *zone) {
    char folded[NAME_MAX_FOLDED];
    if (!name_fold(text, length, false, folded))
        return ZONE_NOT_ONE;
    const char *at = folded;
    skip(&at, "utm");
    bool meridian = skip(&at, "mc|cm|meridianocentral|centralmeridian");
    skip(&at, "zone|zona|fuso");
    size_t digits = strspn(at, "0123456789");
    if (digits < 1 || digits > 3)
        return ZONE_NOT_ONE;
    int number = 0;
    for (size_t i = 0; i < digits; i++)
        number = 10 * number + (at[i] - '0');
    at += digits;
    if (meridian) {
        bool east = skip(&at, "east|leste|e");
        if (!east)
            skip(&at, "west|wgr|w|oeste|o");
        const bool is_central = number % 6 == 3;
        const int longitude = east ? number : -number;
        number = is_central ? (183 + longitude) / 6 : 0;
    }
    *zone = (struct zone){.number = number, .south = true};
    bool stated = true;
    if (skip(&at, "north|norte|n"))
        zone->south = false;
    else if (!meridian && *at && strchr("cdefghjklmpqrtuvwx", *at))
        zone->south = *at++ < 'n';
    else
        stated = skip(&at, "south|sul|s") || meridian;
    if (*at)
        return ZONE_NOT_ONE;
    if (number < 1 || number > 60)
        return ZONE_IMPOSSIBLE;
    return stated ? ZONE_READ : ZONE_NO_HEMISPHERE;
}
