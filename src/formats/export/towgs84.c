/* A route as the seven parameters of +towgs84, and how far those depart from it. */
#include "core/catalogue/pipeline.h"
#include "formats/export/export.h"
#include "library/route/route.h"

static void note_departure(const sgb_route *route, const struct helmert *set,
                           struct messages *notes) {
    enum { CELLS = 200 };
    const struct area area = export_area(route);
    const struct affine map = affine_from_helmert(set);
    const struct ellipsoid figure = end_ellipsoid(sgb_route_target(route));
    double horizontal = 0, vertical = 0;
    for (int row = 0; row <= CELLS; row++)
        for (int column = 0; column <= CELLS; column++) {
            double point[3] = {area.south + (area.north - area.south) * row / CELLS,
                               area.west + (area.east - area.west) * column / CELLS, 0};
            double xyz[3], neu[3];
            geodetic_to_xyz(end_ellipsoid(sgb_route_source(route)),
                            (struct geodetic){point[0] * DEGREE, point[1] * DEGREE, 0}, xyz);
            affine_apply(&map, xyz);
            if (!export_probe(route, point, NULL))
                continue;
            geodetic_difference(figure,
                                (struct geodetic){point[0] * DEGREE, point[1] * DEGREE, point[2]},
                                geodetic_from_xyz(figure, xyz), neu);
            horizontal = fmax(horizontal, hypot(neu[0], neu[1]));
            vertical = fmax(vertical, fabs(neu[2]));
        }
    INFORM(notes, "towgs84-departure",
           "towgs84 departs from the route by up to %.4f m horizontally and %.4f m in height, on a "
           "lattice of %d by %d points over its area at height 0",
           ceil(horizontal * 1e4) / 1e4, ceil(vertical * 1e4) / 1e4, CELLS + 1, CELLS + 1);
}

bool export_towgs84(const sgb_route *route, const char *datum_option, struct text *out,
                    struct messages *notes, struct message *error) {
    const sgb_end *source = sgb_route_source(route);
    double values[7];
    if (!sgb_route_target(route)->modern)
        return FAIL(error, SGB_BAD_ARGUMENT, "towgs84-needs-modern-target",
                    "towgs84 leads to WGS 84: give %p or %p", REMEDY(datum_option, "wgs84"),
                    REMEDY(datum_option, "sirgas2000"));
    const bool has_another_projection = source->kind == SGB_PROJECTED && !source->utm_zone;
    if (has_another_projection || source->prime_meridian != 0)
        return FAIL(
            error, SGB_BAD_ARGUMENT, "towgs84-source-unsupported",
            "towgs84 needs a geographic, UTM or geocentric --from, with longitudes from Greenwich");
    if (!route_helmert(route, values, error))
        return false;
    if (source->utm_zone)
        text_printf(out, "+proj=utm +zone=%d%s", source->utm_zone,
                    source->utm_south ? " +south" : "");
    else
        text_add(out, source->kind == SGB_GEOCENTRIC ? "+proj=geocent" : "+proj=longlat");
    pipeline_ellipsoid(out, end_ellipsoid(source));
    for (size_t i = 0; i < COUNT(values); i++) {
        values[i] = round(values[i] * 1e6) / 1e6 + 0.0;
        text_printf(out, "%s%.12g", i ? "," : " +towgs84=", values[i]);
    }
    text_add(out, " +no_defs +type=crs");
    const struct helmert set = {.shift = {values[0], values[1], values[2]},
                                .rotation = {values[3], values[4], values[5]},
                                .scale = values[6]};
    note_departure(route, &set, notes);
    return true;
}
