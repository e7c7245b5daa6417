#include "adapters/proj/topocentric.h"

#include "adapters/proj/crs_checks.h"
#include "adapters/proj/proj_string.h"
#include "core/base/name.h"
#include "core/catalogue/pipeline.h"
#include "core/catalogue/wkt.h"

#include <string.h>

enum origin_part { LAT, LON, HEIGHT, X, Y, Z, ORIGIN_PARTS };

/* EPSG's parameters of its methods 9837 and 9836, and PROJ's names for them. */
static const struct {
    const char *name, *code, *in_a_string;
} parts[ORIGIN_PARTS] = {{"Latitude of topocentric origin", "8834", "lat_0"},
                         {"Longitude of topocentric origin", "8835", "lon_0"},
                         {"Ellipsoidal height of topocentric origin", "8836", "h_0"},
                         {"Geocentric X of topocentric origin", "8837", "X_0"},
                         {"Geocentric Y of topocentric origin", "8838", "Y_0"},
                         {"Geocentric Z of topocentric origin", "8839", "Z_0"}};

struct origin {
    double values[ORIGIN_PARTS]; /* in degrees and metres */
    bool given[ORIGIN_PARTS];
};

bool topocentric_recognise(struct proj_scope *scope, const PJ *crs, const char *string) {
    const PJ *conversion = proj_keep(scope, proj.crs_get_coordoperation(scope->context, crs));
    const char *name = NULL, *code = NULL;
    if (conversion)
        proj.coordoperation_get_method_info(scope->context, conversion, &name, NULL, &code);
    return proj_string_is(string, "topocentric") || (code && name_among(code, "9836|9837")) ||
           (name && name_among(name, "Geographic/topocentric conversions|"
                                     "Geocentric/topocentric conversions"));
}

static bool origin_of_string(const char *string, struct origin *origin, struct message *error) {
    for (int part = 0; part < ORIGIN_PARTS; part++) {
        origin->given[part] =
            proj_string_number(string, parts[part].in_a_string, &origin->values[part]);
        if (isnan(origin->values[part]))
            return FAIL(error, SGB_BAD_ARGUMENT, "unreadable-crs",
                        "its +%s is not a decimal number", parts[part].in_a_string);
    }
    return true;
}

static bool is_part(const struct crs_parameter *given, int part) {
    return given->code ? strcmp(given->code, parts[part].code) == 0
                       : name_among(given->name, parts[part].name);
}

static bool origin_of_parameters(struct proj_scope *scope, const PJ *crs, struct origin *origin,
                                 struct message *error) {
    struct crs_parameter given;
    for (int i = 0; crs_parameter(scope, crs, i, &given); i++) {
        int part = 0;
        while (part < ORIGIN_PARTS && !is_part(&given, part))
            part++;
        if (part == ORIGIN_PARTS || origin->given[part])
            return FAIL(error, SGB_BAD_DATA, "crs-parameter-ignored",
                        "its parameter '%.60s' has no place in a topocentric CRS. Take it away",
                        given.name);
        origin->values[part] = given.value * (part <= LON ? given.unit / DEGREE : given.unit);
        origin->given[part] = true;
    }
    return true;
}

/* As in PROJ, a height that is not given is 0. */
static bool locate_origin(const struct origin *origin, struct ellipsoid ellipsoid,
                          struct geodetic *place, struct message *error) {
    const bool *has = origin->given;
    const double *values = origin->values;
    const bool is_geographic = has[LAT] && has[LON] && !has[X] && !has[Y] && !has[Z],
               is_geocentric = has[X] && has[Y] && has[Z] && !has[LAT] && !has[LON] && !has[HEIGHT];
    if (!is_geographic && !is_geocentric)
        return FAIL(error, SGB_BAD_ARGUMENT, "topocentric-needs-origin",
                    "a topocentric CRS needs one origin: a latitude, a longitude and a height "
                    "(+lat_0, +lon_0, +h_0), or X, Y and Z (+X_0, +Y_0, +Z_0)");
    *place = is_geocentric
                 ? geodetic_from_xyz(ellipsoid, values + X)
                 : (struct geodetic){values[LAT] * DEGREE, values[LON] * DEGREE, values[HEIGHT]};
    const bool is_on_earth = fabs(place->lat) <= 90 * DEGREE && fabs(place->lon) <= 360 * DEGREE &&
                             fabs(place->h) <= SGB_HEIGHT_LIMIT;
    return is_on_earth || FAIL(error, SGB_BAD_DATA, "impossible-crs",
                               "its topocentric origin is no position on Earth. Correct it");
}

