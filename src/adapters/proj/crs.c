#include "adapters/proj/crs.h"

#include "adapters/proj/arcinfo.h"
#include "adapters/proj/crs_checks.h"
#include "adapters/proj/crs_limits.h"
#include "adapters/proj/proj_db.h"
#include "adapters/proj/proj_string.h"
#include "adapters/proj/topocentric.h"
#include "core/base/name.h"
#include "core/catalogue/pipeline.h"

#include <string.h>

void crs_add_datum(struct proj_scope *scope, const PJ *crs, struct text *datum) {
    const PJ *object = proj_keep(scope, proj.crs_get_datum_forced(scope->context, crs));
    const size_t start = datum->length;
    if (object)
        proj_add_code(datum, object);
    if (object && datum->length == start)
        text_add(datum, proj.get_name(object));
}

bool crs_is_latitude_first(struct proj_scope *scope, const PJ *crs) {
    const struct axis first = crs_axis(scope, crs, 0);
    return strcmp(first.direction, "north") == 0 && fabs(first.unit - DEGREE) < 1e-12;
}

/* PROJ takes the nearest match for a bare name; only an exact one will do here. */
static PJ *create_crs(struct proj_scope *scope, const char *name) {
    struct text text = {0};
    const bool is_a_number = name[0] && !name[strspn(name, "0123456789")];
    const bool lacks_its_type =
        strstr(name, "proj=") && !strpbrk(name, "[{") && !strstr(name, "type=crs");
    text_printf(&text, "%s%s%s", is_a_number ? "EPSG:" : "", name,
                lacks_its_type ? " +type=crs" : "");
    scope->lacked_memory |= text.failed;
    bool bare = !strpbrk(text_string(&text), ":[{=");
    PJ *crs = proj_keep(scope, proj.create(scope->context, text_string(&text)));
    text_free(&text);
    if (crs && bare && !name_among(name, proj.get_name(crs))) {
        const PJ_TYPE type = PJ_TYPE_CRS;
        PJ_OBJ_LIST *aliased =
            proj.create_from_name(scope->context, NULL, name, &type, 1, false, 2, NULL);
        crs = aliased && proj.list_get_count(aliased) == 1
                  ? proj_keep(scope, proj.list_get(scope->context, aliased, 0))
                  : NULL;
        proj.list_destroy(aliased);
    }
    return crs && proj.is_crs(crs) ? crs : NULL;
}

/* The datum's 2D CRS with latitude first. A CRS that has that form keeps its code. */
static PJ *plain_geographic(struct proj_scope *scope, const PJ *crs) {
    PJ_CONTEXT *context = scope->context;
    PJ *geodetic = proj_keep(scope, proj.crs_get_geodetic_crs(context, crs));
    if (!geodetic || (proj.get_type(geodetic) == PJ_TYPE_GEOGRAPHIC_2D_CRS &&
                      crs_is_latitude_first(scope, geodetic)))
        return geodetic;
    PJ *datum = proj_keep(scope, proj.crs_get_datum(context, geodetic));
    datum = datum ? datum : proj_keep(scope, proj.crs_get_datum_ensemble(context, geodetic));
    PJ *axes = proj_keep(
        scope, proj.create_ellipsoidal_2D_cs(context, PJ_ELLPS2D_LATITUDE_LONGITUDE, NULL, 0));
    if (!datum || !axes)
        return NULL;
    return proj_keep(scope, proj.create_geographic_crs_from_datum(context, proj.get_name(geodetic),
                                                                  datum, axes));
}

/* The datum with its code, which proj.db may give for its name; NULL for one that PROJ does not
 * know. EPSG has "datums" that are an ellipsoid and no more. */
static const PJ *find_registered(struct proj_scope *scope, const PJ *datum,
                                 const struct definition *definition) {
    static const char unspecified[] = "Not specified";
    const char *name = text_string(&definition->datum_name);
    if (strncmp(name, unspecified, strlen(unspecified)) == 0)
        return NULL;
    if (definition->datum_code.length)
        return datum;
    const PJ_TYPE types[] = {PJ_TYPE_GEODETIC_REFERENCE_FRAME, PJ_TYPE_DATUM_ENSEMBLE};
    const PJ *found = NULL;
    for (size_t i = 0; i < COUNT(types) && !found; i++) {
        PJ_OBJ_LIST *matches =
            proj.create_from_name(scope->context, NULL, name, &types[i], 1, false, 1, NULL);
        if (matches && proj.list_get_count(matches) > 0)
            found = proj_keep(scope, proj.list_get(scope->context, matches, 0));
        proj.list_destroy(matches);
    }
    return found;
}

static bool states_an_area(struct proj_scope *scope, const PJ *crs) {
    double west = 0;
    return crs && proj.get_area_of_use(scope->context, crs, &west, NULL, NULL, NULL, NULL) &&
           west >= -180;
}

