#include "core/naming/endpoint.h"

#include "core/base/name.h"
#include "core/base/wording.h"
#include "core/catalogue/datum.h"
#include "core/catalogue/fit_format.h"
#include "core/catalogue/wkt.h"
#include "core/naming/repair.h"
#include "core/naming/suggest.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

struct endpoint_opening {
    struct endpoint *endpoint;
    const struct endpoint_request *request;
    const struct naming_port *port;
    const struct system *assumed; /* by request->datum */
    const char *suffix; /* the end of the name that gives its projection, from the slash; or "" */
};

/* ---- Names that mean nothing ---- */

/* A near name is a guess that only the user can confirm, so its remedy is partial. */
static bool fail_on_unknown_name(const char *name, const char *flag, const char *suffix,
                                 const struct message *advice, struct message *error) {
    const struct suggestions nearest = suggest_systems(name);
    error_set(error, SGB_BAD_ARGUMENT, "unknown-system", "unknown system '%.200s'%p%p", name,
              SUGGESTION_PHRASE(&nearest), COMMAND_ONLY(advice));
    for (size_t i = 0; i < nearest.count; i++) {
        char value[NAME_MAX_FOLDED];
        snprintf(value, sizeof value, "%s%s", nearest.names[i], suffix);
        message_attach(error, PARTIAL_REMEDY(flag, value));
    }
    return false;
}

static bool fail_as_unsupported(const char *name, struct message *error) {
    return FAIL(error, SGB_NO_ROUTE, "unsupported-system", "%p", WORDS(system_unsupported(name)));
}

/* ---- A CRS ---- */

static void make_own_system(struct endpoint *endpoint) {
    const struct definition *definition = &endpoint->definition;
    const struct helmert *shift = &definition->to_wgs84;
    const bool on_a_modern_ellipsoid =
        ellipsoid_within_rounding(definition->ellipsoid, system_find("wgs84")->ellipsoid);
    endpoint->own = (struct system){
        .name = text_string(&definition->geographic_name),
        .title = text_string(&definition->geographic_name),
        .ellipsoid = definition->ellipsoid,
        .ellipsoid_name = "unnamed",
        .meridian = definition->meridian,
        .datum = text_string(&definition->key),
        .datum_name = text_string(&definition->datum_name),
        .crs = {text_string(&definition->wkt)},
        .area = definition->area,
        .foreign = true,
        .modern = endpoint->recognition.obey_shift && on_a_modern_ellipsoid &&
                  hypot(hypot(shift->shift[0], shift->shift[1]), shift->shift[2]) < 1,
        .dynamic =
            definition->binding == UNBOUND && strstr(text_string(&definition->datum_name),
                                                     "International Terrestrial Reference Frame")};
    endpoint->system = &endpoint->own;
}

/* A plain code of one of the catalogue's own datums needs no reasons. */
static bool goes_without_saying(const struct endpoint *endpoint, const char *text) {
    return !strpbrk(text, "[{=") &&
           strcmp(text_string(&endpoint->definition.datum_code), endpoint->system->datum) == 0;
}

static bool settle_datum(const struct endpoint_opening *opening, const char *text,
                         struct message *error) {
    struct endpoint *endpoint = opening->endpoint;
    struct recognition *found = &endpoint->recognition;
    struct message reason = {0};
    struct messages warnings = {0};
    if (!recognise(&endpoint->definition, endpoint->flag, found, &reason, &warnings, error)) {
        messages_free(&warnings);
        return false;
    }
    endpoint->system = found->system;
    if (found->system && !goes_without_saying(endpoint, text))
        INFORM(&endpoint->notes, "datum-recognised", "%p: %p, recognised by %p",
               WORDS(endpoint->role), WORDS(found->system->title), &reason);
    if (!found->system && found->obey_shift)
        INFORM(&endpoint->notes, "datum-with-own-towgs84",
               "%p: a datum outside the catalogue, with a TOWGS84 of its own",
               WORDS(endpoint->role));
    messages_add_all(&endpoint->notes, &warnings);
    messages_free(&warnings);
    if (!found->system || found->obey_shift)
        make_own_system(endpoint);
    return true;
}

