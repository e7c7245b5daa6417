/* +proj=molodensky_sgb */
#include "core/base/text.h"
#include "core/catalogue/chain.h"
#include "core/geodesy/molodensky_point.h"
#include "operation.h"

#include <string.h>

struct molodensky_state {
    const struct host *host;
    struct molodensky set;
};

static PJ_XYZ forward(PJ_LPZ input, PJ *operation) {
    const struct molodensky_state *state = pj_head(operation)->opaque;
    struct geodetic point = {input.phi, input.lam, input.z};
    if (!molodensky_forward(&state->set, &point))
        return (PJ_XYZ){operation_fail_point(operation), HUGE_VAL, HUGE_VAL};
    return operation_result(point.lon, point.lat, point.h);
}

static PJ_LPZ inverse(PJ_XYZ input, PJ *operation) {
    const struct molodensky_state *state = pj_head(operation)->opaque;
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

/* The parameters that give an ellipsoid by numbers. */
static const struct figure_parameter {
    const char *name;
    double least, most;
    bool gives_size, gives_shape;
} figure_parameters[] = {
    {.name = "a", .least = 1, .most = 1e9, .gives_size = true},
    {.name = "R", .least = 1, .most = 1e9, .gives_size = true, .gives_shape = true},
    {.name = "b", .least = 1, .most = 1e9, .gives_shape = true},
    {.name = "rf", .least = 2, .most = 1e300, .gives_shape = true},
    {.name = "f", .least = 0, .most = 0.5, .gives_shape = true},
    {.name = "es", .least = 0, .most = 0.75, .gives_shape = true},
    {.name = "e", .least = 0, .most = 0.86, .gives_shape = true},
};

static bool check_range(PJ *definition, const struct figure_parameter *parameter,
                        struct message *error) {
    double value = 0;
    if (!operation_number(definition, parameter->name, &value, error))
        return false;
    if (value < parameter->least || value > parameter->most)
        return FAIL(error, SGB_BAD_ARGUMENT, "bad-parameter", "+%s is out of range",
                    parameter->name);
    return true;
}

/* PROJ has read the ellipsoid already, but it reads 298,25 as 298 and falls back on WGS 84 when it
 * dislikes a value. `given` is false for the GRS80 that PROJ adds to a definition without one. */
static bool read_ellipsoid(const struct host *host, PJ *definition, struct ellipsoid *ellipsoid,
                           bool *given, struct message *error) {
    const char *name = operation_argument(definition, "ellps");
    if (name && !ellipsoid_is_known(host, name))
        return FAIL(error, SGB_BAD_ARGUMENT, "bad-parameter", "unknown ellipsoid +ellps=%s", name);
    bool has_size = false, has_shape = false;
    for (size_t i = 0; i < COUNT(figure_parameters); i++) {
        const struct figure_parameter *parameter = &figure_parameters[i];
        if (!operation_argument(definition, parameter->name))
            continue;
        if (!check_range(definition, parameter, error))
            return false;
        has_size = has_size || parameter->gives_size;
        has_shape = has_shape || parameter->gives_shape;
    }
    if (!name && !has_size)
        return FAIL(error, SGB_BAD_DATA, "parameter-missing", "missing +ellps, or +a and +rf");
    if (!name && !has_shape)
        return FAIL(error, SGB_BAD_DATA, "parameter-missing", "missing +%s", "rf");
    const struct geod_geodesic *figure = pj_head(definition)->geodesic;
    if (!figure)
        return FAIL(error, SGB_SYSTEM_ERROR, "unsupported-proj",
                    "this PROJ does not show its ellipsoid");
    *ellipsoid = (struct ellipsoid){.a = figure->a, .f = figure->f};
    *given = has_size || has_shape || strcmp(name, "GRS80") != 0;
    return true;
}

static bool refuse_set(const char *id, struct message *error) {
    struct text known = {0};
    for (size_t i = 0; i < catalogue_transformation_count; i++)
        if (catalogue_transformations[i].method == METHOD_MOLODENSKY)
            text_printf(&known, " %s", catalogue_transformations[i].id);
    error_set(error, SGB_BAD_ARGUMENT, "bad-parameter",
              "unknown +set=%s; the Molodensky sets are:%s", id, text_string(&known));
    text_free(&known);
    return false;
}

static bool configure(PJ *definition, void *memory, struct message *error) {
    struct molodensky_state *state = memory;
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
            return FAIL(error, SGB_BAD_ARGUMENT, "parameters-conflict", "+%s conflicts with +set",
                        numbers[i].name);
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
    const struct ellipsoid start = leg.from->ellipsoid;
    const bool is_another_ellipsoid = set->from.a != start.a || fabs(set->from.f - start.f) > 1e-12;
    if (given && is_another_ellipsoid)
        return FAIL(error, SGB_BAD_ARGUMENT, "parameters-conflict",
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
    .state_size = sizeof(struct molodensky_state),
    .configure = configure,
};
