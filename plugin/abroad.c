#include "abroad.h"

#include "core/base/number.h"

#include <stdio.h>
#include <string.h>

/* Longitudes that hold the continent and its islands, with a UTM zone to spare. */
enum { WESTMOST = -99, EASTMOST = -19 };

static bool area_lies_abroad(const struct host *host, PJ_CONTEXT *context, const PJ *crs) {
    double west = 0, east = 0;
    if (!host->get_area_of_use(context, crs, &west, NULL, &east, NULL, NULL) || west < -180)
        return false;
    const bool crosses_the_date_line = west > east;
    if (crosses_the_date_line)
        return west > EASTMOST && east < WESTMOST;
    return west > EASTMOST || east < WESTMOST;
}

static bool read_parameter(const char *definition, const char *start, double *value) {
    const char *at = strstr(definition, start);
    char word[32];
    if (!at)
        return false;
    at += strlen(start);
    snprintf(word, sizeof word, "%.*s", (int)strcspn(at, " "), at);
    return number_parse(word, value);
}

/* A meridian of 0 is what a map of the world has, and one from another prime meridian is no
 * longitude from Greenwich. */
static bool meridian_lies_abroad(const struct host *host, PJ_CONTEXT *context, const PJ *crs) {
    const char *definition = host->as_proj_string(context, crs, PJ_PROJ_5, NULL);
    double meridian = 0, zone = 0;
    if (!definition || strstr(definition, "+pm=") || strstr(definition, "+proj=longlat"))
        return false;
    if (read_parameter(definition, "+zone=", &zone))
        meridian = 6 * zone - 183;
    else if (!read_parameter(definition, "+lon_0=", &meridian) || meridian == 0)
        return false;
    if (meridian > 180)
        meridian -= 360;
    return meridian < WESTMOST || meridian > EASTMOST;
}

bool abroad_is_certain(const struct host *host, PJ_CONTEXT *context, const PJ *crs) {
    return area_lies_abroad(host, context, crs) || meridian_lies_abroad(host, context, crs);
}
