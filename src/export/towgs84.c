/* A route as the seven parameters of +towgs84, and how far those depart from it. */
#include "catalogue/pipeline.h"
#include "export/export.h"

/* The published numbers as a geocentric map: exact for Helmert legs, approximate for the rest. */
static struct affine approximate(const struct leg *leg, double epoch) {
    struct transformation linear = *leg->transformation;
    if (linear.method == METHOD_GRID) {
        struct chain parameters = chain_for_heights(leg);
        struct affine map = {0};
        for (size_t i = 0; i < parameters.count; i++) {
            struct affine next = approximate(&parameters.legs[i], epoch);
            map = affine_compose(&map, &next);
        }
        return map;
    }
    if (linear.method == METHOD_DIRECT)
        linear.helmert = (struct helmert){.rotation = {0, 0, linear.dlon_arcsec},
                                          .scale = linear.dh / leg->from->ellipsoid.a * 1e6};
    return leg_affine(&(struct leg){&linear, leg->from, leg->to, leg->reversed}, epoch);
}

static void note_departure(const sgb_route *route, const struct helmert *set, struct text *notes) {
    enum { CELLS = 200 };
    const struct area area = export_area(route);
    const struct affine map = affine_from_helmert(set);
    const struct ellipsoid figure = route->target.at.system->ellipsoid;
    double horizontal = 0, vertical = 0;
    for (int row = 0; row <= CELLS; row++)
        for (int column = 0; column <= CELLS; column++) {
            double point[3] = {area.south + (area.north - area.south) * row / CELLS,
                               area.west + (area.east - area.west) * column / CELLS, 0};
            double xyz[3], neu[3];
            geodetic_to_xyz(route->source.at.system->ellipsoid,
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
    text_printf(notes,
                "towgs84 departs from the route by up to %.4f m horizontally and %.4f m in height, "
                "on a lattice "
                "of %d by %d points over its area at height 0\n",
                ceil(horizontal * 1e4) / 1e4, ceil(vertical * 1e4) / 1e4, CELLS + 1, CELLS + 1);
}

bool export_towgs84(const sgb_route *route, struct text *out, struct text *notes,
                    sgb_error *error) {
    const struct endpoint *source = &route->source.at;
    if (!route->target.at.system->modern)
        return FAIL(error, SGB_BAD_ARGUMENT,
                    "towgs84 leads to WGS 84: give --to wgs84 or --to sirgas2000");
    if (source->projection.length || source->system->meridian != 0 || route_moves_points(route))
        return FAIL(error, SGB_BAD_ARGUMENT,
                    "towgs84 needs a geographic, UTM or geocentric --from, and no --to-epoch");
    struct affine map = {0};
    for (size_t i = 0; i < route->chain.count; i++) {
        if (route->chain.legs[i].transformation->method == METHOD_PROJ)
            return FAIL(error, SGB_BAD_ARGUMENT,
                        "for an operation of proj.db, use `projinfo --boundcrs-to-wgs84`");
        struct affine next = approximate(&route->chain.legs[i], route->options.epoch);
        map = affine_compose(&map, &next);
    }
    struct helmert set = affine_to_helmert(&map);
    double *values[] = {set.shift,        set.shift + 1,    set.shift + 2, set.rotation,
                        set.rotation + 1, set.rotation + 2, &set.scale};
    if (source->zone.number)
        text_printf(out, "+proj=utm +zone=%d%s", source->zone.number,
                    source->zone.south ? " +south" : "");
    else
        text_add(out, source->kind == SGB_GEOCENTRIC ? "+proj=geocent" : "+proj=longlat");
    pipeline_ellipsoid(out, source->system->ellipsoid);
    for (size_t i = 0; i < COUNT(values); i++) {
        *values[i] = round(*values[i] * 1e6) / 1e6 + 0.0;
        text_printf(out, "%s%.12g", i ? "," : " +towgs84=", *values[i]);
    }
    text_add(out, " +no_defs +type=crs");
    note_departure(route, &set, notes);
    return true;
}
