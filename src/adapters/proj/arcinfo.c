#include "adapters/proj/arcinfo.h"

#include "core/base/name.h"
#include "core/base/number.h"
#include "core/catalogue/wkt.h"
#include "core/naming/datum_words.h"
#include "core/naming/zone.h"

#include <stdio.h>
#include <string.h>

#define SOUTHERN_FALSE_NORTHING 10e6

/* ---- The datum ---- */

/* The figures are EPSG's. Where the catalogue has one, a system of it stands for the figure. */
static const struct spheroid {
    const char *names, *system;
    struct ellipsoid figure;
} spheroids[] = {
    {"CLARKE1866", .figure = {6378206.4, 1 / 294.978698213898}}, /* first, as ArcInfo's default */
    {"SOUTHAMERICAN1969|SAD69|AUSTRALIAN|AUSTRALIANNATIONAL|GRS_1967_TRUNCATED", .system = "sad69"},
    {"GRS67|GRS1967", .figure = {6378160, 1 / 298.247167427}},
    {"INT1909|INTERNATIONAL1909|INT1924|INTERNATIONAL1924|INTERNATIONAL|HAYFORD",
     .system = "corrego"},
    {"GRS80|GRS1980", .system = "sirgas2000"},
    {"WGS84|WGS1984", .system = "wgs84"},
    {"WGS72|WGS1972", .system = "wgs72"},
    {"WGS66|NWL9D", .system = "nwl9d"}};

/* Those from abroad that GDAL reads in this form too, by the names that PROJ knows. */
static const struct foreign_datum {
    const char *names, *name, *spheroid;
} foreign_datums[] = {{"NAD27", "North_American_Datum_1927", "CLARKE1866"},
                      {"NAD83", "North_American_Datum_1983", "GRS80"},
                      {"ED50|EUR", "European_Datum_1950", "INT1909"},
                      {"GDA94", "Geocentric_Datum_of_Australia_1994", "GRS80"}};

struct geodetic_part {
    char title[3 * ARCINFO_LINE_SIZE];
    const char *datum_name; /* NULL for an unknown datum */
    struct ellipsoid ellipsoid;
};

static bool find_spheroid(const char *name, struct ellipsoid *ellipsoid) {
    for (const struct spheroid *s = spheroids; s < spheroids + COUNT(spheroids); s++)
        if (name_among(name, s->names)) {
            *ellipsoid = s->system ? system_find(s->system)->ellipsoid : s->figure;
            return true;
        }
    return false;
}

/* A last word may name ArcInfo's method of transformation, which says nothing of the datum. */
static void name_without_method(const char *value, char name[ARCINFO_LINE_SIZE]) {
    snprintf(name, ARCINFO_LINE_SIZE, "%s", value);
    char *last = strrchr(name, ' ');
    if (last && name_among(last, "THREE|SEVEN|NADCON"))
        *last = '\0';
}

static void find_datum(const char *value, struct geodetic_part *part) {
    char name[ARCINFO_LINE_SIZE];
    name_without_method(value, name);
    const struct system *system = system_of_datum_words(name);
    const char *own_title = *name ? name : "not stated";
    snprintf(part->title, sizeof part->title, "%s", system ? system->title : own_title);
    part->datum_name = system ? system->datum_name : NULL;
    part->ellipsoid = system ? system->ellipsoid : spheroids->figure;
    for (size_t i = 0; i < COUNT(foreign_datums); i++)
        if (name_among(name, foreign_datums[i].names)) {
            part->datum_name = foreign_datums[i].name;
            find_spheroid(foreign_datums[i].spheroid, &part->ellipsoid);
        }
}

