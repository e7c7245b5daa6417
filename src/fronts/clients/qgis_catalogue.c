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

/* Every function here gives NULL when memory runs out, and so does one that is given that NULL. */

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
    struct pipeline pipeline = {.out = &steps, .flavour = FLAVOUR_PORTABLE};
    if (leg.transformation->method != METHOD_REGIONS)
        pipeline_leg(&pipeline, &leg, SIRGAS2000_EPOCH);
    pipeline_need_radians(&pipeline, leg.to->ellipsoid);
    return take_text(&steps);
}

/* Returns the object, which takes the value over. If either is NULL, it frees both. */
static json_t *put(json_t *object, const char *key, json_t *value) {
    if (json_object_set_new(object, key, value) == 0)
        return object;
    json_decref(object);
    return NULL;
}

static json_t *string_or_null(const char *string) {
    return string ? json_string(string) : json_null();
}

static json_t *grid_files_of(const struct transformation *t) {
    return t->grid ? json_pack("[ss+]", t->grid, t->ibge_file, ".GSB") : json_array();
}

static json_t *link_of(struct leg leg);

static json_t *regions_of(struct leg leg) {
    const struct transformation *whole = leg.transformation;
    json_t *regions = json_array();
    if (whole->method != METHOD_REGIONS)
        return regions;
    for (size_t i = 0; transformation_region(whole, i); i++) {
        leg.transformation = transformation_region(whole, i);
        regions = append(regions, link_of(leg));
    }
    return regions;
}

static json_t *link_of(struct leg leg) {
    const struct transformation *t = leg.transformation;
    json_t *link = json_object();
    link = put(link, "id", json_string(t->id));
    link = put(link, "source", json_string(t->source));
    link = put(link, "accuracy", isnan(t->accuracy) ? json_null() : json_real(t->accuracy));
    link = put(link, "area", area_of(area_is_stated(t->area) ? t->area : catalogue_area));
    link = put(link, "up", steps_of(leg));
    link = put(link, "down", steps_of(leg_reverse(leg)));
    link = put(link, "is_affine", json_boolean(leg_is_affine(&leg)));
    link = put(link, "only_in_brazil", json_boolean(t->only_in_brazil));
    link = put(link, "grid_files", grid_files_of(t));
    return put(link, "regions", regions_of(leg));
}

/* The plugin takes no epoch, so it knows an ITRF only to refuse it. */
static json_t *system_of(const struct system *system) {
    const struct chain chain = chain_default(system, system_find("sad69"));
    const bool has_link = chain.count && !system->dynamic;
    struct text wkt = {0};
    wkt_geodetic(&wkt, system, FORM_2D, NULL);
    json_t *entry = json_object();
    entry = put(entry, "name", json_string(system->name));
    entry = put(entry, "title", json_string(system->title));
    entry = put(entry, "a", json_real(system->ellipsoid.a));
    entry = put(entry, "rf", json_real(1 / system->ellipsoid.f));
    entry = put(entry, "family", json_string(system_family(system)));
    entry = put(entry, "datum", json_string(system->datum));
    entry = put(entry, "wkt", take_text(&wkt));
    entry = put(entry, "base", string_or_null(system->base));
    entry = put(entry, "parent", has_link ? json_string(chain.legs->to->name) : json_null());
    entry = put(entry, "link", has_link ? link_of(chain.legs[0]) : json_null());
    entry = put(entry, "modern", json_boolean(system->modern));
    entry = put(entry, "dynamic", json_boolean(system->dynamic));
    return put(entry, "guarded", json_boolean(system_is_guarded(system)));
}

/* Copies the first of the names in "a|b", and returns the rest. */
static const char *take_name(const char *names, char name[NAME_MAX_FOLDED]) {
    const size_t length = strcspn(names, "|");
    snprintf(name, NAME_MAX_FOLDED, "%.*s", (int)length, names);
    return names[length] ? names + length + 1 : names + length;
}

/* Adds the system that each of the datum codes in "a|b" stands for. */
static json_t *add_codes(json_t *systems, const char *codes) {
    while (codes && *codes) {
        char code[NAME_MAX_FOLDED];
        codes = take_name(codes, code);
        systems = put(systems, code, json_string(system_of_datum_code(code)->name));
    }
    return systems;
}

/* The same for spellings, each under its folded form. */
static json_t *add_spellings(json_t *systems, const char *spellings) {
    while (spellings && *spellings) {
        char spelling[NAME_MAX_FOLDED], folded[NAME_MAX_FOLDED];
        spellings = take_name(spellings, spelling);
        name_fold(spelling, strlen(spelling), false, folded);
        systems = put(systems, folded, json_string(system_spelled(spelling)->name));
    }
    return systems;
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
    json_t *all = json_object();
    all = put(all, "axis_rounding", json_real(AXIS_ROUNDING_M));
    all = put(all, "inverse_flattening_rounding", json_real(INVERSE_FLATTENING_ROUNDING));
    all = put(all, "middle_latitude", json_real(MIDDLE_LATITUDE));
    all = put(all, "middle_longitude", json_real(MIDDLE_LONGITUDE));
    all = put(all, "same_shift", json_real(SAME_SHIFT));
    all = put(all, "most_between_modern_frames", json_integer(MOST_BETWEEN_MODERN_FRAMES));
    all = put(all, "least_easting", json_integer(LEAST_EASTING));
    all = put(all, "widest_zone", json_real(WIDEST_ZONE));
    all = put(all, "first_zone", json_integer(UTM_FIRST_ZONE));
    return put(all, "last_zone", json_integer(UTM_LAST_ZONE));
}

/* Each of "a|b", after the prefix. */
static json_t *append_each(json_t *array, const char *prefix, const char *list) {
    while (list && *list) {
        const size_t length = strcspn(list, "|");
        array = append(array, json_pack("s+%", prefix, list, length));
        list = list_after_item(list, length);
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
        codes = add_codes(codes, system->datum);
        for (size_t i = 0; i < COUNT(names); i++)
            spellings = add_spellings(spellings, names[i]);
    }
    for (size_t i = 0; i < catalogue_datum_count; i++) {
        spellings = add_spellings(spellings, catalogue_datums[i].spellings);
        codes = add_codes(codes, catalogue_datums[i].codes);
    }
    json_t *whole = json_object();
    whole = put(whole, "version", json_string(SGB_VERSION));
    whole = put(whole, "limits", limits());
    whole = put(whole, "area", area_of(catalogue_area));
    whole = put(whole, "systems", systems);
    whole = put(whole, "spellings", spellings);
    whole = put(whole, "datum_codes", codes);
    whole = put(whole, "outline", outline_of_brazil());
    whole = put(whole, "formats", file_formats());
    whole =
        put(whole, "sidecar_suffixes", append_each(json_array(), "", catalogue_sidecar_suffixes));
    text_take(json, whole ? json_dumps(whole, JSON_INDENT(1) | JSON_REAL_PRECISION(15)) : NULL);
    json_decref(whole);
}