static bool read_definition(const struct endpoint_opening *opening, const char *text,
                            struct message *error) {
    struct endpoint *endpoint = opening->endpoint;
    struct text whole = {0};
    const bool was_repaired = repair_geogcs(repair_init(text), &whole);
    if (was_repaired)
        INFORM(&endpoint->notes, "crs-repaired",
               "%p: the CRS lacks PRIMEM and UNIT; Greenwich and degrees are assumed",
               WORDS(endpoint->role));
    bool is_read = false;
    if (whole.failed)
        error_set_memory(error);
    else
        is_read = opening->port->read_crs(text_string(&whole), &endpoint->definition, error);
    text_free(&whole);
    return is_read;
}

static bool open_crs(const struct endpoint_opening *opening, const char *text,
                     struct message *error) {
    struct endpoint *endpoint = opening->endpoint;
    if (!read_definition(opening, text, error))
        return false;
    endpoint->kind = endpoint->definition.kind;
    endpoint->own_projection = endpoint->kind == SGB_PROJECTED;
    endpoint->meridian = endpoint->definition.meridian;
    if (opening->assumed)
        return true;
    return settle_datum(opening, text, error);
}

/* Says which end and which file `why` is about. Unless it has a remedy of its own, the cure is to
 * name the system in another way. */
static bool fail_on_crs(const struct endpoint_opening *opening, const char *name, bool from_file,
                        struct message *why, struct message *error) {
    const struct endpoint_request *request = opening->request;
    const bool is_no_crs = why->status == SGB_NO_ROUTE;
    if (why->status == SGB_SYSTEM_ERROR) /* the fault is not the CRS's */
        return fail_with(error, why);
    if (is_no_crs && !from_file && !strpbrk(name, "[{="))
        return fail_on_unknown_name(name, request->name_flag, opening->suffix,
                                    PHRASE(": see `sgb list`, or give a code such as EPSG:4208"),
                                    error);
    if (is_no_crs && from_file)
        error_set(why, SGB_BAD_DATA, "unreadable-crs",
                  "%p holds no CRS in WKT, PROJJSON or a PROJ string (%p). Name the system "
                  "instead, as in sad69/utm23s",
                  AT_FILE(name), why);
    else if (is_no_crs)
        error_set(why, SGB_BAD_ARGUMENT, "unreadable-crs",
                  "unknown system '%.200s': PROJ cannot read it (%p)", name, why);
    else if (from_file)
        message_reword(why, "the %p CRS in %p: %p", WORDS(request->role), AT_FILE(name), why);
    else
        message_reword(why, "the %p CRS: %p", WORDS(request->role), why);
    struct remedy own;
    if (!message_remedy(why, 0, &own))
        message_attach(why, PARTIAL_REMEDY(request->name_flag, "SYSTEM"));
    return fail_with(error, why);
}

/* ---- A name ---- */

static bool find_utm_code(struct endpoint *endpoint, const char *name) {
    if (strncasecmp(name, "SGB:", 4) != 0)
        return false;
    char *end = NULL;
    long code = strtol(name + 4, &end, 10);
    for (struct doppler_crs crs = {0}; !*end && doppler_next(&crs);)
        if (crs.zone && system_utm_code(crs.system, crs.zone, crs.south) == code) {
            endpoint->system = crs.system;
            endpoint->kind = SGB_PROJECTED;
            endpoint->projection.zone = (struct zone){crs.zone, crs.south};
            return true;
        }
    return false;
}

static bool find_in_catalogue(struct endpoint *endpoint, const char *name) {
    enum form form = FORM_2D;
    endpoint->system = system_spelled(name);
    if (!endpoint->system)
        endpoint->system = system_find_crs(name, &form);
    if (!endpoint->system)
        return find_utm_code(endpoint, name);
    endpoint->kind = form == FORM_XYZ ? SGB_GEOCENTRIC : SGB_GEOGRAPHIC;
    return true;
}