static bool has_plain_axes(struct proj_scope *scope, const PJ *crs) {
    for (int index = 0; index < 2; index++) {
        const struct axis axis = crs_axis(scope, crs, index);
        if (axis.unit != 1 || !name_among(axis.direction, "east|north"))
            return false;
    }
    return true;
}

static void add_steps(struct text *steps, struct ellipsoid ellipsoid, struct geodetic origin) {
    text_add(steps, " +step +proj=cart");
    pipeline_ellipsoid(steps, ellipsoid);
    text_printf(steps, " +step +proj=topocentric +lat_0=%.15g +lon_0=%.15g +h_0=%.15g",
                origin.lat / DEGREE, origin.lon / DEGREE, origin.h);
    pipeline_ellipsoid(steps, ellipsoid);
}

static void add_wkt(struct definition *definition, struct geodetic origin) {
    static const char degrees[] = "ANGLEUNIT[\"degree\",0.0174532925199433]",
                      metres[] = "LENGTHUNIT[\"metre\",1]";
    const double values[] = {origin.lat / DEGREE, origin.lon / DEGREE, origin.h};
    const struct system base = {.title = text_string(&definition->geographic_name),
                                .datum = text_string(&definition->datum_code),
                                .datum_name = text_string(&definition->datum_name),
                                .ellipsoid = definition->ellipsoid,
                                .ellipsoid_name = "unnamed",
                                .meridian = definition->meridian};
    struct text rest = {0};
    text_add(&rest, "BASEGEOGCRS[],CONVERSION[\"topocentric\",METHOD[\"Geographic/topocentric "
                    "conversions\",ID[\"EPSG\",9837]]");
    for (int part = LAT; part <= HEIGHT; part++)
        text_printf(&rest, ",PARAMETER[\"%s\",%.15g,%s,ID[\"EPSG\",%s]]", parts[part].name,
                    values[part], part == HEIGHT ? metres : degrees, parts[part].code);
    text_printf(&rest,
                "],CS[Cartesian,3],AXIS[\"topocentric East (U)\",east],AXIS[\"topocentric North "
                "(V)\",north],AXIS[\"topocentric height (W)\",up],%s",
                metres);
    wkt_rebase(&definition->projected_wkt, text_string(&rest), &base,
               text_string(&definition->name));
    definition->projected_wkt.failed |= rest.failed;
    text_free(&rest);
}

bool topocentric_read(struct proj_scope *scope, const PJ *crs, const char *string,
                      struct definition *definition, struct message *error) {
    struct origin origin = {0};
    struct geodetic place;
    const bool is_read = proj_string_is(string, "topocentric")
                             ? origin_of_string(string, &origin, error)
                             : origin_of_parameters(scope, crs, &origin, error);
    if (!is_read || !locate_origin(&origin, definition->ellipsoid, &place, error))
        return false;
    if (!has_plain_axes(scope, crs))
        return FAIL(error, SGB_BAD_ARGUMENT, "unsupported-axes",
                    "a topocentric CRS must be east, north and up in metres. Convert its "
                    "coordinates, and give it those axes");
    add_steps(&definition->projection, definition->ellipsoid, place);
    add_wkt(definition, place);
    return true;
}
