#include "core/naming/projection.h"

#include "core/base/number.h"
#include "core/catalogue/pipeline.h"

#include <stdio.h>
#include <string.h>

static const char ellipsoid_words[] = " ellps a b rf f ";

/* One "+name" or "+name=value" of a pipeline. */
struct word {
    const char *start;
    size_t length;
    char name[24]; /* between spaces */
};

static bool next_word(const char **text, struct word *word) {
    word->start = *text + strspn(*text, " ");
    word->length = strcspn(word->start, " ");
    *text = word->start + word->length;
    if (word->length)
        snprintf(word->name, sizeof word->name, " %.*s ", (int)strcspn(word->start + 1, "= "),
                 word->start + 1);
    return word->length;
}

/* Whether the steps are the one projection, with no parameter but these and an ellipsoid. */
static bool is_only(const char *steps, const char *start, const char *parameters) {
    if (strncmp(steps, start, strlen(start)) != 0)
        return false;
    steps += strlen(start);
    for (struct word word; next_word(&steps, &word);)
        if (!strstr(parameters, word.name) && !strstr(ellipsoid_words, word.name))
            return false;
    return true;
}

/* 0 when it is absent. */
static double parameter(const char *steps, const char *name) {
    char digits[64];
    double value = 0;
    const char *found = strstr(steps, name);
    if (found)
        snprintf(digits, sizeof digits, "%.*s", (int)strcspn(found + strlen(name), " "),
                 found + strlen(name));
    return found && !number_parse(digits, &value) ? NAN : value;
}

/* As Web Mercator's older spelling is: its sphere is the projection's, and not the datum's. */
static bool is_on_a_sphere(const char *steps) {
    return strstr(steps, " +R") || (strstr(steps, " +f=") && parameter(steps, " +f=") == 0) ||
           (strstr(steps, " +b=") && parameter(steps, " +a=") == parameter(steps, " +b="));
}

static void add_on_ellipsoid(struct text *out, const char *steps, struct ellipsoid ellipsoid) {
    for (struct word word; next_word(&steps, &word);) {
        if (!strstr(ellipsoid_words, word.name))
            text_printf(out, " %.*s", (int)word.length, word.start);
        else if (strstr(" ellps a ", word.name))
            pipeline_ellipsoid(out, ellipsoid);
    }
}

void projection_of_zone(struct projection *projection, struct zone zone,
                        struct ellipsoid ellipsoid) {
    projection->method = PROJECTION_UTM;
    projection->zone = zone;
    text_clear(&projection->steps);
    pipeline_utm(&projection->steps, ellipsoid, zone.number, zone.south);
}

/* The adapter writes such steps in one way, with a geographic origin. */
static bool is_topocentric(const char *steps) {
    static const char start[] = " +step +proj=cart ";
    return strncmp(steps, start, strlen(start)) == 0 && strstr(steps, " +proj=topocentric ");
}

void projection_of_steps(struct projection *projection, const char *steps, struct ellipsoid stated,
                         struct ellipsoid ellipsoid) {
    const bool spherical = is_on_a_sphere(steps) && !is_topocentric(steps);
    if (!spherical && is_only(steps, " +step +proj=utm ", " zone south ")) {
        projection_of_zone(
            projection, (struct zone){(int)parameter(steps, " +zone="), strstr(steps, " +south")},
            ellipsoid);
        return;
    }
    projection->method = PROJECTION_BY_PROJ;
    text_clear(&projection->steps);
    if (spherical || (stated.a == ellipsoid.a && fabs(stated.f - ellipsoid.f) < 1e-15))
        text_add(&projection->steps, steps);
    else
        add_on_ellipsoid(&projection->steps, steps, ellipsoid);
    if (is_topocentric(steps)) {
        projection->method = PROJECTION_TOPOCENTRIC;
        projection->origin =
            (struct geodetic){parameter(steps, " +lat_0=") * DEGREE,
                              parameter(steps, " +lon_0=") * DEGREE, parameter(steps, " +h_0=")};
        return;
    }
    if (spherical || !is_only(steps, " +step +proj=poly ", " lat_0 lon_0 x_0 y_0 ") ||
        parameter(steps, " +lat_0=") != 0)
        return;
    projection->method = PROJECTION_POLYCONIC;
    projection->polyconic =
        (struct polyconic){.ellipsoid = ellipsoid,
                           .arc = meridian_arc_prepare(ellipsoid),
                           .meridian = remainder(parameter(steps, " +lon_0="), 360),
                           .false_easting = parameter(steps, " +x_0="),
                           .false_northing = parameter(steps, " +y_0=")};
}