/* Routes run between latitudes and longitudes, so a plane with no CRS is wrapped on a sphere. */
static bool open_local_grid(const struct endpoint_opening *opening, struct message *error) {
    struct endpoint *endpoint = opening->endpoint;
    struct definition *definition = &endpoint->definition;
    const struct ellipsoid sphere = {6400e3, 0};
    if (opening->assumed || !name_among(opening->request->name, LOCAL_GRID))
        return FAIL(error, SGB_BAD_ARGUMENT, "local-grid-has-no-datum",
                    "a local grid has no datum and no zone");
    *definition =
        (struct definition){.ellipsoid = sphere, .kind = SGB_PROJECTED, .area = AREA_WORLD};
    text_add(&definition->key, LOCAL_GRID);
    text_printf(&definition->projection, " +step +proj=eqc +R=%.0f", sphere.a);
    text_add(&definition->projected_wkt, "ENGCRS[\"local "
                                         "grid\",EDATUM[\"unknown\"],CS[Cartesian,2],AXIS[\"(E)\","
                                         "east],AXIS[\"(N)\",north],LENGTHUNIT[\"metre\",1]]");
    make_own_system(endpoint);
    endpoint->own.name = LOCAL_GRID;
    endpoint->own.title = N_("local grid");
    endpoint->own.local = true;
    endpoint->own_projection = true;
    endpoint->recognition.unknown = true;
    endpoint->kind = SGB_PROJECTED;
    return true;
}

static bool open_system(const struct endpoint_opening *opening, const char *name,
                        struct message *error) {
    if (system_unsupported(name))
        return fail_as_unsupported(name, error);
    if (find_in_catalogue(opening->endpoint, name))
        return true;
    if (name_among(name, LOCAL_GRID))
        return open_local_grid(opening, error);
    struct text content = {0};
    struct message why = {0};
    bool ok = opening->port->read_file(name, &content, &why);
    const bool from_file = content.length > 0;
    if (ok)
        ok = open_crs(opening, from_file ? content.data : name, &why);
    text_free(&content);
    if (!ok)
        return fail_on_crs(opening, name, from_file, &why, error);
    return true;
}

/* What follows the last '/' of a name. It is not always a suffix: SAD69/96 is a name. */
struct suffix {
    bool present;
    sgb_kind kind;
    struct zone zone;
};

/* The remedy keeps the system, which is the name up to `slash`, and leaves its zone to the user. */
static bool ask_for_zone(const struct endpoint_request *request, const char *slash,
                         struct message *error) {
    char base[NAME_MAX_FOLDED], value[NAME_MAX_FOLDED];
    snprintf(base, sizeof base, "%.*s", (int)(slash - request->name), request->name);
    const struct system *system = system_spelled(base);
    snprintf(value, sizeof value, "%s/%s", system ? system->name : "SYSTEM", N_("ZONE"));
    message_attach(error, PARTIAL_REMEDY(request->name_flag, value));
    return false;
}

static bool read_suffix(const struct endpoint_request *request, const char *slash,
                        struct suffix *suffix, struct message *error) {
    const char *text = slash + 1;
    enum zone_reading reading = zone_parse(text, strlen(text), &suffix->zone);
    if (name_among(text, "xyz|geocentric|geocêntrico|ecef")) {
        *suffix = (struct suffix){.present = true, .kind = SGB_GEOCENTRIC};
    } else if (name_among(text, "geo|geographic|latlon")) {
        *suffix = (struct suffix){.present = true, .kind = SGB_GEOGRAPHIC};
    } else if (reading == ZONE_READ) {
        *suffix = (struct suffix){.present = true, .kind = SGB_PROJECTED, .zone = suffix->zone};
    } else if (reading == ZONE_NO_HEMISPHERE) {
        error_set(error, SGB_BAD_ARGUMENT, "zone-lacks-hemisphere",
                  "'%s' does not give the hemisphere: write utm%ds or utm%dn", text,
                  suffix->zone.number, suffix->zone.number);
        return ask_for_zone(request, slash, error);
    } else if (reading == ZONE_IMPOSSIBLE || name_among(text, "utm")) {
        error_set(error, SGB_BAD_ARGUMENT, "unknown-zone",
                  "'%s' is no UTM zone: write one like utm23s, 23K or mc45 (Brazil's central "
                  "meridians are 27 to 75 west, in steps of 6)",
                  text);
        return ask_for_zone(request, slash, error);
    }
    return true;
}

