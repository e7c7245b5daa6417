#include "adapters/proj/crs_checks.h"

#include "core/base/language.h"
#include "core/base/name.h"
#include "core/base/number.h"

#include <stdio.h>
#include <string.h>

struct axis crs_axis(struct proj_scope *scope, const PJ *crs, int index) {
    struct axis axis = {"", "", 0};
    const PJ *axes = proj_keep(scope, proj.crs_get_coordinate_system(scope->context, crs));
    if (axes && index < proj.cs_get_axis_count(scope->context, axes))
        proj.cs_get_axis_info(scope->context, axes, index, NULL, NULL, &axis.direction, &axis.unit,
                              &axis.unit_name, NULL, NULL);
    return axis;
}

static bool points(struct axis axis, const char *direction) {
    return strcmp(axis.direction, direction) == 0;
}

/* PROJ's words for the usual directions are translated, and any other stays. */
static const char *direction_words(struct axis axis) {
    static const char *const words[] = {NC_("axis", "north"), NC_("axis", "south"),
                                        NC_("axis", "east"),  NC_("axis", "west"),
                                        NC_("axis", "up"),    NC_("axis", "down")};
    for (size_t i = 0; i < COUNT(words); i++)
        if (points(axis, language_words(ENGLISH, words[i])))
            return words[i];
    return axis.direction;
}

static bool check_kind(struct proj_scope *scope, const PJ *crs, sgb_kind *kind,
                       struct message *error) {
    const PJ_TYPE type = proj.get_type(crs);
    const bool angular = type == PJ_TYPE_GEOGRAPHIC_2D_CRS || type == PJ_TYPE_GEOGRAPHIC_3D_CRS;
    if (angular)
        *kind = SGB_GEOGRAPHIC;
    else
        *kind = type == PJ_TYPE_PROJECTED_CRS ? SGB_PROJECTED : SGB_GEOCENTRIC;
    if (type == PJ_TYPE_COMPOUND_CRS)
        return FAIL(
            error, SGB_BAD_ARGUMENT, "compound-crs",
            "%.100s has heights above a geoid. Name its horizontal CRS alone, and give %p to "
            "pass them through, or %p to convert them",
            proj.get_name(crs), OPTION("--no-height"), OPTION("--geoid"));
    const char *wkt = proj.as_wkt(scope->context, crs, PJ_WKT2_2019, NULL);
    if (wkt && strstr(wkt, "DERIVINGCONVERSION["))
        return FAIL(error, SGB_BAD_ARGUMENT, "unsupported-crs",
                    "it is derived from another CRS, as a rotated pole is. Convert to that one "
                    "with cs2cs first");
    if (angular || type == PJ_TYPE_PROJECTED_CRS || type == PJ_TYPE_GEOCENTRIC_CRS)
        return true;
    return FAIL(error, SGB_BAD_ARGUMENT, "crs-not-on-earth",
                "%.100s is not geographic, projected or geocentric, so it has no place on Earth. "
                "Name the system instead, as in sad69/utm23s; a local grid is `local`, with a fit "
                "from `sgb fit --model similarity` as --via",
                proj.get_name(crs));
}

static bool check_angles(struct proj_scope *scope, const PJ *crs, struct message *error) {
    for (int index = 0; index < 2; index++) {
        const struct axis axis = crs_axis(scope, crs, index);
        if (fabs(axis.unit - DEGREE) > 1e-9)
            return FAIL(error, SGB_BAD_ARGUMENT, "unsupported-units",
                        "the angles of %.100s are not degrees", proj.get_name(crs));
        if (!points(axis, "north") && !points(axis, "east"))
            return FAIL(
                error, SGB_BAD_ARGUMENT, "unsupported-axes",
                "its angles grow to the %p. Give the CRS with north and east axes; for angles "
                "without a sign, --hemisphere says where they lie",
                WORDS(direction_words(axis)));
    }
    /* PROJ keeps +lon_wrap, +over and +geoc in the string alone. */
    const char *text = proj.as_proj_string(scope->context, crs, PJ_PROJ_5, NULL);
    static const char *const extras[] = {" +lon_wrap", " +geoc", " +lon_0", " +to_meter"};
    for (size_t i = 0; text && i < COUNT(extras); i++)
        if (strstr(text, extras[i]))
            return FAIL(error, SGB_BAD_ARGUMENT, "unsupported-crs",
                        "it has%s, and sgb takes plain latitude and longitude", extras[i]);
    return true;
}

