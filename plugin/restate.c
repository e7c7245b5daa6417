#include "restate.h"

#include <string.h>

bool restate_is_needed(const struct side *side, const struct side *other) {
    const bool is_doppler_frame = other->system && other->system->utm_base;
    const bool has_rival_operations =
        side_is_guarded(other) && other->registered && !other->bound && !is_doppler_frame;
    return side->bound_to_zero && side_has_ellipsoid_of(side, "wgs84") && has_rival_operations;
}

/* What a PROJ string may hold that a CRS made again from its parts would lose. */
static bool has_more_than_its_parts(const struct host *host, PJ_CONTEXT *context, const PJ *crs) {
    static const char *const extras[] = {"+pm=", "+over", "+lon_wrap", "+geoc", "+o_proj"};
    const char *definition = host->as_proj_string(context, crs, PJ_PROJ_5, NULL);
    for (size_t i = 0; definition && i < COUNT(extras); i++)
        if (strstr(definition, extras[i]))
            return true;
    return !definition;
}

/* A geographic CRS on the system's datum, with the axes of this CRS's own. */
static PJ *geographic_like(const struct system *system, const struct host *host,
                           PJ_CONTEXT *context, const PJ *crs) {
    PJ *geodetic = host->crs_get_geodetic_crs(context, crs);
    PJ *axes = geodetic ? host->crs_get_coordinate_system(context, geodetic) : NULL;
    PJ *registered = host->create(context, system->crs[FORM_2D]);
    PJ *datum = registered ? host->crs_get_datum_forced(context, registered) : NULL;
    PJ *result = NULL;
    if (axes && datum)
        result = host->create_geographic_crs_from_datum(context, "unknown", datum, axes);
    host->destroy(datum);
    host->destroy(registered);
    host->destroy(axes);
    host->destroy(geodetic);
    return result;
}

static PJ *restate_bound(const struct system *system, const struct host *host, PJ_CONTEXT *context,
                         const PJ *crs) {
    if (!crs || host->get_type(crs) != PJ_TYPE_BOUND_CRS ||
        has_more_than_its_parts(host, context, crs))
        return NULL;
    PJ *unbound = host->get_source_crs(context, crs);
    PJ *geographic = unbound ? geographic_like(system, host, context, unbound) : NULL;
    PJ *result = geographic ? host->crs_alter_geodetic_crs(context, unbound, geographic) : NULL;
    host->destroy(geographic);
    host->destroy(unbound);
    return result;
}

PJ *restate_on(const struct system *system, const struct host *host, PJ_CONTEXT *context,
               const PJ *crs) {
    if (host->get_type(crs) != PJ_TYPE_COMPOUND_CRS)
        return restate_bound(system, host, context, crs);
    PJ *horizontal = host->crs_get_sub_crs(context, crs, 0);
    PJ *vertical = host->crs_get_sub_crs(context, crs, 1);
    PJ *restated = vertical ? restate_bound(system, host, context, horizontal) : NULL;
    PJ *result =
        restated ? host->create_compound_crs(context, "unknown", restated, vertical) : NULL;
    host->destroy(restated);
    host->destroy(vertical);
    host->destroy(horizontal);
    return result;
}
