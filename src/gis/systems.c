#include "gis/systems.h"

#include "adapter/codes.h"
#include "adapter/within.h"
#include "base/name.h"
#include "catalogue/datum.h"

#include <math.h>

/* ---- Comparing two systems ---- */

static const char *const anywhere[] = {"allow-outside=yes", NULL};

static sgb_route *open_alone(const char *name, const char *datum, sgb_error *error) {
    return route_within(name, name, datum, anywhere, error);
}

/* A point that most of Brazil's systems hold. */
static void set_sample(sgb_kind kind, double point[3]) {
    point[0] = kind == SGB_PROJECTED ? 600e3 : -15;
    point[1] = kind == SGB_PROJECTED ? 8000e3 : -47;
    point[2] = 0;
}

static bool have_one_projection(const sgb_route *a, const sgb_route *b) {
    const double same_degrees = 1e-6;
    double at[2][3];
    for (int i = 0; i < 2; i++) {
        set_sample(sgb_route_source_kind(a), at[i]);
        sgb_route_locate(i ? b : a, 1, at[i], at[i] + 1, at[i] + 2, NULL);
    }
    const bool neither_holds_it = isnan(at[0][0]) && isnan(at[1][0]);
    return sgb_route_source_kind(a) == sgb_route_source_kind(b) &&
           (neither_holds_it
                ? strcmp(sgb_route_source(a)->projection, sgb_route_source(b)->projection) == 0
                : hypot(at[0][0] - at[1][0], at[0][1] - at[1][1]) < same_degrees);
}

static bool have_one_datum(const sgb_end *a, const sgb_end *b) {
    const struct system *first = system_of_end(a), *second = system_of_end(b);
    return first && second
               ? strcmp(first->datum, second->datum) == 0
               : !first && !second &&
                     (strcmp(a->datum, b->datum) == 0 || name_among(a->datum_name, b->datum_name));
}

static bool is_joined_to_nothing(const char *crs) {
    sgb_route *route = sgb_route_open(crs, "sirgas2000", NULL, NULL);
    sgb_route_close(route);
    return !route;
}

/* --from may name an adjustment of the file's datum, or the datum that the file leaves open. */
static bool may_stand_for(const sgb_end *given, const sgb_end *stated, const char *crs) {
    const struct system *named = system_of_end(given), *own = system_of_end(stated);
    const bool has_its_ellipsoid =
        ellipsoid_within_rounding((struct ellipsoid){given->semi_major_axis, given->flattening},
                                  (struct ellipsoid){stated->semi_major_axis, stated->flattening});
    return have_one_datum(given, stated) || (given->modern && stated->modern) ||
           (named && own && named->base && system_find(named->base) == own) ||
           (!own && has_its_ellipsoid && is_joined_to_nothing(crs));
}

/* ---- The source ---- */

struct source {
    const char *name;
    struct text datum; /* an option for the route, or empty */
};

static const char *given_datum(const struct gis_request *request) {
    for (const char *const *word = request->options; *word; word++)
        if (option_value(*word, "datum"))
            return option_value(*word, "datum");
    return NULL;
}

static bool refuse_contradiction(const sgb_route *given, const sgb_route *stated,
                                 const sgb_error *why, sgb_error *error) {
    const sgb_end *end = sgb_route_source(given);
    return FAIL(error, SGB_BAD_DATA,
                "%s%s, but --from says %s. If the file is right, leave --from out; if it is wrong, "
                "add --datum %s",
                stated ? "its CRS is " : "",
                stated ? sgb_route_source(stated)->label : why->message, end->label,
                end->catalogued ? end->name : "NAME");
}

/* A datum's name alone, as in --from sad69, leaves the file its projection. */
static bool weigh_from(const struct gis_request *request, const char *crs, struct source *source,
                       sgb_error *error) {
    const char *datum = given_datum(request);
    sgb_error why;
    sgb_route *given = open_alone(request->from, datum, error);
    if (!given)
        return false;
    sgb_route *stated = open_alone(crs, datum, &why);
    const sgb_end *end = sgb_route_source(given);
    const bool is_a_datum = stated && system_spelled(request->from);
    const bool agrees = stated && may_stand_for(end, sgb_route_source(stated), crs) &&
                        (is_a_datum || have_one_projection(given, stated));
    source->name = is_a_datum ? crs : request->from;
    if (is_a_datum && !datum)
        text_printf(&source->datum, "datum=%s", end->name);
    const bool ok = agrees || datum || refuse_contradiction(given, stated, &why, error);
    sgb_route_close(given);
    sgb_route_close(stated);
    return ok;
}

