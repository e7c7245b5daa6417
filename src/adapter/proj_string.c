#include "adapter/proj_string.h"

#include <string.h>

/* Those of a CRS and of PROJ's projections, each between spaces. */
static const char parameters[] = " proj type title no_defs wktext init datum ellps a b rf f e es R "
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
                                 " scrolly shape south_square sweep theta tilt UVtoST W ";

/* Moves `word` to the next one, without its plus sign, and returns the length of its name. */
static size_t next_name(const char **word) {
    *word += strspn(*word, " \t\r\n+");
    return strcspn(*word, " \t\r\n=");
}

static void skip_word(const char **word) {
    *word += strcspn(*word, " \t\r\n");
}

/* What follows the name's equals sign, up to the end of the text; NULL when the name is absent. */
static const char *value_of(const char *text, const char *name) {
    for (size_t length; (length = next_name(&text)) || *text; skip_word(&text))
        if (length == strlen(name) && strncmp(text, name, length) == 0)
            return text + length + (text[length] == '=');
    return NULL;
}

static bool is_parameter(const char *name, size_t length) {
    for (const char *at = parameters; at[1]; at = strchr(at + 1, ' '))
        if (strncmp(at + 1, name, length) == 0 && at[length + 1] == ' ')
            return true;
    return false;
}

/* A title is free text, and runs on to the next plus sign. */
static bool check_names(const char *text, sgb_error *error) {
    for (size_t length; (length = next_name(&text)) || *text; skip_word(&text)) {
        if (strncmp(text, "title=", strlen("title=")) == 0)
            text += strcspn(text, "+") - 1;
        else if (!is_parameter(text, length))
            return FAIL(
                error, SGB_BAD_ARGUMENT,
                "PROJ has no parameter +%.*s, and would pass over it. Correct it or take it away",
                (int)(length < 40 ? length : 40), text);
    }
    return true;
}

static bool check_axes(const char *text, sgb_kind kind, sgb_error *error) {
    const char *axes = value_of(text, "axis");
    const bool is_dropped =
        axes && (kind == SGB_GEOCENTRIC ? strncmp(axes, "enu", 3) != 0
                                        : strnlen(axes, 3) == 3 && axes[2] != 'u');
    return !is_dropped ||
           FAIL(error, SGB_BAD_ARGUMENT,
                "its +axis=%.3s turns a height or a geocentric axis round. Convert those "
                "coordinates, and give the CRS with the usual axes",
                axes);
}

static bool starts_with(const char *value, const char *start) {
    return value && strncmp(value, start, strlen(start)) == 0;
}

bool proj_string_check(const char *text, struct definition *definition, sgb_error *error) {
    if (strpbrk(text, "[{") || !value_of(text, "proj"))
        return true;
    const char *datum = value_of(text, "datum"), *ellipsoid = value_of(text, "ellps");
    definition->datum_by_default = !datum && !ellipsoid && !value_of(text, "a") &&
                                   !value_of(text, "R") && !value_of(text, "init");
    definition->ellipsoid_ignored = starts_with(datum, "WGS84") && ellipsoid &&
                                    !starts_with(ellipsoid, "WGS84") &&
                                    !starts_with(ellipsoid, "GRS80");
    return check_names(text, error) && check_axes(text, definition->kind, error);
}
