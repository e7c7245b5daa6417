#include "adapter/crs.h"

#include "adapter/crs_checks.h"
#include "adapter/proj_string.h"
#include "base/name.h"
#include "catalogue/pipeline.h"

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
    bool number = name[0] && !name[strspn(name, "0123456789")];
    text_printf(&text, "%s%s%s", number ? "EPSG:" : "", name,
                strstr(name, "proj=") && !strpbrk(name, "[{") && !strstr(name, "type=crs")
                    ? " +type=crs"
                    : "");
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
    return proj_keep(scope, proj.create_geographic_crs_from_datum(context, proj.get_name(geodetic),
                                                                  datum, axes));
}

/* EPSG has "datums" that are an ellipsoid and no more. */
static bool is_registered(struct proj_scope *scope, const struct definition *definition) {
    static const char unspecified[] = "Not specified";
    const char *name = text_string(&definition->datum_name);
    if (strncmp(name, unspecified, strlen(unspecified)) == 0)
        return false;
    if (definition->datum_code.length)
        return true;
    const PJ_TYPE types[] = {PJ_TYPE_GEODETIC_REFERENCE_FRAME, PJ_TYPE_DATUM_ENSEMBLE};
    bool found = false;
    for (size_t i = 0; i < COUNT(types) && !found; i++) {
        PJ_OBJ_LIST *matches =
            proj.create_from_name(scope->context, NULL, name, &types[i], 1, false, 1, NULL);
        found = matches && proj.list_get_count(matches) > 0;
        proj.list_destroy(matches);
    }
    return found;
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
    definition->area = proj_area_of(scope, geographic);
    add_name(&definition->geographic_name, geographic);
    add_name(&definition->datum_name, datum);
    proj_add_code(&definition->datum_code, datum);
    definition->registered = is_registered(scope, definition);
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

static bool read_all(struct proj_scope *scope, const char *text, struct definition *definition,
                     sgb_error *error) {
    const PJ *crs = create_crs(scope, text), *bound = NULL;
    if (!crs)
        return FAIL(error, strstr(scope->complaint, "proj.db") ? SGB_SYSTEM_ERROR : SGB_NO_ROUTE,
                    "%s", scope->complaint[0] ? scope->complaint : "it is no CRS");
    if (proj.get_type(crs) == PJ_TYPE_BOUND_CRS) {
        bound = crs;
        crs = proj_keep(scope, proj.get_source_crs(scope->context, bound));
        read_binding(scope, bound, definition);
    }
    if (!crs_check(scope, crs, bound, &definition->kind, error) ||
        !proj_string_check(text, definition, error))
        return false;
    add_name(&definition->name, crs);
    read_own_code(scope, crs, definition);
    const PJ *geographic = plain_geographic(scope, crs);
    if (!geographic || !read_datum(scope, geographic, definition) ||
        !read_identity(scope, geographic, bound, definition) ||
        (definition->kind == SGB_PROJECTED && !read_projection(scope, geographic, crs, definition)))
        return FAIL(error, SGB_BAD_ARGUMENT, "PROJ cannot use %.100s: %s",
                    text_string(&definition->name), scope->complaint);
    return crs_check_figures(definition, error) &&
           (!(definition->projection.failed || definition->wkt.failed || definition->key.failed) ||
            FAIL_MEMORY(error));
}

bool crs_read(const char *text, struct definition *definition, sgb_error *error) {
    struct proj_scope scope;
    bool ok = proj_begin(&scope, NULL, error) && read_all(&scope, text, definition, error);
    proj_end(&scope);
    return ok;
}