/* A stated spheroid is kept even where it is not the datum's, so that the contradiction is seen. */
static bool read_geodetic(const struct arcinfo_lines *lines, struct geodetic_part *part,
                          struct message *error) {
    const char *axes_text = lines->values[ARCINFO_PARAMETERS],
               *spheroid = lines->values[ARCINFO_SPHEROID];
    double axes[2];
    find_datum(lines->values[ARCINFO_DATUM], part);
    if (*axes_text) {
        if (arcinfo_numbers(axes_text, axes, 2) != 2 || !(axes[1] > 0 && axes[1] <= axes[0]))
            return FAIL(error, SGB_BAD_DATA, "unreadable-crs",
                        "what follows Parameters on its line is not the two axes of a spheroid");
        part->ellipsoid = (struct ellipsoid){axes[0], 1 - axes[1] / axes[0]};
        return true;
    }
    const bool is_known =
        *spheroid ? find_spheroid(spheroid, &part->ellipsoid) : !!part->datum_name;
    if (is_known)
        return true;
    /* With these words in its name, nobody takes the datum for a known one on a guessed figure. */
    const size_t length = strlen(part->title);
    snprintf(part->title + length, sizeof part->title - length, ", on %s%s",
             *spheroid ? "the spheroid " : "no stated spheroid", spheroid);
    part->datum_name = NULL;
    return true;
}

static void add_geogcs(struct text *wkt, const struct geodetic_part *part) {
    const struct ellipsoid figure = part->ellipsoid;
    text_add(wkt, "GEOGCS[");
    wkt_string(wkt, part->title);
    text_add(wkt, ",DATUM[");
    wkt_string(wkt, part->datum_name ? part->datum_name : part->title);
    text_printf(wkt,
                ",SPHEROID[\"unnamed\",%.15g,%.14g]],PRIMEM[\"Greenwich\",0],"
                "UNIT[\"degree\",0.0174532925199433]]",
                figure.a, figure.f > 0 ? 1 / figure.f : 0);
}

/* ---- The projection ---- */

enum { MOST_OWN_PARAMETERS = 4 };

/* The parameters are in ArcInfo's order. A false easting and northing, in metres, follow them. */
static const struct map_method {
    const char *names, *title, *wkt_name;
    const char *parameters[MOST_OWN_PARAMETERS];
} methods[] = {
    {"TRANSVERSE|TRANSVERSE_MERCATOR", /* first, as UTM's */
     "Transverse Mercator",
     "Transverse_Mercator",
     {"scale_factor", "central_meridian", "latitude_of_origin"}},
    {"POLYCONIC", "Polyconic", "Polyconic", {"central_meridian", "latitude_of_origin"}},
    {"ALBERS",
     "Albers",
     "Albers_Conic_Equal_Area",
     {"standard_parallel_1", "standard_parallel_2", "longitude_of_center", "latitude_of_center"}},
    {"LAMBERT|LAMBERT_CONFORMAL_CONIC",
     "Lambert Conformal Conic",
     "Lambert_Conformal_Conic_2SP",
     {"standard_parallel_1", "standard_parallel_2", "central_meridian", "latitude_of_origin"}},
    {"MERCATOR", "Mercator", "Mercator_2SP", {"central_meridian", "standard_parallel_1"}}};

struct plane_part {
    const struct map_method *method;
    char title[32];
    double parameters[MOST_OWN_PARAMETERS], false_easting, false_northing;
    double unit; /* in metres */
};

static size_t own_parameter_count(const struct map_method *method) {
    size_t count = 0;
    while (count < MOST_OWN_PARAMETERS && method->parameters[count])
        count++;
    return count;
}

/* 0 when the keyword is absent, and NaN when its value is no number. */
static double number_of(const struct arcinfo_lines *lines, enum arcinfo_keyword keyword) {
    double number = 0;
    const char *value = lines->values[keyword];
    return !*value || number_parse(value, &number) ? number : NAN;
}

/* Writers differ on its sign. Read the wrong way, it takes every point beyond a pole. */
static bool is_shifted_south(const struct arcinfo_lines *lines) {
    return fabs(number_of(lines, ARCINFO_YSHIFT)) == SOUTHERN_FALSE_NORTHING;
}