/* WKT seldom states an area for its datum. proj.db has one for the datum's own geographic CRS. */
static struct area area_of_datum(struct proj_scope *scope, const PJ *geographic,
                                 const PJ *registered) {
    if (states_an_area(scope, geographic))
        return proj_area_of(scope, geographic);
    const char *authority = registered ? proj.get_id_auth_name(registered, 0) : NULL,
               *code = registered ? proj.get_id_code(registered, 0) : NULL;
    PJ_OBJ_LIST *systems = authority && code
                               ? proj.query_geodetic_crs_from_datum(scope->context, NULL, authority,
                                                                    code, "geographic 2D")
                               : NULL;
    const PJ *first = systems && proj.list_get_count(systems) > 0
                          ? proj_keep(scope, proj.list_get(scope->context, systems, 0))
                          : NULL;
    proj.list_destroy(systems);
    return states_an_area(scope, first) ? proj_area_of(scope, first) : (struct area){0};
}

/* A name goes into messages, a line each. */
static void add_name(struct text *out, const PJ *object) {
    const char *name = proj.get_name(object);
    for (const char *c = name ? name : ""; *c; c++)
        text_add_bytes(out, (unsigned char)*c < ' ' ? " " : c, 1);
}

static bool read_datum(struct proj_scope *scope, const PJ *geographic,
                       struct definition *definition) {
    PJ_CONTEXT *context = scope->context;
    const PJ *datum = proj_keep(scope, proj.crs_get_datum_forced(context, geographic));
    double a = 0, rf = 0, meridian = 0, unit = 0;
    if (!datum)
        return false;
    proj.ellipsoid_get_parameters(
        context, proj_keep(scope, proj.get_ellipsoid(context, geographic)), &a, NULL, NULL, &rf);
    proj.prime_meridian_get_parameters(
        context, proj_keep(scope, proj.get_prime_meridian(context, geographic)), &meridian, &unit,
        NULL);
    definition->ellipsoid = (struct ellipsoid){a, rf > 0 ? 1 / rf : 0};
    definition->meridian = meridian * unit / DEGREE;
    add_name(&definition->geographic_name, geographic);
    add_name(&definition->datum_name, datum);
    proj_add_code(&definition->datum_code, datum);
    const PJ *registered = find_registered(scope, datum, definition);
    definition->registered = registered;
    definition->area = area_of_datum(scope, geographic, registered);
    return true;
}

static void read_own_code(struct proj_scope *scope, const PJ *crs, struct definition *definition) {
    const char *authority = proj.get_id_auth_name(crs, 0), *code = proj.get_id_code(crs, 0);
    const PJ *registered =
        authority && code
            ? proj_keep(scope, proj.create_from_database(scope->context, authority, code,
                                                         PJ_CATEGORY_CRS, false, NULL))
            : NULL;
    if (!registered)
        return;
    proj_add_code(&definition->code, registered);
    crs_add_datum(scope, registered, &definition->datum_of_code);
}

static void read_binding(struct proj_scope *scope, const PJ *bound, struct definition *definition) {
    PJ_CONTEXT *context = scope->context;
    const PJ *operation = proj_keep(scope, proj.crs_get_coordoperation(context, bound));
    const PJ *hub = proj_keep(scope, proj.get_target_crs(context, bound));
    double v[7] = {0};
    if (operation && hub && strcmp(proj.get_name(hub), "WGS 84") == 0 &&
        proj.coordoperation_get_towgs84_values(context, operation, v, COUNT(v), false))
        definition->binding = BOUND_BY_SHIFT;
    else
        definition->binding = operation && strstr(proj.get_name(operation), "SIRGAS 2000 (IBGE)")
                                  ? BOUND_BY_CHAIN
                                  : BOUND_OTHERWISE;
    definition->to_wgs84 = (struct helmert){{v[0], v[1], v[2]}, {v[3], v[4], v[5]}, v[6]};
}

static bool read_identity(struct proj_scope *scope, const PJ *geographic, const PJ *bound,
                          struct definition *definition) {
    PJ_CONTEXT *context = scope->context;
    const PJ *whole =
        !bound
            ? geographic
            : proj_keep(scope, proj.crs_create_bound_crs(
                                   context, geographic,
                                   proj_keep(scope, proj.get_target_crs(context, bound)),
                                   proj_keep(scope, proj.crs_get_coordoperation(context, bound))));
    const char *wkt = whole ? proj.as_wkt(context, whole, PJ_WKT2_2019, NULL) : NULL;
    if (!wkt)
        return false;
    text_add(&definition->wkt, wkt);
    crs_add_datum(scope, geographic, &definition->key);
    if (bound || !strchr(text_string(&definition->key), ':'))
        text_add(&definition->key, wkt); /* without a code, only the same text is the same datum */
    return true;
}

