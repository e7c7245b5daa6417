#include "core/grid/claims.h"

#include "core/base/name.h"
#include "core/catalogue/datum.h"

#include <stdio.h>
#include <string.h>

/* No ProGriD offset reaches 4 arcseconds. */
#define MOST_OFFSET_ARCSEC 60

/* SAD69 is not SAD69(96), but WGS 84 passes for SIRGAS2000. */
static bool stands_for(const struct system *claimed, const struct system *system) {
    return claimed && (strcmp(claimed->datum, system->datum) == 0 ||
                       (system->modern && claimed == system_find("wgs84")));
}

static bool check_code(int code, const struct system *system, const char *role,
                       struct message *error) {
    char text[32];
    enum form form;
    snprintf(text, sizeof text, "EPSG:%d", code);
    const struct system *claimed = system_find_crs(text, &form);
    if (code == 0 || stands_for(claimed, system))
        return true;
    if (!claimed)
        return FAIL(error, SGB_BAD_DATA, "unusable-grid", "it says that its %p is %s, not %p",
                    WORDS(role), text, WORDS(system->title));
    return FAIL(error, SGB_BAD_DATA, "unusable-grid", "it says that its %p is %s, %p, not %p",
                WORDS(role), text, WORDS(claimed->title), WORDS(system->title));
}

/* A name counts when it is one of ours. IBGE's own files hold such words as INTERNAT and NAD83
 * there, and eight letters cannot tell a datum's realisations apart. */
static bool check_name(const char *name, const struct system *system, const char *role,
                       struct message *error) {
    const struct system *claimed = system_of_datum_name(name);
    const bool is_its_base = system->base && claimed == system_find(system->base);
    if (!claimed || stands_for(claimed, system) || is_its_base)
        return true;
    return FAIL(error, SGB_BAD_DATA, "unusable-grid", "it says that its %p is %s, not %p",
                WORDS(role), claimed->title, WORDS(system->title));
}

static bool check_ellipsoid(struct ellipsoid claimed, const struct system *system, const char *role,
                            struct message *error) {
    if (claimed.a == 0 || ellipsoid_within_rounding(claimed, system->ellipsoid))
        return true;
    return FAIL(error, SGB_BAD_DATA, "unusable-grid",
                "it says that its %p has another ellipsoid than %p (a = %.10g m)", WORDS(role),
                WORDS(system->title), claimed.a);
}

static bool check_own_name(const char *name, const struct transformation *wanted,
                           struct message *error) {
    for (size_t i = 0; i < catalogue_transformation_count; i++) {
        const struct transformation *other = &catalogue_transformations[i];
        if (other != wanted && other->grid_name && name_among(name, other->grid_name))
            return FAIL(error, SGB_BAD_DATA, "unusable-grid",
                        "it says that it is %s, the grid of %p, not of %p", name,
                        WORDS(system_find(other->from)->title),
                        WORDS(system_find(wanted->from)->title));
    }
    return true;
}

static bool check_values(struct grid *grid, struct message *error) {
    for (size_t i = 0; i < grid->rows * grid->columns; i++) {
        float *node = grid->nodes[i];
        if (fabsf(node[GRID_DLAT]) > MOST_OFFSET_ARCSEC ||
            fabsf(node[GRID_DLON]) > MOST_OFFSET_ARCSEC)
            return FAIL(error, SGB_BAD_DATA, "unusable-grid",
                        "it has offsets of over %d arcseconds", MOST_OFFSET_ARCSEC);
        for (size_t band = GRID_SIGMA_N; band <= GRID_SIGMA_E; band++)
            if (!(node[band] >= 0 && isfinite(node[band])))
                node[band] = NAN;
    }
    return true;
}

bool grid_accept(struct grid *grid, const struct grid_claims *claims,
                 const struct transformation *wanted, struct message *error) {
    const struct system *from = system_find(wanted->from), *to = system_find(wanted->to);
    if (!check_code(claims->source_code, from, SOURCE_ROLE, error))
        return false;
    if (!check_code(claims->target_code, to, TARGET_ROLE, error))
        return false;
    if (!check_own_name(claims->name, wanted, error))
        return false;
    if (!check_name(claims->source_name, from, SOURCE_ROLE, error))
        return false;
    if (!check_name(claims->target_name, to, TARGET_ROLE, error))
        return false;
    if (!check_ellipsoid(claims->source, from, SOURCE_ROLE, error))
        return false;
    if (!check_ellipsoid(claims->target, to, TARGET_ROLE, error))
        return false;
    return check_values(grid, error);
}