static bool open_with_suffix(struct endpoint_opening *opening, struct message *error) {
    struct endpoint *endpoint = opening->endpoint;
    const char *name = opening->request->name;
    /* In WKT, JSON or the lines of ArcInfo's form, a slash is part of the text. */
    const bool is_whole = system_spelled(name) || strpbrk(name, "[{\r\n") || strstr(name, "://");
    const char *slash = is_whole ? NULL : strrchr(name, '/');
    struct suffix suffix = {0};
    if (slash && !read_suffix(opening->request, slash, &suffix, error))
        return false;
    opening->suffix = slash && suffix.present ? slash : "";
    char *base = strndup(name, strlen(name) - strlen(opening->suffix));
    if (!base)
        return FAIL_MEMORY(error);
    const bool is_open = open_system(opening, base, error);
    free(base);
    if (is_open && suffix.present) {
        endpoint->kind = suffix.kind;
        endpoint->projection.zone = suffix.zone;
        endpoint->own_projection = false;
        if (suffix.kind != SGB_GEOGRAPHIC)
            endpoint->meridian = 0;
    }
    return is_open;
}

/* ---- The end ---- */

static bool is_as_defined(const struct endpoint *endpoint) {
    return !endpoint_is_catalogued(endpoint) ||
           strcmp(text_string(&endpoint->definition.datum_code), endpoint->system->datum) == 0;
}

/* What follows the system's title in a label. The names of projections are EPSG's, in any language.
 */
static void add_form(struct message *phrase, const struct endpoint *endpoint, bool has_a_name) {
    const struct projection *projection = &endpoint->projection;
    const char *name = text_string(&endpoint->definition.name), *divide = strstr(name, " / ");
    if (projection->method == PROJECTION_UTM)
        message_add(phrase, " / UTM zone %d%c", projection->zone.number,
                    projection->zone.south ? 'S' : 'N');
    else if (endpoint->kind == SGB_GEOCENTRIC)
        message_add(phrase, " geocentric");
    else if (endpoint->kind != SGB_PROJECTED)
        return;
    else if (divide)
        message_add(phrase, "%s", divide);
    else if (has_a_name)
        message_add(phrase, " / %s", name);
    else if (projection->method == PROJECTION_TOPOCENTRIC)
        message_add(phrase, " / topocentric");
    else
        message_add(phrase, " / a projection of its own");
}

const struct message *label_phrase(struct message *phrase, const struct endpoint *endpoint) {
    const struct system *system = endpoint->system;
    const char *name = text_string(&endpoint->definition.name);
    const bool has_a_name = endpoint->own_projection && strcmp(name, "unknown") != 0;
    const bool name_says_all =
        has_a_name && is_as_defined(endpoint) && strstr(name, " / ") && !system->base;
    if (name_says_all)
        message_add(phrase, "%s", name);
    else
        message_add(phrase, "%p", WORDS(system->title));
    if (!name_says_all && !system->local)
        add_form(phrase, endpoint, has_a_name);
    if (endpoint->meridian != 0 && endpoint_is_catalogued(endpoint))
        message_add(phrase, " (longitudes from %.10g)", endpoint->meridian);
    return phrase;
}

