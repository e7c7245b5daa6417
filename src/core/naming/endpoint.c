#include "core/naming/endpoint.h"

#include "core/base/name.h"
#include "core/catalogue/datum.h"
#include "core/catalogue/fit_format.h"
#include "core/catalogue/wkt.h"
#include "core/naming/repair.h"
#include "core/naming/suggest.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

struct opening {
    struct endpoint *endpoint;
    const struct endpoint_request *request;
    const struct naming_port *port;
    const struct system *assumed; /* by request->datum */
};

/* ---- A CRS ---- */

static bool fail_unknown(const char *name, const char *after, struct message *error) {
    struct text nearest = {0};
    suggest_systems(&nearest, name);
    error_set(error, SGB_BAD_ARGUMENT, "?", "unknown system '%.200s'%s: see `sgb list`%s", name,
              text_string(&nearest), after);
    text_free(&nearest);
    return false;
}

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

static bool settle_datum(const struct opening *opening, const char *text, struct message *error) {
    struct endpoint *endpoint = opening->endpoint;
    const char *role = opening->request->role;
    struct text reasons = {0}, warnings = {0};
    bool ok = recognise(&endpoint->definition, endpoint->flag, &endpoint->recognition, &reasons,
                        &warnings, error);
    endpoint->system = endpoint->recognition.system;
    if (ok && endpoint->system && !goes_without_saying(endpoint, text))
        text_printf(&endpoint->notes, "%s: %s, recognised by %s\n", role, endpoint->system->title,
                    text_string(&reasons));
    if (ok && !endpoint->system && endpoint->recognition.obey_shift)
        text_printf(&endpoint->notes,
                    "%s: a datum outside the catalogue, with a TOWGS84 of its own\n", role);
    text_add(&endpoint->notes, text_string(&warnings));
    endpoint->notes.failed |= reasons.failed || warnings.failed;
    if (ok && (!endpoint->system || endpoint->recognition.obey_shift))
        make_own_system(endpoint);
    text_free(&reasons);
    text_free(&warnings);
    return ok;
}

static bool open_crs(const struct opening *opening, const char *text, struct message *error) {
    struct endpoint *endpoint = opening->endpoint;
    struct text whole = {0};
    if (repair_geogcs(repair_init(text), &whole))
        text_printf(&endpoint->notes,
                    "%s: the CRS lacks PRIMEM and UNIT; Greenwich and degrees are assumed\n",
                    opening->request->role);
    bool ok = (!whole.failed || FAIL_MEMORY(error)) &&
              opening->port->read_crs(text_string(&whole), &endpoint->definition, error);
    text_free(&whole);
    endpoint->kind = endpoint->definition.kind;
    endpoint->own_projection = endpoint->kind == SGB_PROJECTED;
    endpoint->meridian = endpoint->definition.meridian;
    return ok && (opening->assumed || settle_datum(opening, text, error));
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
static bool open_local_grid(const struct opening *opening, struct message *error) {
    struct endpoint *endpoint = opening->endpoint;
    struct definition *definition = &endpoint->definition;
    const struct ellipsoid sphere = {6400e3, 0};
    if (opening->assumed || !name_among(opening->request->name, LOCAL_GRID))
        return FAIL(error, SGB_BAD_ARGUMENT, "?", "a local grid has no datum and no zone");
    *definition =
        (struct definition){.ellipsoid = sphere, .kind = SGB_PROJECTED, .area = AREA_WORLD};
    text_add(&definition->key, LOCAL_GRID);
    text_printf(&definition->projection, " +step +proj=eqc +R=%.0f", sphere.a);
    text_add(&definition->projected_wkt, "ENGCRS[\"local "
                                         "grid\",EDATUM[\"unknown\"],CS[Cartesian,2],AXIS[\"(E)\","
                                         "east],AXIS[\"(N)\",north],LENGTHUNIT[\"metre\",1]]");
    make_own_system(endpoint);
    endpoint->own.name = LOCAL_GRID;
    endpoint->own.title = "local grid";
    endpoint->own.local = endpoint->own_projection = endpoint->recognition.unknown = true;
    endpoint->kind = SGB_PROJECTED;
    return true;
}

static bool open_system(const struct opening *opening, const char *name, struct message *error) {
    if (system_unsupported(name))
        return FAIL(error, SGB_NO_ROUTE, "?", "%s", system_unsupported(name));
    if (find_in_catalogue(opening->endpoint, name))
        return true;
    if (name_among(name, LOCAL_GRID))
        return open_local_grid(opening, error);
    struct text content = {0};
    struct message why = {0};
    bool ok = opening->port->read_file(name, &content, &why);
    const bool from_file = content.length > 0;
    ok = ok && open_crs(opening, from_file ? content.data : name, &why);
    text_free(&content);
    if (ok)
        return true;
    if (why.status == SGB_SYSTEM_ERROR) /* the fault is not the CRS's */
        return fail_with(error, &why);
    const bool no_crs = why.status == SGB_NO_ROUTE;
    if (no_crs && from_file)
        return FAIL(error, SGB_BAD_DATA, "?",
                    "%s holds no CRS in WKT, PROJJSON or a PROJ string (%s). Name the system "
                    "instead, as in sad69/utm23s",
                    name, legacy_text(&why));
    if (no_crs && strpbrk(name, "[{="))
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "unknown system '%.200s': PROJ cannot read it (%s)", name, legacy_text(&why));
    if (no_crs)
        return fail_unknown(name, ", or give a code such as EPSG:4208", error);
    return FAIL(error, why.status, "?", "the %s CRS%s%s: %s", opening->request->role,
                from_file ? " in " : "", from_file ? name : "", legacy_text(&why));
}

