/* +proj=molodensky_sgb */
#include "core/base/text.h"
#include "core/catalogue/chain.h"
#include "core/geodesy/molodensky_point.h"
#include "operation.h"

#include <string.h>

struct state {
    const struct host *host;
    struct molodensky set;
};

static PJ_XYZ forward(PJ_LPZ input, PJ *operation) {
    const struct state *state = pj_head(operation)->opaque;
    struct geodetic point = {input.phi, input.lam, input.z};
    if (!molodensky_forward(&state->set, &point))
        return (PJ_XYZ){operation_fail_point(operation), HUGE_VAL, HUGE_VAL};
    return operation_result(point.lon, point.lat, point.h);
}

static PJ_LPZ inverse(PJ_XYZ input, PJ *operation) {
    const struct state *state = pj_head(operation)->opaque;
    struct geodetic point = {input.y, input.x, input.z};
    if (!molodensky_inverse(&state->set, &point))
        return (PJ_LPZ){operation_fail_point(operation), HUGE_VAL, HUGE_VAL};
    return (PJ_LPZ){point.lon, point.lat, point.h};
}

static bool ellipsoid_is_known(const struct host *host, const char *name) {
    for (const PJ_ELLPS *known = host->list_ellps(); known->id; known++)
        if (strcmp(known->id, name) == 0)
            return true;
    return false;
}

/* PROJ has read the ellipsoid already, but it reads 298,25 as 298 and falls back on WGS 84 when it
 * dislikes a value. `given` is false for the GRS80 that PROJ adds to a definition without one. */
static bool read_ellipsoid(const struct host *host, PJ *definition, struct ellipsoid *ellipsoid,
                           bool *given, struct message *error) {
    static const struct {
        const char *name;
        double least, most;
    } ranges[] = {{"a", 1, 1e9}, {"R", 1, 1e9},   {"b", 1, 1e9}, {"rf", 2, 1e300},
                  {"f", 0, 0.5}, {"es", 0, 0.75}, {"e", 0, 0.86}};
    const char *name = operation_argument(definition, "ellps");
    if (name && !ellipsoid_is_known(host, name))
        return FAIL(error, SGB_BAD_ARGUMENT, "?", "unknown ellipsoid +ellps=%s", name);
    int sizes = 0, shapes = 0;
    for (size_t i = 0; i < COUNT(ranges); i++) {
        double value = 0;
        if (!operation_argument(definition, ranges[i].name))
            continue;
        if (!operation_number(definition, ranges[i].name, &value, error))
            return false;
        if (value < ranges[i].least || value > ranges[i].most)
            return FAIL(error, SGB_BAD_ARGUMENT, "?", "+%s is out of range", ranges[i].name);
        sizes += i <= 1;
        shapes += i >= 1;
    }
    if (!name && (!sizes || !shapes))
        return FAIL(error, SGB_BAD_DATA, "?", "missing %s",
                    sizes ? "+rf" : "+ellps, or +a and +rf");
    const struct geod_geodesic *figure = pj_head(definition)->geodesic;
    if (!figure)
        return FAIL(error, SGB_SYSTEM_ERROR, "?", "this PROJ does not show its ellipsoid");
    *ellipsoid = (struct ellipsoid){figure->a, figure->f};
    *given = sizes || shapes || strcmp(name, "GRS80") != 0;
    return true;
}

static bool refuse_set(const char *id, struct message *error) {
    struct text known = {0};
    for (size_t i = 0; i < catalogue_transformation_count; i++)
        if (catalogue_transformations[i].method == METHOD_MOLODENSKY)
            text_printf(&known, " %s", catalogue_transformations[i].id);
    error_set(error, SGB_BAD_ARGUMENT, "?", "unknown +set=%s; the Molodensky sets are:%s", id,
              text_string(&known));
    text_free(&known);
    return false;
}

static bool configure(PJ *definition, void *memory, struct message *error) {
    struct state *state = memory;
    struct molodensky *set = &state->set;
    const struct {
        const char *name;
        double *value;
    } numbers[] = {{"da", &set->da},
                   {"df", &set->df},
                   {"dx", &set->shift[0]},
                   {"dy", &set->shift[1]},
                   {"dz", &set->shift[2]}};
    bool given = false;
    if (!read_ellipsoid(state->host, definition, &set->from, &given, error))
        return false;
    const char *id = operation_argument(definition, "set");
    for (size_t i = 0; i < COUNT(numbers); i++) {
        if (id && operation_argument(definition, numbers[i].name))
            return FAIL(error, SGB_BAD_ARGUMENT, "?", "+%s conflicts with +set", numbers[i].name);
        if (!id && !operation_number(definition, numbers[i].name, numbers[i].value, error))
            return false;
    }
    if (!id) {
        molodensky_prepare(set);
        return true;
    }
    const struct transformation *published = transformation_find(id);
    if (!published || published->method != METHOD_MOLODENSKY)
        return refuse_set(id, error);
    struct leg leg = leg_published(published);
    if (given &&
        (set->from.a != leg.from->ellipsoid.a || fabs(set->from.f - leg.from->ellipsoid.f) > 1e-12))
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "the ellipsoid (+ellps or +a) conflicts with +set=%s, which starts on %s", id,
                    leg.from->ellipsoid_name);
    *set = leg_molodensky(&leg);
    return true;
}

const struct operation molodensky_operation = {
    .name = "molodensky_sgb",
    .description = "Simplified Molodensky equations of IBGE R.PR 22/1983",
    .angular = true,
    .parameters = " set da df dx dy dz abridged ",
    .forward = forward,
    .inverse = inverse,
    .state_size = sizeof(struct state),
    .configure = configure,
};