static bool read_projection(struct proj_scope *scope, const PJ *geographic, const PJ *crs,
                            struct definition *definition) {
    static const char from_degrees[] =
        "+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad +step ";
    PJ_CONTEXT *context = scope->context;
    const PJ *flat = proj_keep(scope, proj.crs_demote_to_2D(context, NULL, crs));
    PJ *conversion = flat ? proj_keep(scope, proj.create_crs_to_crs_from_pj(context, geographic,
                                                                            flat, NULL, NULL))
                          : NULL;
    PJ *east_first =
        conversion ? proj_keep(scope, proj.normalize_for_visualization(context, conversion)) : NULL;
    const char *pipeline =
        east_first ? proj.as_proj_string(context, east_first, PJ_PROJ_5, NULL) : NULL;
    if (!pipeline)
        return false;
    if (strncmp(pipeline, from_degrees, strlen(from_degrees)) == 0) {
        text_printf(&definition->projection, " +step %s", pipeline + strlen(from_degrees));
    } else {
        text_add(&definition->projection, " +step +proj=unitconvert +xy_in=rad +xy_out=deg");
        pipeline_add_steps(&definition->projection, pipeline);
    }
    const PJ *turned = proj_keep(scope, proj.normalize_for_visualization(context, flat));
    const char *wkt = proj.as_wkt(context, turned ? turned : flat, PJ_WKT2_2019, NULL);
    text_add(&definition->projected_wkt, wkt ? wkt : "");
    return true;
}

static bool fail_as_unusable(const struct proj_scope *scope, const struct definition *definition,
                             struct message *error) {
    return FAIL(error, SGB_BAD_ARGUMENT, "unusable-crs", "PROJ cannot use %.100s: %s",
                text_string(&definition->name), scope->complaint);
}

/* The text itself; or the string that WKT carries in a remark or extension, which PROJ obeys before
 * all else that the WKT says; or "". */
static const char *string_behind(struct proj_scope *scope, const char *text, const PJ *crs) {
    if (proj_string_recognise(text))
        return text;
    const char *string =
        strstr(text, "proj=") ? proj.as_proj_string(scope->context, crs, PJ_PROJ_5, NULL) : NULL;
    return string && !proj_string_is(string, "pipeline") ? string : "";
}

static bool read_coordinates(struct proj_scope *scope, const char *text, const PJ *crs,
                             const PJ *geographic, struct definition *definition,
                             struct message *error) {
    const char *string = string_behind(scope, text, crs);
    if (!proj_string_check_values(string, definition->kind, error))
        return false;
    if (definition->kind != SGB_PROJECTED)
        return true;
    if (topocentric_recognise(scope, crs, string))
        return topocentric_read(scope, crs, string, definition, error);
    if (!crs_check_parameters(scope, crs, error))
        return false;
    if (!read_projection(scope, geographic, crs, definition))
        return fail_as_unusable(scope, definition, error);
    return crs_check_steps(text_string(&definition->projection), error);
}

static bool read_all(struct proj_scope *scope, const char *text, struct definition *definition,
                     struct message *error) {
    if (proj_string_recognise(text) && proj_string_is(text, "pipeline"))
        return FAIL(error, SGB_BAD_ARGUMENT, "unsupported-crs",
                    "it is a pipeline, which says nothing of its datum. Give the CRS that it leads "
                    "to, or run it with cct");
    const PJ *crs = create_crs(scope, text), *bound = NULL;
    if (!crs && scope->complaint[0])
        return FAIL(error, SGB_NO_ROUTE, "unreadable-crs", "%s", scope->complaint);
    if (!crs)
        return FAIL(error, SGB_NO_ROUTE, "unreadable-crs", "it is no CRS");
    if (proj.get_type(crs) == PJ_TYPE_BOUND_CRS) {
        bound = crs;
        crs = proj_keep(scope, proj.get_source_crs(scope->context, bound));
        read_binding(scope, bound, definition);
    }
    if (!crs)
        return fail_as_unusable(scope, definition, error);
    if (!crs_check(scope, crs, bound, &definition->kind, error) ||
        !proj_string_check(text, definition, error))
        return false;
    add_name(&definition->name, crs);
    read_own_code(scope, crs, definition);
    const PJ *geographic = plain_geographic(scope, crs);
    if (!geographic || !read_datum(scope, geographic, definition) ||
        !read_identity(scope, geographic, bound, definition))
        return fail_as_unusable(scope, definition, error);
    return crs_check_figures(definition, error) &&
           read_coordinates(scope, text, crs, geographic, definition, error);
}

static bool read_with_proj(const char *text, struct definition *definition, struct message *error) {
    struct proj_scope scope;
    bool ok = proj_begin_with_database(&scope, error);
    if (ok)
        ok = read_all(&scope, text, definition, error);
    scope.lacked_memory |= definition_lacked_memory(definition);
    if (!proj_check_memory(&scope, error))
        ok = false;
    proj_end(&scope);
    return ok;
}

bool crs_read(const char *text, struct definition *definition, struct message *error) {
    if (!crs_check_limits(text, error))
        return false;
    if (!arcinfo_recognise(text))
        return read_with_proj(text, definition, error);
    struct text wkt = {0};
    bool ok = arcinfo_to_wkt(text, &wkt, error);
    if (ok)
        ok = read_with_proj(wkt.data, definition, error);
    text_free(&wkt);
    return ok;
}