/* What follows the last '/' of a name. It is not always a suffix: SAD69/96 is a name. */
struct suffix {
    bool present;
    sgb_kind kind;
    struct zone zone;
};

static bool read_suffix(const char *text, struct suffix *suffix, struct message *error) {
    enum zone_reading reading = zone_parse(text, strlen(text), &suffix->zone);
    if (name_among(text, "xyz|geocentric|geocêntrico|ecef"))
        *suffix = (struct suffix){.present = true, .kind = SGB_GEOCENTRIC};
    else if (name_among(text, "geo|geographic|latlon"))
        *suffix = (struct suffix){.present = true, .kind = SGB_GEOGRAPHIC};
    else if (reading == ZONE_READ)
        *suffix = (struct suffix){.present = true, .kind = SGB_PROJECTED, .zone = suffix->zone};
    else if (reading == ZONE_NO_HEMISPHERE)
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "'%s' does not give the hemisphere: write utm%ds or utm%dn", text,
                    suffix->zone.number, suffix->zone.number);
    else if (reading == ZONE_IMPOSSIBLE || name_among(text, "utm"))
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "'%s' is no UTM zone: write one like utm23s, 23K or mc45 (Brazil's central "
                    "meridians are 27 to 75 west, in steps of 6)",
                    text);
    return true;
}

static bool open_with_suffix(const struct opening *opening, struct message *error) {
    struct endpoint *endpoint = opening->endpoint;
    const char *name = opening->request->name;
    /* In WKT, JSON or the lines of ArcInfo's form, a slash is part of the text. */
    const bool is_whole = system_spelled(name) || strpbrk(name, "[{\r\n") || strstr(name, "://");
    const char *slash = is_whole ? NULL : strrchr(name, '/');
    struct suffix suffix = {0};
    if (slash && !read_suffix(slash + 1, &suffix, error))
        return false;
    char *base = strndup(name, slash && suffix.present ? (size_t)(slash - name) : strlen(name));
    bool ok = base ? open_system(opening, base, error) : FAIL_MEMORY(error);
    free(base);
    if (ok && suffix.present) {
        endpoint->kind = suffix.kind;
        endpoint->projection.zone = suffix.zone;
        endpoint->own_projection = false;
        if (suffix.kind != SGB_GEOGRAPHIC)
            endpoint->meridian = 0;
    }
    return ok;
}

/* ---- The end ---- */

static bool is_as_defined(const struct endpoint *endpoint) {
    return !endpoint_is_catalogued(endpoint) ||
           strcmp(text_string(&endpoint->definition.datum_code), endpoint->system->datum) == 0;
}

