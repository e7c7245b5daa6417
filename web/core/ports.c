/* The core's ports, with no PROJ and no files: EPSG's codes come from a list, and grids from the
 * page. */
#include "library/route/ports.h"
#include "adapters/proj/codes.h"
#include "core/catalogue/datum.h"
#include "core/catalogue/pipeline.h"
#include "core/grid/claims.h"
#include "core/grid/ntv2.h"
#include "host.h"

#include <stdlib.h>
#include <string.h>

/* Those in use come before the deprecated. */
static const struct known_crs {
    const char *code, *datum, *name;
    sgb_kind kind;
    int zone; /* negative in the south */
} known[] = {
#include "codes.inc"
};

static bool read_crs(const char *text, struct definition *definition, struct message *error) {
    for (const struct known_crs *crs = known; crs < known + COUNT(known); crs++) {
        const struct system *system =
            strcmp(crs->code, text) == 0 ? system_of_datum_code(crs->datum) : NULL;
        if (!system)
            continue;
        *definition = (struct definition){
            .registered = true, .ellipsoid = system->ellipsoid, .kind = crs->kind};
        text_add(&definition->name, crs->name);
        text_add(&definition->datum_name, system->datum_name);
        text_add(&definition->datum_code, crs->datum);
        if (crs->zone)
            pipeline_utm(&definition->projection, system->ellipsoid, abs(crs->zone), crs->zone < 0);
        return true;
    }
    return FAIL(error, SGB_BAD_ARGUMENT, "needs-the-command", "only the sgb command knows it");
}

void registry_add_crs_code(const sgb_end *end, struct text *code) {
    const int zone = end->utm_south ? -end->utm_zone : end->utm_zone;
    for (const struct known_crs *crs = known; crs < known + COUNT(known) && !code->length; crs++)
        if (strcmp(crs->datum, end->datum) == 0 && crs->kind == end->kind && crs->zone == zone)
            text_add(code, crs->code);
}

bool registry_alternatives(const struct system *system, struct alternative *list, size_t room,
                           size_t *count) {
    (void)system, (void)list, (void)room;
    *count = 0;
    return true;
}

static bool read_no_file(const char *name, struct text *content, struct message *error) {
    (void)name, (void)content, (void)error;
    return true;
}

static bool read_no_via(const char *id, const struct endpoint ends[2],
                        struct own_transformation *own, struct leg *leg, struct message *error) {
    (void)id, (void)ends, (void)own, (void)leg;
    return FAIL(error, SGB_NO_ROUTE, "needs-the-command", "only the sgb command knows it");
}

static bool accept_options(const struct route_options *options, struct message *error) {
    (void)options, (void)error;
    return true;
}

static bool load_grid(const struct transformation *wanted, const struct route_options *options,
                      struct grid *grid, struct message *error) {
    (void)options;
    const char *name = wanted->ibge_file;
    const size_t size = host_read_grid(name, strlen(name), NULL, 0);
    struct grid_claims claims = {0};
    struct message why;
    *grid = (struct grid){0};
    if (size == 0)
        return FAIL(error, SGB_MISSING_GRID, "missing-grid",
                    "this route needs %s.GSB, a grid that comes with IBGE's ProGriD: %p", name,
                    PARTIAL_REMEDY("--grids", "DIR"));
    char *bytes = malloc(size);
    if (!bytes)
        return FAIL_MEMORY(error);
    host_read_grid(name, strlen(name), bytes, size);
    const bool ok =
        ntv2_read(bytes, size, grid, &claims, &why) && grid_accept(grid, &claims, wanted, &why);
    free(bytes);
    return ok || FAIL(error, SGB_MISSING_GRID, "unusable-grid", "cannot use the grid %s.GSB: %p",
                      name, &why);
}

static const struct naming_port naming_port = {.read_file = read_no_file, .read_crs = read_crs};

const struct plan_port system_plan_port = {.naming = &naming_port, .read_via = read_no_via};

/* No end that the page can name needs PROJ, and it has no setting for a geoid. */
const struct run_port system_run_port = {.check_options = accept_options, .load_grid = load_grid};
