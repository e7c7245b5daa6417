#include "side.h"

#include "core/base/name.h"
#include "core/catalogue/catalogue.h"

#include <stdio.h>
#include <string.h>

static bool shifts_nothing(const struct host *host, PJ_CONTEXT *context, const PJ *bound) {
    double values[7];
    PJ *binding = host->crs_get_coordoperation(context, bound);
    bool zero =
        binding && host->coordoperation_get_towgs84_values(context, binding, values, 7, false);
    for (size_t i = 0; zero && i < COUNT(values); i++)
        zero = values[i] == 0;
    host->destroy(binding);
    return zero;
}

/* Unwraps a binding, a vertical part or a coordinate epoch. */
static PJ *geodetic_crs(struct side *side, const struct host *host, PJ_CONTEXT *context,
                        const PJ *crs) {
    PJ_TYPE type = host->get_type(crs);
    if (type == PJ_TYPE_BOUND_CRS) {
        side->bound = true;
        side->bound_to_zero = shifts_nothing(host, context, crs);
    } else if (type != PJ_TYPE_COMPOUND_CRS && host->is_crs(crs)) {
        side->geocentric = type == PJ_TYPE_GEOCENTRIC_CRS;
        return host->crs_get_geodetic_crs(context, crs);
    }
    PJ *inner = type == PJ_TYPE_COMPOUND_CRS ? host->crs_get_sub_crs(context, crs, 0)
                                             : host->get_source_crs(context, crs);
    PJ *geodetic = inner ? geodetic_crs(side, host, context, inner) : NULL;
    host->destroy(inner);
    return geodetic;
}

static void read_ellipsoid(struct side *side, const struct host *host, PJ_CONTEXT *context,
                           const PJ *datum) {
    double a = 0, rf = 0;
    PJ *figure = host->get_ellipsoid(context, datum);
    if (figure)
        host->ellipsoid_get_parameters(context, figure, &a, NULL, NULL, &rf);
    host->destroy(figure);
    side->ellipsoid = (struct ellipsoid){.a = a, .f = rf > 0 ? 1 / rf : 0};
}

static bool name_is_registered(const struct host *host, PJ_CONTEXT *context, const char *name) {
    const PJ_TYPE type = PJ_TYPE_GEODETIC_REFERENCE_FRAME;
    PJ_OBJ_LIST *matches = host->create_from_name(context, NULL, name, &type, 1, false, 1, NULL);
    bool found = matches && host->list_get_count(matches) > 0;
    if (matches)
        host->list_destroy(matches);
    return found;
}

static bool is_registered(const struct side *side, const struct host *host, PJ_CONTEXT *context,
                          bool has_code) {
    /* How EPSG names a datum that is an ellipsoid and no more. */
    static const char unspecified[] = "Not specified";
    /* PROJ finds one of ours by a code or by its own name, and not always by an alias. */
    if (side->system)
        return has_code || name_among(side->datum_name, side->system->datum_name);
    if (strncmp(side->datum_name, unspecified, strlen(unspecified)) == 0)
        return false;
    return has_code || name_is_registered(host, context, side->datum_name);
}

/* The system that a name spells or mentions, or NULL. */
static const struct system *system_hinted_by(const char *name) {
    const struct system *system = system_of_datum_name(name);
    return system ? system : system_mentioned(name);
}

static void read_datum(struct side *side, const struct host *host, PJ_CONTEXT *context,
                       const PJ *geodetic, const PJ *datum) {
    const char *name = host->get_name(datum), *crs_name = host->get_name(geodetic);
    const char *authority = host->get_id_auth_name(datum, 0), *number = host->get_id_code(datum, 0);
    char code[64] = "";
    if (authority && number)
        snprintf(code, sizeof code, "%s:%s", authority, number);
    snprintf(side->datum_name, sizeof side->datum_name, "%s", name ? name : "");
    for (char *c = side->datum_name; *c; c++)
        if ((unsigned char)*c < ' ')
            *c = ' ';
    read_ellipsoid(side, host, context, datum);
    side->system = system_of_datum_code(code);
    if (!side->system)
        side->system = system_of_datum_name(side->datum_name);
    side->registered = is_registered(side, host, context, code[0] != '\0');
    if (side->system || side->registered)
        return;
    side->system = system_hinted_by(side->datum_name);
    if (!side->system)
        side->system = system_hinted_by(crs_name ? crs_name : "");
}

bool side_read(struct side *side, const struct host *host, PJ_CONTEXT *context, const PJ *crs) {
    *side = (struct side){0};
    PJ *geodetic = geodetic_crs(side, host, context, crs);
    PJ *datum = geodetic ? host->crs_get_datum_forced(context, geodetic) : NULL;
    bool found = datum;
    if (found)
        read_datum(side, host, context, geodetic, datum);
    host->destroy(datum);
    host->destroy(geodetic);
    return found;
}

bool side_has_ellipsoid_of(const struct side *side, const char *system) {
    return ellipsoid_within_rounding(side->ellipsoid, system_find(system)->ellipsoid);
}

static bool is_unknown_on_sad69_ellipsoid(const struct side *side) {
    return !side->system && !side->registered && side_has_ellipsoid_of(side, "sad69");
}

bool side_is_guarded(const struct side *side) {
    return side->system ? system_is_guarded(side->system) : is_unknown_on_sad69_ellipsoid(side);
}

const struct system *side_suspected_system(const struct side *side) {
    static const char *const suspects[] = {"corrego", "nswc9z2", "nwl10d"};
    const bool has_own_shift = side->bound && !side->bound_to_zero;
    if (side->registered || has_own_shift || side_is_guarded(side))
        return NULL;
    for (size_t i = 0; i < COUNT(suspects); i++)
        if (side_has_ellipsoid_of(side, suspects[i]))
            return system_find(suspects[i]);
    return NULL;
}

bool sides_share_a_datum(const struct side *a, const struct side *b) {
    if (a->system && b->system)
        return strcmp(system_family(a->system), system_family(b->system)) == 0;
    /* Brazil has one datum on that ellipsoid, so +ellps=aust_SA beside SAD69 is a projection. */
    return (is_unknown_on_sad69_ellipsoid(a) && side_has_ellipsoid_of(b, "sad69")) ||
           (is_unknown_on_sad69_ellipsoid(b) && side_has_ellipsoid_of(a, "sad69"));
}