/* PROJ puts the east axis first, but not a west one, nor one after a south axis. */
static bool check_plane(struct proj_scope *scope, const PJ *crs, struct message *error) {
    const struct axis first = crs_axis(scope, crs, 0), second = crs_axis(scope, crs, 1);
    const bool northing_first = points(second, "east") || points(second, "west");
    return !northing_first || (points(first, "north") && points(second, "east")) ||
           FAIL(error, SGB_BAD_ARGUMENT, "unsupported-axes",
                "its axes are %p, then %p. Give the CRS with the east or west axis first",
                WORDS(direction_words(first)), WORDS(direction_words(second)));
}

static bool check_lengths(struct proj_scope *scope, const PJ *crs, sgb_kind kind,
                          struct message *error) {
    static const char *const geocentric[] = {"geocentricX", "geocentricY", "geocentricZ"};
    for (int index = kind == SGB_GEOCENTRIC ? 0 : 2; index < 3; index++) {
        const struct axis axis = crs_axis(scope, crs, index);
        const char *what =
            kind == SGB_GEOCENTRIC ? NC_("of a CRS", "coordinates") : NC_("of a CRS", "heights");
        if (axis.unit != 0 && axis.unit != 1)
            return FAIL(error, SGB_BAD_ARGUMENT, "unsupported-units",
                        "its %p are in the unit %.40s, and sgb takes metres. Convert them, and "
                        "give the CRS in metres",
                        WORDS(what), axis.unit_name);
        if (axis.unit != 0 && !points(axis, kind == SGB_GEOCENTRIC ? geocentric[index] : "up"))
            return FAIL(
                error, SGB_BAD_ARGUMENT, "unsupported-axes",
                "its axis %d points %p. Convert its %p, and give the CRS with the usual axes",
                index + 1, WORDS(direction_words(axis)), WORDS(what));
    }
    return true;
}

bool crs_parameter(struct proj_scope *scope, const PJ *crs, int index, struct crs_parameter *out) {
    const PJ *conversion =
        crs ? proj_keep(scope, proj.crs_get_coordoperation(scope->context, crs)) : NULL;
    *out = (struct crs_parameter){.name = ""};
    return conversion && index < proj.coordoperation_get_param_count(scope->context, conversion) &&
           proj.coordoperation_get_param(scope->context, conversion, index, &out->name, NULL,
                                         &out->code, &out->value, NULL, &out->unit, NULL, NULL,
                                         NULL, &out->category);
}

/* PROJ passes over a parameter whose name it does not know. Its value is then neither in the PROJ
 * string, nor in the CRS that is read back from that. */
static bool is_passed_over(struct proj_scope *scope, const PJ *crs,
                           const struct crs_parameter *given) {
    const bool may_be_a_default = given->value == 0 || given->value == 1;
    if (given->code || may_be_a_default)
        return false;
    const char *text = proj.as_proj_string(scope->context, crs, PJ_PROJ_5, NULL);
    if (!text)
        return false;
    const double tolerance = 1e-9 * fabs(given->value);
    struct crs_parameter other;
    for (const char *at = strchr(text, '='); at; at = strchr(at + 1, '=')) {
        char word[32];
        snprintf(word, sizeof word, "%.*s", (int)strcspn(at + 1, " "), at + 1);
        if (number_parse(word, &other.value) && fabs(other.value - given->value) < tolerance)
            return false;
    }
    const PJ *again = proj_keep(scope, proj.create(scope->context, text));
    for (int i = 0; crs_parameter(scope, again, i, &other); i++)
        if (fabs(other.value * other.unit - given->value * given->unit) < tolerance * given->unit)
            return false;
    return true;
}

/* A program that turns degrees into degrees again writes a meridian such as -2578. */
bool crs_check_parameters(struct proj_scope *scope, const PJ *crs, struct message *error) {
    static const char remedy[] = N_("Correct it, or name the system instead, as in sad69/utm23s");
    struct crs_parameter given;
    for (int i = 0; crs_parameter(scope, crs, i, &given); i++) {
        const double most_degrees = strcasestr(given.name, "latitude") ? 90 : 360,
                     degrees = given.value * given.unit / DEGREE;
        if (given.category && strcmp(given.category, "angular") == 0 &&
            !(fabs(degrees) <= most_degrees + 1e-9))
            return FAIL(error, SGB_BAD_DATA, "impossible-crs",
                        "its parameter '%.60s' is %g degrees, which is out of range. %p",
                        given.name, degrees, WORDS(remedy));
        if (is_passed_over(scope, crs, &given))
            return FAIL(error, SGB_BAD_DATA, "crs-parameter-ignored",
                        "PROJ does not know its parameter '%.60s', and would pass over it. %p",
                        given.name, WORDS(remedy));
    }
    return true;
}