static void write_label(struct endpoint *endpoint) {
    const struct projection *projection = &endpoint->projection;
    const char *name = text_string(&endpoint->definition.name), *divide = strstr(name, " / ");
    const bool keeps_its_name = endpoint->own_projection && strcmp(name, "unknown") != 0;
    struct text *label = &endpoint->label;
    text_clear(label);
    if (endpoint->system->local)
        text_add(label, endpoint->system->title);
    else if (keeps_its_name && is_as_defined(endpoint) && divide && !endpoint->system->base)
        text_add(label, name);
    else if (projection->method == PROJECTION_UTM)
        text_printf(label, "%s / UTM zone %d%c", endpoint->system->title, projection->zone.number,
                    projection->zone.south ? 'S' : 'N');
    else if (endpoint->kind == SGB_PROJECTED)
        text_printf(label, "%s / %s", endpoint->system->title,
                    divide                                         ? divide + strlen(" / ")
                    : keeps_its_name                               ? name
                    : projection->method == PROJECTION_TOPOCENTRIC ? "topocentric"
                                                                   : "a projection of its own");
    else
        text_printf(label, "%s%s", endpoint->system->title,
                    endpoint->kind == SGB_GEOCENTRIC ? " geocentric" : "");
    if (endpoint->meridian != 0 && endpoint_is_catalogued(endpoint))
        text_printf(label, " (longitudes from %.10g)", endpoint->meridian);
}

void endpoint_move_to(struct endpoint *endpoint, const struct system *system) {
    const struct definition *definition = &endpoint->definition;
    endpoint->system = system;
    if (endpoint->own_projection)
        projection_of_steps(&endpoint->projection, text_string(&definition->projection),
                            definition->ellipsoid, system->ellipsoid);
    else if (endpoint->kind == SGB_PROJECTED)
        projection_of_zone(&endpoint->projection, endpoint->projection.zone, system->ellipsoid);
    write_label(endpoint);
}

static bool find_assumed(struct opening *opening, struct message *error) {
    const char *name = opening->request->datum;
    enum form form;
    if (!name)
        return true;
    opening->assumed = system_spelled(name) ? system_spelled(name) : system_find_crs(name, &form);
    if (!opening->assumed && system_unsupported(name))
        return FAIL(error, SGB_NO_ROUTE, "?", "%s", system_unsupported(name));
    return opening->assumed ||
           fail_unknown(name, ", and give a datum's name with no projection", error);
}

static void note_assumption(struct endpoint *endpoint, const struct opening *opening) {
    const struct ellipsoid stated = endpoint->definition.ellipsoid;
    text_printf(&endpoint->notes, "%s: %s, as %s says\n", opening->request->role,
                opening->assumed->title, endpoint->flag);
    if (stated.f > 0 && !ellipsoid_within_rounding(stated, opening->assumed->ellipsoid))
        text_printf(&endpoint->notes,
                    "warning: the CRS has another ellipsoid (a = %.10g m). That of %s is used.\n",
                    stated.a, opening->assumed->title);
}

bool endpoint_open(struct endpoint *endpoint, const struct endpoint_request *request,
                   const struct naming_port *port, struct message *error) {
    struct opening opening = {.endpoint = endpoint, .request = request, .port = port};
    *endpoint = (struct endpoint){.flag = request->flag};
    if (!find_assumed(&opening, error) || !open_with_suffix(&opening, error))
        return false;
    if (opening.assumed)
        note_assumption(endpoint, &opening);
    endpoint_move_to(endpoint, opening.assumed ? opening.assumed : endpoint->system);
    if (endpoint->projection.method == PROJECTION_TOPOCENTRIC)
        text_printf(&endpoint->notes,
                    "%s: topocentric, so its third coordinate is up from the origin's horizon, and "
                    "no height\n",
                    request->role);
    return !endpoint_lacked_memory(endpoint) || FAIL_MEMORY(error);
}

bool endpoint_lacked_memory(const struct endpoint *endpoint) {
    return endpoint->label.failed || endpoint->notes.failed || endpoint->projection.steps.failed ||
           definition_lacked_memory(&endpoint->definition);
}

void endpoint_free(struct endpoint *endpoint) {
    text_free(&endpoint->projection.steps);
    text_free(&endpoint->label);
    text_free(&endpoint->notes);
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