static sgb_route *open_from(const struct gis_request *request, const struct source *source,
                            const char *extra, sgb_error *error) {
    const char *options[80] = {NULL};
    size_t count = 0;
    for (; request->options[count] && count + 3 < COUNT(options); count++)
        options[count] = request->options[count];
    if (source->datum.length)
        options[count++] = source->datum.data;
    options[count] = extra;
    sgb_route *route = sgb_route_open(source->name, request->to, options, error);
    if (route && (sgb_route_source_kind(route) == SGB_GEOCENTRIC ||
                  sgb_route_target_kind(route) == SGB_GEOCENTRIC)) {
        error_set(error, SGB_BAD_ARGUMENT, "geocentric coordinates are converted only in tables");
        sgb_route_close(route);
        return NULL;
    }
    return route;
}

sgb_route *systems_open_route(const struct gis_request *request, const struct dataset *dataset,
                              OGRLayerH layer, const char *extra, sgb_error *error) {
    struct text crs = {0}, name = {0};
    dataset_add_crs(dataset, layer, &crs);
    struct source source = {.name = crs.length ? crs.data : request->from};
    const bool is_named =
        (source.name || FAIL(error, SGB_BAD_DATA,
                             "it has no CRS: name the system with --from, like sad69/utm23s")) &&
        (!crs.length || !request->from || weigh_from(request, crs.data, &source, error));
    sgb_route *route = is_named ? open_from(request, &source, extra, error) : NULL;
    dataset_add_name(dataset, layer, &name);
    if (!route)
        error_set(error, error->status, "%s: %s", text_string(&name), error->message);
    text_free(&name);
    text_free(&crs);
    text_free(&source.datum);
    return route;
}

/* ---- The target ---- */

static OGRSpatialReferenceH srs_from(const char *definition) {
    OGRSpatialReferenceH srs = gdal.OSRNewSpatialReference(NULL);
    gdal.OSRSetFromUserInput(srs, definition);
    return srs;
}

static OGRSpatialReferenceH with_heights(OGRSpatialReferenceH flat, const char *code) {
    struct text text = {0};
    text_printf(&text, "EPSG:%s", code);
    OGRSpatialReferenceH vertical = srs_from(text_string(&text)),
                         both = gdal.OSRNewSpatialReference(NULL);
    text_clear(&text);
    text_printf(&text, "%s + %s", gdal.OSRGetName(flat), gdal.OSRGetName(vertical));
    const bool is_made =
        gdal.OSRSetCompoundCS(both, text_string(&text), flat, vertical) == OGRERR_NONE;
    gdal.OSRRelease(vertical);
    gdal.OSRRelease(is_made ? flat : both);
    text_free(&text);
    return is_made ? both : flat;
}

OGRSpatialReferenceH systems_srs_of(const sgb_end *end, OGRSpatialReferenceH like) {
    struct text code = {0};
    if (strncmp(end->datum, "EPSG:", strlen("EPSG:")) == 0 && !strchr(end->datum, '['))
        registry_add_crs_code(end, &code);
    OGRSpatialReferenceH srs = srs_from(code.length ? code.data : end->wkt);
    const char *heights =
        like && gdal.OSRIsCompound(like) ? gdal.OSRGetAuthorityCode(like, "VERT_CS") : NULL;
    srs = heights ? with_heights(srs, heights) : srs;
    gdal.OSRSetAxisMappingStrategy(srs, OAMS_TRADITIONAL_GIS_ORDER);
    text_free(&code);
    return srs;
}

/* Whether the route from what a file says to what it should say is none at all. */
static bool is_no_change(const sgb_route *route) {
    const sgb_end *read = sgb_route_source(route), *meant = sgb_route_target(route);
    double before[3], after[3];
    set_sample(read->kind, before);
    set_sample(read->kind, after);
    const bool is_unmoved = sgb_transform(route, 1, after, after + 1, NULL, NULL)
                                ? strcmp(read->projection, meant->projection) == 0
                                : hypot(after[0] - before[0], after[1] - before[1]) <
                                      (read->kind == SGB_PROJECTED ? 1e-3 : 1e-8);
    return read->kind == meant->kind && have_one_datum(read, meant) && is_unmoved;
}

bool systems_check_written(const struct dataset *written, OGRLayerH layer, const sgb_end *end,
                           const char *format, sgb_error *error) {
    struct text crs = {0};
    dataset_add_crs(written, layer, &crs);
    sgb_route *route = crs.length ? sgb_route_open(crs.data, end->wkt, anywhere, NULL) : NULL;
    const bool is_true = route && is_no_change(route);
    const bool is_as_good =
        route && end->modern && strcmp(sgb_route_source(route)->name, "wgs84") == 0;
    if (!is_true)
        error_set(error, SGB_BAD_DATA,
                  "%s cannot record %s: it would read back as %s. Write a %s instead%s", format,
                  end->label, route ? sgb_route_source(route)->label : "another system, or none",
                  layer ? ".gpkg" : ".tif",
                  is_as_good ? ", or accept that name with --to-datum wgs84" : "");
    sgb_route_close(route);
    text_free(&crs);
    return is_true;
}
