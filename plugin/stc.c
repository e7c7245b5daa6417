/* +proj=ibge_stc_correction */
#include "core/geodesy/affine.h"
#include "operation.h"

struct stc_state {
    const struct host *host;
    struct affine forward, inverse;
};

static inline PJ_XYZ apply(const struct affine *map, PJ_XYZ point, PJ *operation) {
    double xyz[3] = {point.x, point.y, point.z};
    if (!isfinite(point.x + point.y + point.z))
        return (PJ_XYZ){operation_fail_point(operation), HUGE_VAL, HUGE_VAL};
    affine_apply(map, xyz);
    return operation_result(xyz[0], xyz[1], xyz[2]);
}

static PJ_XYZ forward(PJ_LPZ point, PJ *operation) {
    const struct stc_state *state = pj_head(operation)->opaque;
    return apply(&state->forward, (PJ_XYZ){point.lam, point.phi, point.z}, operation);
}

static PJ_LPZ inverse(PJ_XYZ point, PJ *operation) {
    const struct stc_state *state = pj_head(operation)->opaque;
    point = apply(&state->inverse, point, operation);
    return (PJ_LPZ){point.x, point.y, point.z};
}

static bool configure(PJ *definition, void *memory, struct message *error) {
    (void)definition;
    (void)error;
    struct stc_state *state = memory;
    state->forward = affine_stc();
    state->inverse = affine_invert(&state->forward);
    return true;
}

const struct operation stc_operation = {
    .name = "ibge_stc_correction",
    .description = "IBGE correction of Doppler frames to the Conventional Terrestrial System",
    .parameters = "",
    .forward = forward,
    .inverse = inverse,
    .state_size = sizeof(struct stc_state),
    .configure = configure,
};
