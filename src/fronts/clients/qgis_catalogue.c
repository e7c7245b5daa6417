#include "fronts/clients/qgis_catalogue.h"

#include "core/base/name.h"
#include "core/catalogue/datum.h"
#include "core/catalogue/formats.h"
#include "core/catalogue/pipeline.h"
#include "core/catalogue/wkt.h"
#include "core/naming/recognise.h"
#include "core/naming/zone.h"

#include <jansson.h>
#include <string.h>

/* Every function here gives NULL when memory runs out, and json_pack then does too. */

static json_t *take_text(struct text *text) {
    json_t *string = text->failed ? NULL : json_string(text_string(text));
    text_free(text);
    return string;
}

static json_t *append(json_t *array, json_t *item) {
    if (json_array_append_new(array, item) == 0)
        return array;
    json_decref(array);
    return NULL;
}

static json_t *area_of(struct area area) {
    return json_pack("[ffff]", area.south, area.north, area.west, area.east);
}

static json_t *steps_of(struct leg leg) {
    struct text steps = {0};
    struct pipeline pipeline = {&steps, FLAVOUR_PORTABLE, false};
    if (leg.transformation->method != METHOD_REGIONS)
        pipeline_leg(&pipeline, &leg, SIRGAS2000_EPOCH);
    pipeline_need(&pipeline, false, leg.to->ellipsoid);
    return take_text(&steps);
}

static json_t *link_of(struct leg leg) {
    const struct transformation *t = leg.transformation, *region = NULL;
    json_t *regions = json_array();
    for (size_t i = 0; t->method == METHOD_REGIONS && (region = transformation_region(t, i)); i++)
        regions = append(regions, link_of((struct leg){region, leg.from, leg.to, leg.reversed}));
    return json_pack("{ss ss so so so so sb sb so so}", "id", t->id, "source", t->source,
                     "accuracy", isnan(t->accuracy) ? json_null() : json_real(t->accuracy), "area",
                     area_of(area_is_stated(t->area) ? t->area : catalogue_area), "up",
                     steps_of(leg), "down", steps_of(leg_reverse(leg)), "is_affine",
                     leg_is_affine(&leg), "only_in_brazil", t->only_in_brazil, "grid_files",
                     t->grid ? json_pack("[ss+]", t->grid, t->ibge_file, ".GSB") : json_array(),
                     "regions", regions);
}

/* The plugin takes no epoch, so it knows an ITRF only to refuse it. */
static json_t *system_of(const struct system *system) {
    const struct chain chain = chain_default(system, system_find("sad69"));
    const bool has_link = chain.count && !system->dynamic;
    struct text wkt = {0};
    wkt_geodetic(&wkt, system, FORM_2D, NULL);
    return json_pack("{ss ss sf sf ss ss so ss? ss? so sb sb sb}", "name", system->name, "title",
                     system->title, "a", system->ellipsoid.a, "rf", 1 / system->ellipsoid.f,
                     "family", system_family(system), "datum", system->datum, "wkt",
                     take_text(&wkt), "base", system->base, "parent",
                     has_link ? chain.legs->to->name : NULL, "link",
                     has_link ? link_of(chain.legs[0]) : json_null(), "modern", system->modern,
                     "dynamic", system->dynamic, "guarded", system_is_guarded(system));
}

/* Adds what each of the names, "a|b", means to the C catalogue: as a code, or folded as a spelling.
 */
static json_t *add_meanings(json_t *meanings, const char *names, bool are_codes) {
    char name[NAME_MAX_FOLDED], folded[NAME_MAX_FOLDED];
    for (const char *at = names; meanings && at && *at;
         at += strlen(name) + (at[strlen(name)] == '|')) {
        snprintf(name, sizeof name, "%.*s", (int)strcspn(at, "|"), at);
        name_fold(name, strlen(name), false, folded);
        const struct system *system = (are_codes ? system_of_datum_code : system_spelled)(name);
        if (json_object_set_new(meanings, are_codes ? name : folded, json_string(system->name)) !=
            0) {
            json_decref(meanings);
            meanings = NULL;
        }
    }
    return meanings;
}

static json_t *outline_of_brazil(void) {
    static const double corners[][2] = {
#include "outline.inc"
    };
    json_t *outline = json_array();
    for (size_t i = 0; i < COUNT(corners); i++)
        outline = append(outline, json_pack("[ff]", corners[i][0], corners[i][1]));
    return outline;
}

static json_t *limits(void) {
    return json_pack("{sf sf sf sf sf si si sf si si}", "axis_rounding", AXIS_ROUNDING_M,
                     "inverse_flattening_rounding", INVERSE_FLATTENING_ROUNDING, "middle_latitude",
                     MIDDLE_LATITUDE, "middle_longitude", MIDDLE_LONGITUDE, "same_shift",
                     SAME_SHIFT, "most_between_modern_frames", MOST_BETWEEN_MODERN_FRAMES,
                     "least_easting", LEAST_EASTING, "widest_zone", WIDEST_ZONE, "first_zone",
                     UTM_FIRST_ZONE, "last_zone", UTM_LAST_ZONE);
}

/* Each of "a|b", after the prefix. */
static json_t *append_each(json_t *array, const char *prefix, const char *list) {
    while (list && *list) {
        const size_t length = strcspn(list, "|");
        array = append(array, json_pack("s+%", prefix, list, length));
        list += length + (list[length] == '|');
    }
    return array;
}

static json_t *file_formats(void) {
    json_t *formats = json_array();
    for (size_t i = 0; i < catalogue_format_count; i++) {
        const struct file_format *format = &catalogue_formats[i];
        json_t *extensions = append_each(json_array(), ".", format->extensions);
        extensions = append_each(extensions, ".", format->generic_extensions);
        json_t *sidecars = append_each(json_array(), ".", format->sidecars);
        const bool is_a_drawing = format->family == FAMILY_LAYER && format->label == LABEL_NONE;
        formats = append(
            formats, json_pack("{so so sb sb sb}", "extensions", extensions, "sidecars", sidecars,
                               "is_a_table", format->family == FAMILY_TABLE, "is_a_drawing",
                               is_a_drawing, "is_always_wgs84", format->label == LABEL_WGS84));
    }
    return formats;
}

void qgis_add_catalogue(struct text *json) {
    json_t *systems = json_array(), *spellings = json_object(), *codes = json_object();
    for (const struct system *system = catalogue_systems;
         system < catalogue_systems + catalogue_system_count; system++) {
        const char *const names[] = {system->datum_name, system->title, system->name};
        systems = append(systems, system_of(system));
        codes = add_meanings(codes, system->datum, true);
        for (size_t i = 0; i < COUNT(names); i++)
            spellings = add_meanings(spellings, names[i], false);
    }
    for (size_t i = 0; i < catalogue_datum_count; i++) {
        spellings = add_meanings(spellings, catalogue_datums[i].spellings, false);
        codes = add_meanings(codes, catalogue_datums[i].codes, true);
    }
    json_t *whole =
        json_pack("{ss so so so so so so so so}", "version", SGB_VERSION, "limits", limits(),
                  "area", area_of(catalogue_area), "systems", systems, "spellings", spellings,
                  "datum_codes", codes, "outline", outline_of_brazil(), "formats", file_formats(),
                  "sidecar_suffixes", append_each(json_array(), "", catalogue_sidecar_suffixes));
    text_take(json, whole ? json_dumps(whole, JSON_INDENT(1) | JSON_REAL_PRECISION(15)) : NULL);
    json_decref(whole);
}
