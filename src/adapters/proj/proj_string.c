#include "adapters/proj/proj_string.h"

#include "core/base/number.h"

#include <stdio.h>
#include <string.h>

/* The parameters of a CRS and of PROJ's projections, each between spaces. */
static const char parameters[] =
    " proj type title no_defs wktext init datum ellps a b rf f e es R "
    "R_A R_V R_a R_g R_h R_C R_lat_a R_lat_g"
    " pm towgs84 nadgrids geoidgrids geoid_crs axis units to_meter "
    "vunits vto_meter over geoc lon_wrap"
    " x_0 y_0 z_0 h_0 k k_0 lat_0 lat_1 lat_2 lat_3 lat_b lat_ts "
    "lon_0 lon_1 lon_2 lon_3 lonc zone south north"
    " algo alpha aperture approx asc_lon azi czech gamma gores guam h "
    "hyperbolic inc_angle lsat m M mode n"
    " no_cut no_off no_rot no_uoff north_square ns o_alpha o_lat_1 "
    "o_lat_2 o_lat_c o_lat_p o_lon_1 o_lon_2"
    " o_lon_c o_lon_p o_proj orient path phdg_0 plat_0 plon_0 ps_rev "
    "q rescale resolution rot_xy scrollx"
    " scrolly shape south_square sweep theta tilt UVtoST W X_0 Y_0 Z_0 ";

/* The start of the first word, after its plus sign; or the end of the text. */
static const char *first_word(const char *text) {
    return text + strspn(text, " \t\r\n+");
}

static size_t word_length(const char *word) {
    return strcspn(word, " \t\r\n");
}

static size_t name_length(const char *word) {
    return strcspn(word, " \t\r\n=");
}

static bool starts_with(const char *value, const char *start) {
    return value && strncmp(value, start, strlen(start)) == 0;
}

/* A title is free text, and runs on to the next plus sign. */
static const char *next_word(const char *word) {
    const size_t length = starts_with(word, "title=") ? strcspn(word, "+") : word_length(word);
    return first_word(word + length);
}

/* What follows the name's equals sign, up to the end of the text; NULL when the name is absent. */
static const char *value_of(const char *text, const char *name) {
    for (const char *word = first_word(text); *word; word = next_word(word)) {
        const size_t length = name_length(word);
        if (length == strlen(name) && starts_with(word, name))
            return word[length] == '=' ? word + length + 1 : word + length;
    }
    return NULL;
}

static bool is_parameter(const char *name, size_t length) {
    for (const char *at = parameters; at[1]; at = strchr(at + 1, ' '))
        if (strncmp(at + 1, name, length) == 0 && at[length + 1] == ' ')
            return true;
    return false;
}

static bool check_names(const char *text, struct message *error) {
    for (const char *word = first_word(text); *word; word = next_word(word)) {
        const size_t length = name_length(word);
        if (!is_parameter(word, length))
            return FAIL(
                error, SGB_BAD_ARGUMENT, "crs-parameter-ignored",
                "PROJ has no parameter +%.*s, and would pass over it. Correct it or take it away",
                (int)(length < 40 ? length : 40), word);
    }
    return true;
}

static bool check_axes(const char *text, sgb_kind kind, struct message *error) {
    const char *axes = value_of(text, "axis");
    if (!axes || starts_with(axes, "enu"))
        return true;
    if (proj_string_is(text, "topocentric"))
        return FAIL(error, SGB_BAD_ARGUMENT, "unsupported-axes",
                    "its axes are not east, north and up, as a topocentric CRS's must be. Convert "
                    "those coordinates, and take +axis away");
    const bool third_is_not_up = strnlen(axes, 3) == 3 && axes[2] != 'u';
    if (kind == SGB_GEOCENTRIC || third_is_not_up)
        return FAIL(error, SGB_BAD_ARGUMENT, "unsupported-axes",
                    "its +axis=%.3s turns a height or a geocentric axis round. Convert those "
                    "coordinates, and give the CRS with the usual axes",
                    axes);
    return true;
}

bool proj_string_recognise(const char *text) {
    return !strpbrk(text, "[{") && value_of(text, "proj");
}

bool proj_string_is(const char *text, const char *projection) {
    const char *name = value_of(text, "proj");
    return starts_with(name, projection) && word_length(name) == strlen(projection);
}

bool proj_string_number(const char *text, const char *name, double *number) {
    const char *value = value_of(text, name);
    char digits[64];
    *number = 0;
    if (!value)
        return false;
    snprintf(digits, sizeof digits, "%.*s", (int)word_length(value), value);
    if (!number_parse(digits, number))
        *number = NAN;
    return true;
}

/* ---- Parameters that PROJ knows, but ignores in some kinds of CRS ----
 * Each function that returns text gives the name of such a parameter, or NULL. */

static bool differs(const char *text, const char *name, double usual) {
    double number;
    return proj_string_number(text, name, &number) && number != usual;
}

