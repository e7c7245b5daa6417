/* Ends of a route that are given as a CRS for PROJ to read. */
#include "base/name.h"
#include "route/endpoint.h"

#include <stdlib.h>
#include <string.h>

static struct ellipsoid ellipsoid_of(struct proj_scope *scope, const PJ *crs) {
    double a = 0, rf = 0;
    proj.ellipsoid_get_parameters(scope->context,
                                  proj_keep(scope, proj.get_ellipsoid(scope->context, crs)), &a,
                                  NULL, NULL, &rf);
    return (struct ellipsoid){a, rf > 0 ? 1 / rf : 0};
}

struct area area_of_object(struct proj_scope *scope, const PJ *object) {
    struct area area;
    bool known = proj.get_area_of_use(scope->context, object, &area.west, &area.south, &area.east,
                                      &area.north, NULL) &&
                 area.west >= -180;
    return known ? area : AREA_WORLD;
}

const struct system *system_of_crs(struct proj_scope *scope, const PJ *crs, struct text *datum) {
    const PJ *object = proj_keep(scope, proj.crs_get_datum_forced(scope->context, crs));
    if (!object)
        return NULL;
    proj_add_code(datum, object);
    if (datum->length == 0)
        text_add(datum, proj.get_name(object));
    struct ellipsoid figure = ellipsoid_of(scope, crs);
    for (size_t i = 0; i < catalogue_system_count; i++) {
        const struct system *system = &catalogue_systems[i];
        if ((strcmp(text_string(datum), system->datum) == 0 ||
             name_among(proj.get_name(object), system->datum_name)) &&
            figure.a == system->ellipsoid.a && fabs(figure.f - system->ellipsoid.f) < 1e-10)
            return system;
    }
    return NULL;
}

static bool first_axis(struct proj_scope *scope, const PJ *crs, const char **direction) {
    double unit = 0;
    const PJ *axes = proj_keep(scope, proj.crs_get_coordinate_system(scope->context, crs));
    return axes &&
           proj.cs_get_axis_info(scope->context, axes, 0, NULL, NULL, direction, &unit, NULL, NULL,
                                 NULL) &&
           fabs(unit - DEGREE) < 1e-12;
}

