#include "route/endpoint.h"

#include "base/name.h"
#include "catalogue/wkt.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool find_utm_code(struct endpoint *endpoint, const char *name) {
    if (strncasecmp(name, "SGB:", 4) != 0)
        return false;
    char *end = NULL;
    long code = strtol(name + 4, &end, 10);
    for (struct doppler_crs crs = {0}; !*end && doppler_next(&crs);)
        if (crs.zone && system_utm_code(crs.system, crs.zone, crs.south) == code) {
            endpoint->system = crs.system;
            endpoint->kind = SGB_PROJECTED;
            endpoint->zone = (struct zone){crs.zone, crs.south};
            return true;
        }
    return false;
}

static bool open_system(struct endpoint *endpoint, const char *name, sgb_error *error) {
    enum form form = FORM_2D;
    if (system_unsupported(name))
        return FAIL(error, SGB_NO_ROUTE, "%s", system_unsupported(name));
    endpoint->system = system_find(name);
    if (!endpoint->system)
        endpoint->system = system_find_crs(name, &form);
    if (!endpoint->system)
        return find_utm_code(endpoint, name) || endpoint_open_crs(endpoint, name, error);
    endpoint->kind = form == FORM_XYZ ? SGB_GEOCENTRIC : SGB_GEOGRAPHIC;
    return true;
}

/* Reads what follows the last '/'. It is not always a suffix: SAD69/96 is a name. */
static bool read_suffix(const char *suffix, int *kind, struct zone *zone, sgb_error *error) {
    enum zone_reading reading = zone_parse(suffix, strlen(suffix), zone);
    if (name_among(suffix, "xyz|geocentric|geocêntrico|ecef"))
        *kind = SGB_GEOCENTRIC;
    else if (name_among(suffix, "geo|geographic|latlon"))
        *kind = SGB_GEOGRAPHIC;
    else if (reading == ZONE_READ)
        *kind = SGB_PROJECTED;
    else if (reading == ZONE_NO_HEMISPHERE)
        return FAIL(error, SGB_BAD_ARGUMENT,
                    "'%s' does not give the hemisphere: write utm%ds or utm%dn", suffix,
                    zone->number, zone->number);
    else if (reading == ZONE_IMPOSSIBLE || name_among(suffix, "utm"))
        return FAIL(error, SGB_BAD_ARGUMENT,
                    "'%s' is no UTM zone: write one like utm23s, 23K or mc45 (Brazil's central "
                    "meridians are 27 to 75 west, in steps of 6)",
                    suffix);
    return true;
}

bool endpoint_open(struct endpoint *endpoint, const char *name, sgb_error *error) {
    *endpoint = (struct endpoint){0};
    const char *slash = system_find(name) || strpbrk(name, "[{") ? NULL : strrchr(name, '/');
    if (strstr(name, "://"))
        slash = NULL;
    int kind = -1;
    struct zone zone = {0};
    if (slash && !read_suffix(slash + 1, &kind, &zone, error))
        return false;
    char *base = strndup(name, kind < 0 ? strlen(name) : (size_t)(slash - name));
    bool ok = base ? open_system(endpoint, base, error) : FAIL_MEMORY(error);
    free(base);
    if (!ok)
        return false;
    if (kind >= 0) {
        endpoint->kind = (sgb_kind)kind;
        endpoint->zone = kind == SGB_PROJECTED ? zone : (struct zone){0};
        text_clear(&endpoint->projection);
        text_clear(&endpoint->label);
    }
    if (endpoint->label.length == 0) {
        text_add(&endpoint->label, endpoint->system->title);
        if (endpoint->zone.number)
            text_printf(&endpoint->label, " / UTM zone %d%c", endpoint->zone.number,
                        endpoint->zone.south ? 'S' : 'N');
        else if (endpoint->kind == SGB_GEOCENTRIC)
            text_add(&endpoint->label, " geocentric");
    }
    return !endpoint->label.failed || FAIL_MEMORY(error);
}

void endpoint_free(struct endpoint *endpoint) {
    text_free(&endpoint->projection);
    text_free(&endpoint->projected_wkt);
    text_free(&endpoint->foreign_datum_name);
    text_free(&endpoint->label);
    text_free(&endpoint->foreign_name);
    text_free(&endpoint->foreign_datum);
    text_free(&endpoint->foreign_wkt);
}