/* A UTM zone fixes the origin and the scale. Files often repeat those values, which does no harm,
 * but PROJ would ignore different ones. */
static const char *contradiction_of_zone(const char *text) {
    double zone;
    const bool has_zone = proj_string_number(text, "zone", &zone);
    const struct {
        const char *name;
        double value;
    } fixed[] = {{"x_0", 500e3},
                 {"y_0", value_of(text, "south") ? 10e6 : 0},
                 {"k", 0.9996},
                 {"k_0", 0.9996},
                 {"lat_0", 0}};
    for (size_t i = 0; i < COUNT(fixed); i++)
        if (differs(text, fixed[i].name, fixed[i].value))
            return fixed[i].name;
    return has_zone && differs(text, "lon_0", 6 * zone - 183) ? "lon_0" : NULL;
}

static const char *first_not_zero(const char *text, const char *const *names) {
    while (*names && !differs(text, *names, 0))
        names++;
    return *names;
}

static const char *passed_over_in_geocentric(const char *text) {
    static const char *const offsets[] = {"lon_0", "lat_0", "h_0", "x_0", "y_0",
                                          "X_0",   "Y_0",   "Z_0", NULL};
    if (differs(text, "to_meter", 1) && !value_of(text, "units"))
        return "to_meter";
    return first_not_zero(text, offsets);
}

/* Only UTM turns +south into a false northing. */
static bool south_is_lost(const char *text) {
    const bool takes_it =
        proj_string_is(text, "utm") || proj_string_is(text, "ups") || proj_string_is(text, "leac");
    return value_of(text, "south") && !takes_it && !differs(text, "y_0", 0);
}

static const char *passed_over_in_topocentric(const char *text) {
    static const char *const false_origin[] = {"x_0", "y_0", NULL};
    if (differs(text, "k", 1))
        return "k";
    return differs(text, "k_0", 1) ? "k_0" : first_not_zero(text, false_origin);
}

static const char *passed_over_in_projected(const char *text) {
    static const char *const origin[] = {"X_0", "Y_0", "Z_0", NULL};
    const bool takes_a_height = proj_string_is(text, "col_urban") || proj_string_is(text, "sch");
    if (value_of(text, "geoc"))
        return "geoc";
    if (south_is_lost(text))
        return "south";
    if (proj_string_is(text, "topocentric"))
        return passed_over_in_topocentric(text);
    if (differs(text, "h_0", 0) && !takes_a_height)
        return "h_0";
    if (first_not_zero(text, origin))
        return first_not_zero(text, origin);
    return proj_string_is(text, "utm") ? contradiction_of_zone(text) : NULL;
}

static const char *passed_over(const char *text, sgb_kind kind) {
    if (differs(text, "z_0", 0))
        return "z_0";
    if (kind == SGB_GEOCENTRIC)
        return passed_over_in_geocentric(text);
    return kind == SGB_PROJECTED ? passed_over_in_projected(text) : NULL;
}

bool proj_string_check_values(const char *text, sgb_kind kind, struct message *error) {
    const char *name = passed_over(text, kind);
    if (!name)
        return true;
    return FAIL(error, SGB_BAD_ARGUMENT, "crs-parameter-ignored",
                "its +%s would have no effect in such a CRS. Take it away, and convert "
                "the coordinates first if they need it",
                name);
}

static bool is_same_word(const char *a, const char *b) {
    return word_length(a) == word_length(b) && strncmp(a, b, word_length(a)) == 0;
}

/* Of two values for one parameter, PROJ takes the first and ignores the second. */
static bool check_repeats(const char *text, struct message *error) {
    for (const char *word = first_word(text); *word; word = next_word(word)) {
        const size_t length = name_length(word);
        if (word[length] != '=')
            continue;
        char name[24];
        snprintf(name, sizeof name, "%.*s", (int)length, word);
        const char *first_value = value_of(text, name);
        if (first_value && !is_same_word(first_value, word + length + 1))
            return FAIL(error, SGB_BAD_ARGUMENT, "crs-parameter-ignored",
                        "it has two values for +%s. Take one away", name);
    }
    return true;
}

bool proj_string_check(const char *text, struct definition *definition, struct message *error) {
    if (!proj_string_recognise(text))
        return true;
    const char *datum = value_of(text, "datum"), *ellipsoid = value_of(text, "ellps");
    const bool has_a_radius = value_of(text, "a") || value_of(text, "R");
    const bool has_another_ellipsoid =
        ellipsoid && !starts_with(ellipsoid, "WGS84") && !starts_with(ellipsoid, "GRS80");
    definition->datum_by_default = !datum && !ellipsoid && !has_a_radius && !value_of(text, "init");
    definition->ellipsoid_ignored = starts_with(datum, "WGS84") && has_another_ellipsoid;
    if (!check_names(text, error))
        return false;
    if (!check_repeats(text, error))
        return false;
    return check_axes(text, definition->kind, error);
}