bool crs_is_latitude_first(struct proj_scope *scope, const PJ *crs) {
    const char *direction = "";
    return first_axis(scope, crs, &direction) && strcmp(direction, "north") == 0;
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

static bool read_projection(struct endpoint *endpoint, struct proj_scope *scope,
                            const PJ *geographic, const PJ *crs) {
    PJ_CONTEXT *context = scope->context;
    PJ *conversion =
        proj_keep(scope, proj.create_crs_to_crs_from_pj(context, geographic, crs, NULL, NULL));
    PJ *east_first =
        conversion ? proj_keep(scope, proj.normalize_for_visualization(context, conversion)) : NULL;
    const char *pipeline =
        east_first ? proj.as_proj_string(context, east_first, PJ_PROJ_5, NULL) : NULL;
    if (!pipeline)
        return false;
    static const char utm[] =
        "+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad +step +proj=utm +zone=";
    if (strncmp(pipeline, utm, strlen(utm)) == 0 && !strstr(pipeline + strlen(utm), "+step") &&
        !strstr(pipeline, "+pm="))
        endpoint->zone = (struct zone){(int)strtol(pipeline + strlen(utm), NULL, 10),
                                       strstr(pipeline, "+south")};
    else
        text_add(&endpoint->projection, pipeline);
    const PJ *turned = proj_keep(scope, proj.normalize_for_visualization(context, crs));
    const char *wkt = proj.as_wkt(context, turned ? turned : crs, PJ_WKT2_2019, NULL);
    text_add(&endpoint->projected_wkt, wkt ? wkt : "");
    return true;
}

static bool make_foreign(struct endpoint *endpoint, struct proj_scope *scope, const PJ *geographic,
                         const PJ *bound) {
    PJ_CONTEXT *context = scope->context;
    double meridian = 0, unit = 0;
    proj.prime_meridian_get_parameters(
        context, proj_keep(scope, proj.get_prime_meridian(context, geographic)), &meridian, &unit,
        NULL);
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
    text_add(&endpoint->foreign_wkt, wkt);
    text_add(&endpoint->foreign_name, proj.get_name(geographic));
    text_add(&endpoint->foreign_datum_name,
             proj.get_name(proj_keep(scope, proj.crs_get_datum_forced(context, geographic))));
    if (bound || !strchr(text_string(&endpoint->foreign_datum), ':'))
        text_add(&endpoint->foreign_datum,
                 wkt); /* without a code, only the same text is the same datum */
    endpoint->foreign = (struct system){.name = text_string(&endpoint->foreign_name),
                                        .title = text_string(&endpoint->foreign_name),
                                        .ellipsoid = ellipsoid_of(scope, geographic),
                                        .ellipsoid_name = "unnamed",
                                        .datum_name = text_string(&endpoint->foreign_datum_name),
                                        .meridian = meridian * unit / DEGREE,
                                        .datum = text_string(&endpoint->foreign_datum),
                                        .crs = {text_string(&endpoint->foreign_wkt)}};
    endpoint->foreign.dynamic =
        !bound && strstr(endpoint->foreign.datum_name, "International Terrestrial Reference Frame");
    endpoint->foreign_area = area_of_object(scope, geographic);
    endpoint->system = &endpoint->foreign;
    return true;
}

static bool read_crs(struct endpoint *endpoint, struct proj_scope *scope, const char *name,
                     sgb_error *error) {
    const PJ *crs = create_crs(scope, name), *bound = NULL;
    if (!crs)
        return FAIL(error, SGB_BAD_ARGUMENT,
                    "unknown system '%.200s': see `sgb list`, or give a code such as EPSG:4208%s%s",
                    name, strstr(scope->complaint, "proj.db") ? ". " : "",
                    strstr(scope->complaint, "proj.db") ? scope->complaint : "");
    if (proj.get_type(crs) == PJ_TYPE_BOUND_CRS) {
        bound = crs;
        crs = proj_keep(scope, proj.get_source_crs(scope->context, bound));
    }
    PJ_TYPE type = proj.get_type(crs);
    const char *direction = NULL;
    bool angular = type == PJ_TYPE_GEOGRAPHIC_2D_CRS || type == PJ_TYPE_GEOGRAPHIC_3D_CRS;
    if (!angular && type != PJ_TYPE_PROJECTED_CRS && type != PJ_TYPE_GEOCENTRIC_CRS)
        return FAIL(
            error, SGB_BAD_ARGUMENT,
            "%s is not geographic, projected or geocentric. For heights above the geoid, name "
            "the horizontal CRS and give --geoid",
            proj.get_name(crs));
    if (angular && !first_axis(scope, crs, &direction))
        return FAIL(error, SGB_BAD_ARGUMENT, "the angles of %s are not degrees",
                    proj.get_name(crs));
    endpoint->kind = angular                         ? SGB_GEOGRAPHIC
                     : type == PJ_TYPE_PROJECTED_CRS ? SGB_PROJECTED
                                                     : SGB_GEOCENTRIC;
    const PJ *geographic = plain_geographic(scope, crs);
    const struct system *known =
        geographic ? system_of_crs(scope, geographic, &endpoint->foreign_datum) : NULL;
    endpoint->system = bound ? NULL : known;
    if (!geographic || (!endpoint->system && !make_foreign(endpoint, scope, geographic, bound)) ||
        (endpoint->kind == SGB_PROJECTED && !read_projection(endpoint, scope, geographic, crs)))
        return FAIL(error, SGB_BAD_ARGUMENT, "PROJ cannot use %s: %s", proj.get_name(crs),
                    scope->complaint);
    if (endpoint->kind == SGB_PROJECTED && strcmp(proj.get_name(crs), "unknown") != 0)
        text_add(&endpoint->label, proj.get_name(crs));
    return !(endpoint->projection.failed || endpoint->foreign_wkt.failed) || FAIL_MEMORY(error);
}

bool endpoint_open_crs(struct endpoint *endpoint, const char *name, sgb_error *error) {
    struct proj_scope scope;
    bool ok = proj_begin(&scope, NULL, error) && read_crs(endpoint, &scope, name, error);
    proj_end(&scope);
    return ok;
}
