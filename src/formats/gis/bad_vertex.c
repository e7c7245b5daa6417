#include "formats/gis/bad_vertex.h"

#include "core/naming/zone.h"
#include "formats/table/spot.h"
#include "library/route/route.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define NAME_THE_CRS PARTIAL_REMEDY("--from", "SYSTEM", "--datum", "NAME")

/* Adds the options that put `crs` in the place of the file's, on the same datum. */
static void add_options(struct message *cause, const char *crs, const sgb_end *source) {
    if (source->catalogued) {
        message_add(cause, "%p", REMEDY("--from", crs, "--datum", source->name));
        return;
    }
    message_add(cause, "%p", PARTIAL_REMEDY("--from", crs, "--datum", "NAME"));
}

bool bad_vertex_easting(double x, double y, const sgb_end *source, struct message *cause) {
    error_set(cause, SGB_BAD_DATA, "impossible-easting",
              "the point (%.12g, %.12g) has no possible UTM easting", x, y);
    if (spot_is_sound(SGB_GEOGRAPHIC, y, x)) {
        const bool has_a_code = strncmp(source->crs, "EPSG:", strlen("EPSG:")) == 0;
        message_add(cause, ". The numbers look like degrees. If they are, give ");
        add_options(cause, has_a_code ? source->crs : "EPSG:4326", source);
    } else if (spot_is_sound(SGB_PROJECTED, 1000 * x, 1000 * y)) {
        char in_kilometres[64];
        snprintf(in_kilometres, sizeof in_kilometres, "+proj=utm +zone=%d%s +units=km",
                 source->utm_zone, source->utm_south ? " +south" : "");
        message_add(cause, ". The numbers look like kilometres. If they are, give ");
        add_options(cause, in_kilometres, source);
        message_doubt(cause, "--from"); /* a local plane has such numbers too */
    } else {
        message_add(cause, ". If the CRS is wrong, give the right one with --from and --datum");
        message_attach(cause, NAME_THE_CRS);
    }
    return false;
}

static bool looks_swapped(const sgb_route *route, const double point[3]) {
    const double swapped[] = {point[1], point[0], 0};
    return sgb_route_check(route, point) != SGB_OK && sgb_route_check(route, swapped) == SGB_OK;
}

static bool refuse_outside(const struct message *refusal, sgb_status status, const sgb_route *route,
                           const double point[3], struct message *cause) {
    struct message advice = {0};
    if (!route_advise(route, point, &advice))
        return FAIL_MEMORY(cause);
    if (status == SGB_OUTSIDE_GRID)
        error_set(cause, SGB_BAD_DATA, "outside-grid", "%p", refusal);
    else
        error_set(cause, SGB_BAD_DATA, "outside-area", "%p", refusal);
    if (!message_is_empty(&advice))
        message_add(cause, ". %p", &advice);
    return false;
}

bool bad_vertex_refused(double x, double y, sgb_status status, const sgb_route *route,
                        struct message *cause) {
    if (!cause)
        return false;
    const bool has_angles = sgb_route_source_kind(route) == SGB_GEOGRAPHIC;
    const double point[] = {has_angles ? y : x, has_angles ? x : y, 0};
    const struct message *refusal =
        PHRASE("the point (%.12g, %.12g) is refused: %p", x, y, WORDS(sgb_status_text(status)));
    if (has_angles && fabs(x) + fabs(y) > LEAST_EASTING) {
        error_set(cause, SGB_BAD_DATA, "not-in-degrees",
                  "%p. It is not in degrees, so give the right CRS with --from and --datum",
                  refusal);
        message_attach(cause, NAME_THE_CRS);
        return false;
    }
    if (looks_swapped(route, point))
        return FAIL(cause, SGB_BAD_DATA, "axes-swapped", "%p. Its axes look swapped", refusal);
    if (status == SGB_OUTSIDE_AREA || status == SGB_OUTSIDE_GRID)
        return refuse_outside(refusal, status, route, point, cause);
    return FAIL(cause, SGB_BAD_DATA, "not-a-position", "%p", refusal);
}