/* Zone gives it, with a minus sign in the south; or else the parameters are a point in it. */
static bool read_zone(const struct arcinfo_lines *lines, struct zone *zone, struct message *error) {
    const double number = number_of(lines, ARCINFO_ZONE), lon = lines->parameters[0],
                 lat = lines->parameters[1];
    const bool by_number = number == round(number) && fabs(number) >= 1 && fabs(number) <= 60 &&
                           lines->parameter_count == 0;
    const bool by_point =
        number == 0 && lines->parameter_count == 2 && fabs(lon) <= 180 && fabs(lat) <= 90;
    if (!by_number && !by_point)
        return FAIL(error, SGB_BAD_DATA, "unreadable-crs",
                    "UTM takes either a Zone from 1 to 60, or a longitude and a latitude as its "
                    "parameters");
    *zone = by_number ? (struct zone){(int)fabs(number), number < 0} : zone_at(lat, lon);
    zone->south = zone->south || is_shifted_south(lines);
    return true;
}

static bool read_utm(const struct arcinfo_lines *lines, struct plane_part *part,
                     struct message *error) {
    struct zone zone;
    if (!read_zone(lines, &zone, error))
        return false;
    *part = (struct plane_part){.method = methods,
                                .parameters = {0.9996, 6 * zone.number - 183, 0},
                                .false_easting = 500e3,
                                .false_northing = zone.south ? SOUTHERN_FALSE_NORTHING : 0};
    snprintf(part->title, sizeof part->title, "UTM zone %d%c", zone.number, zone.south ? 'S' : 'N');
    return true;
}

static bool read_method(const struct arcinfo_lines *lines, struct plane_part *part,
                        struct message *error) {
    const char *name = lines->values[ARCINFO_PROJECTION];
    const struct map_method *method = methods;
    while (method < methods + COUNT(methods) && !name_among(name, method->names))
        method++;
    if (method == methods + COUNT(methods))
        return FAIL(error, SGB_BAD_DATA, "unreadable-crs",
                    "its Projection is none of GEOGRAPHIC, UTM, TRANSVERSE, POLYCONIC, ALBERS, "
                    "LAMBERT and MERCATOR");
    const size_t own = own_parameter_count(method);
    if (lines->parameter_count != own + 2)
        return FAIL(error, SGB_BAD_DATA, "unreadable-crs",
                    "%s takes %zu parameters, and it has %zu", method->title, own + 2,
                    lines->parameter_count);
    *part = (struct plane_part){.method = method,
                                .false_easting = lines->parameters[own],
                                .false_northing = lines->parameters[own + 1]};
    memcpy(part->parameters, lines->parameters, own * sizeof *part->parameters);
    snprintf(part->title, sizeof part->title, "%s", method->title);
    if (is_shifted_south(lines) && part->false_northing == 0)
        part->false_northing = SOUTHERN_FALSE_NORTHING;
    return true;
}

/* FEET are those of the US survey, and a number tells how many units make a metre. */
static bool read_unit(const struct arcinfo_lines *lines, double *metres, struct message *error) {
    const char *name = lines->values[ARCINFO_UNITS];
    const double in_a_metre = number_of(lines, ARCINFO_UNITS);
    if (!*name || name_among(name, "METERS|METER|METRES|METRE"))
        *metres = 1;
    else if (name_among(name, "FEET"))
        *metres = 1200.0 / 3937;
    else if (in_a_metre >= 1e-6 && in_a_metre <= 1e6)
        *metres = 1 / in_a_metre;
    else
        return FAIL(error, SGB_BAD_DATA, "unreadable-crs",
                    "its Units are not METERS, FEET or a number");
    return true;
}

static bool read_plane(const struct arcinfo_lines *lines, struct plane_part *part,
                       struct message *error) {
    const bool is_utm = name_among(lines->values[ARCINFO_PROJECTION], "UTM");
    if (!(is_utm ? read_utm(lines, part, error) : read_method(lines, part, error)))
        return false;
    return read_unit(lines, &part->unit, error);
}