/* PROJ passes over a grid written @name when it is not installed. */
static bool check_grids(struct proj_scope *scope, const PJ *bound, struct message *error) {
    const PJ *operation =
        bound ? proj_keep(scope, proj.crs_get_coordoperation(scope->context, bound)) : NULL;
    for (int i = 0;
         operation && i < proj.coordoperation_get_grid_used_count(scope->context, operation); i++) {
        const char *grid = "";
        proj.coordoperation_get_grid_used(scope->context, operation, i, &grid, NULL, NULL, NULL,
                                          NULL, NULL, NULL);
        if (strchr(grid, '@') && strcmp(grid, "@null") != 0)
            return FAIL(error, SGB_BAD_ARGUMENT, "optional-grid",
                        "its grid %.100s is optional, so the result would depend on what is "
                        "installed. Take the @ away",
                        grid);
    }
    return true;
}

bool crs_check(struct proj_scope *scope, const PJ *crs, const PJ *bound, sgb_kind *kind,
               struct message *error) {
    if (!check_kind(scope, crs, kind, error))
        return false;
    if (!check_lengths(scope, crs, *kind, error))
        return false;
    if (*kind == SGB_GEOGRAPHIC && !check_angles(scope, crs, error))
        return false;
    if (*kind == SGB_PROJECTED && !check_plane(scope, crs, error))
        return false;
    return check_grids(scope, bound, error);
}

/* PROJ takes any of its operations for the projection of a CRS. */
static bool has_a_map_projection(const char *steps) {
    static const char others[] =
        "affine|axisswap|cart|defmodel|deformation|geoc|geocent|geogoffset|gridshift|helmert|"
        "hgridshift|horner|latlon|latlong|longlat|lonlat|molobadekas|molodensky|noop|pipeline|pop|"
        "push|set|tinshift|topocentric|unitconvert|vertoffset|vgridshift|xyzgridshift";
    for (const char *at = strstr(steps, "+proj="); at; at = strstr(at, "+proj=")) {
        char name[32];
        at += strlen("+proj=");
        snprintf(name, sizeof name, "%.*s", (int)strcspn(at, " "), at);
        if (!name_among(name, others))
            return true;
    }
    return false;
}

/* Steps that set the height aside are 2D, whatever else they do. The QGIS plugin writes such. */
static bool depends_on_height(const char *steps) {
    static const char *const marks[] = {
        "+proj=sch ", "+proj=topocentric ", "+proj=cart ", "+proj=geocent ", "+s13=", "+s23="};
    if (strstr(steps, "+proj=push +v_3"))
        return false;
    for (size_t i = 0; i < COUNT(marks); i++)
        if (strstr(steps, marks[i]))
            return true;
    return false;
}

bool crs_check_steps(const char *steps, struct message *error) {
    static const char remedy[] = N_("Convert between it and latitude and longitude with cct");
    if (depends_on_height(steps))
        return FAIL(error, SGB_BAD_ARGUMENT, "unsupported-crs",
                    "its projection depends on the height, which sgb honours only in a topocentric "
                    "CRS. %p",
                    WORDS(remedy));
    return has_a_map_projection(steps) ||
           FAIL(error, SGB_BAD_ARGUMENT, "unsupported-crs",
                "it is an operation of PROJ, and no map projection. %p", WORDS(remedy));
}

bool crs_check_figures(const struct definition *definition, struct message *error) {
    const double earth = 6.37e6, most_shift_m = 1e5, most_rotation_arcsec = 3600,
                 most_scale_ppm = 1e4;
    const struct helmert *set = &definition->to_wgs84;
    if (!(fabs(definition->ellipsoid.a / earth - 1) < 0.01 && definition->ellipsoid.f < 0.01))
        return FAIL(error, SGB_BAD_DATA, "impossible-crs",
                    "its ellipsoid (a = %.10g m, f = %g) is not the Earth's",
                    definition->ellipsoid.a, definition->ellipsoid.f);
    if (!(fabs(definition->meridian) <= 180))
        return FAIL(error, SGB_BAD_DATA, "impossible-crs",
                    "its prime meridian is %g degrees, which is out of range",
                    definition->meridian);
    bool possible = fabs(set->scale) < most_scale_ppm;
    for (int axis = 0; axis < 3; axis++)
        possible = possible && fabs(set->shift[axis]) < most_shift_m &&
                   fabs(set->rotation[axis]) < most_rotation_arcsec;
    return possible || FAIL(error, SGB_BAD_DATA, "impossible-crs",
                            "its TOWGS84 is far beyond any shift between datums");
}