void endpoint_move_to(struct endpoint *endpoint, const struct system *system) {
    const struct definition *definition = &endpoint->definition;
    endpoint->system = system;
    if (endpoint->own_projection)
        projection_of_steps(&endpoint->projection, text_string(&definition->projection),
                            definition->ellipsoid, system->ellipsoid);
    else if (endpoint->kind == SGB_PROJECTED)
        projection_of_zone(&endpoint->projection, endpoint->projection.zone, system->ellipsoid);
    text_clear(&endpoint->label);
    message_word(LABEL_PHRASE(endpoint), ENGLISH, &endpoint->label);
}

static bool find_assumed(struct endpoint_opening *opening, struct message *error) {
    const char *name = opening->request->datum;
    enum form form;
    if (!name)
        return true;
    opening->assumed = system_spelled(name);
    if (!opening->assumed)
        opening->assumed = system_find_crs(name, &form);
    if (opening->assumed)
        return true;
    if (system_unsupported(name))
        return fail_as_unsupported(name, error);
    return fail_on_unknown_name(
        name, opening->request->flag, "",
        PHRASE(": see `sgb list`, and give a datum's name with no projection"), error);
}

static void note_assumption(struct endpoint *endpoint, const struct system *assumed) {
    const struct ellipsoid stated = endpoint->definition.ellipsoid;
    INFORM(&endpoint->notes, "datum-given", "%p: %p, as %p says", WORDS(endpoint->role),
           WORDS(assumed->title), OPTION(endpoint->flag));
    if (stated.f > 0 && !ellipsoid_within_rounding(stated, assumed->ellipsoid))
        WARN(&endpoint->notes, "ellipsoid-replaced",
             "the CRS has another ellipsoid (a = %.10g m). That of %p is used.", stated.a,
             WORDS(assumed->title));
}

bool endpoint_open(struct endpoint *endpoint, const struct endpoint_request *request,
                   const struct naming_port *port, struct message *error) {
    struct endpoint_opening opening = {.endpoint = endpoint, .request = request, .port = port};
    *endpoint = (struct endpoint){.role = request->role, .flag = request->flag};
    if (!find_assumed(&opening, error))
        return false;
    if (!open_with_suffix(&opening, error))
        return false;
    if (opening.assumed)
        note_assumption(endpoint, opening.assumed);
    endpoint_move_to(endpoint, opening.assumed ? opening.assumed : endpoint->system);
    if (endpoint->projection.method == PROJECTION_TOPOCENTRIC)
        INFORM(&endpoint->notes, "topocentric-end",
               "%p: topocentric, so its third coordinate is up from the origin's horizon, and no "
               "height",
               WORDS(endpoint->role));
    if (endpoint_lacked_memory(endpoint))
        return FAIL_MEMORY(error);
    return true;
}

bool endpoint_lacked_memory(const struct endpoint *endpoint) {
    return endpoint->label.failed || endpoint->notes.failed || endpoint->projection.steps.failed ||
           definition_lacked_memory(&endpoint->definition);
}

void endpoint_free(struct endpoint *endpoint) {
    text_free(&endpoint->projection.steps);
    text_free(&endpoint->label);
    messages_free(&endpoint->notes);
    definition_free(&endpoint->definition);
}

void endpoint_wkt(const struct endpoint *endpoint, struct text *out) {
    const struct zone zone = endpoint->projection.zone;
    const char *projected = text_string(&endpoint->definition.projected_wkt);
    struct system system = *endpoint->system;
    if (system.meridian != endpoint->meridian) {
        system.meridian = endpoint->meridian;
        memset(system.crs, 0, sizeof system.crs);
    }
    if (zone.number)
        wkt_utm(out, &system, zone.number, zone.south);
    else if (endpoint->kind != SGB_PROJECTED)
        wkt_geodetic(out, &system, endpoint->kind == SGB_GEOCENTRIC ? FORM_XYZ : FORM_2D, NULL);
    else if (is_as_defined(endpoint))
        text_add(out, projected);
    else
        wkt_rebase(out, projected, &system, text_string(&endpoint->label));
}