static void add_projcs(struct text *wkt, const struct geodetic_part *geodetic,
                       const struct plane_part *plane) {
    char name[sizeof geodetic->title + sizeof " / " + sizeof plane->title];
    snprintf(name, sizeof name, "%s / %s", geodetic->title, plane->title);
    text_add(wkt, "PROJCS[");
    wkt_string(wkt, name);
    text_add(wkt, ",");
    add_geogcs(wkt, geodetic);
    text_printf(wkt, ",PROJECTION[\"%s\"]", plane->method->wkt_name);
    for (size_t i = 0; i < own_parameter_count(plane->method); i++)
        text_printf(wkt, ",PARAMETER[\"%s\",%.15g]", plane->method->parameters[i],
                    plane->parameters[i]);
    text_printf(wkt,
                ",PARAMETER[\"false_easting\",%.15g],PARAMETER[\"false_northing\",%.15g],"
                "UNIT[\"%s\",%.15g]]",
                plane->false_easting / plane->unit, plane->false_northing / plane->unit,
                plane->unit == 1 ? "metre" : "unnamed", plane->unit);
}

/* ---- The whole ---- */

/* ArcInfo adds Xshift and Yshift to the coordinates. GDAL does not, and files made by hand repeat
 * the false easting there, so only the shift that marks the southern hemisphere is sure. */
static bool check_shifts(const struct arcinfo_lines *lines, const struct plane_part *plane,
                         struct message *error) {
    const bool marks_the_south = is_shifted_south(lines) && plane->unit == 1 &&
                                 plane->false_northing == SOUTHERN_FALSE_NORTHING;
    if (number_of(lines, ARCINFO_XSHIFT) != 0)
        return FAIL(error, SGB_BAD_DATA, "unreadable-crs",
                    "programs disagree on an Xshift that is not 0");
    if (number_of(lines, ARCINFO_YSHIFT) != 0 && !marks_the_south)
        return FAIL(error, SGB_BAD_DATA, "unreadable-crs",
                    "programs disagree on a Yshift that is neither 0 nor the false northing of "
                    "10000000");
    return true;
}

static bool is_absent_or(const struct arcinfo_lines *lines, enum arcinfo_keyword keyword,
                         const char *names) {
    return !*lines->values[keyword] || name_among(lines->values[keyword], names);
}

static bool check_axes(const struct arcinfo_lines *lines, struct message *error) {
    if (!is_absent_or(lines, ARCINFO_ZUNITS, "NO|METERS|METER|METRES|METRE") &&
        number_of(lines, ARCINFO_ZUNITS) != 1)
        return FAIL(error, SGB_BAD_DATA, "unreadable-crs", "its Zunits are not metres");
    if (!is_absent_or(lines, ARCINFO_QUADRANT, "NE"))
        return FAIL(error, SGB_BAD_DATA, "unreadable-crs",
                    "its Quadrant turns the signs of its coordinates");
    return true;
}

static bool check_geographic(const struct arcinfo_lines *lines, struct message *error) {
    if (!is_absent_or(lines, ARCINFO_UNITS, "DD|DEGREES|DEGREE"))
        return FAIL(error, SGB_BAD_DATA, "unreadable-crs", "its Units are not DD, decimal degrees");
    if (lines->parameter_count)
        return FAIL(error, SGB_BAD_DATA, "unreadable-crs", "GEOGRAPHIC takes no parameters");
    return true;
}

static bool translate(const char *text, struct text *wkt, struct message *error) {
    struct arcinfo_lines lines;
    struct geodetic_part geodetic;
    struct plane_part plane = {0};
    if (!arcinfo_read_lines(text, &lines, error) || !read_geodetic(&lines, &geodetic, error))
        return false;
    const bool is_geographic = name_among(lines.values[ARCINFO_PROJECTION], "GEOGRAPHIC");
    if (!(is_geographic ? check_geographic(&lines, error) : read_plane(&lines, &plane, error)))
        return false;
    if (!check_shifts(&lines, &plane, error) || !check_axes(&lines, error))
        return false;
    if (is_geographic)
        add_geogcs(wkt, &geodetic);
    else
        add_projcs(wkt, &geodetic, &plane);
    return true;
}

bool arcinfo_to_wkt(const char *text, struct text *wkt, struct message *error) {
    if (translate(text, wkt, error))
        return !wkt->failed || FAIL_MEMORY(error);
    message_reword(error,
                   "it is in ArcInfo's form, but %p. Correct it, or name the system instead, as in "
                   "sad69/utm23s",
                   error);
    return false;
}
