/* +proj=sgb_refusal */
#include "refusal.h"

#include "advice.h"
#include "core/base/text.h"
#include "operation.h"

struct refusal_state {
    const struct host *host;
    bool outside;
};

static double fail(PJ *operation) {
    const struct refusal_state *state = pj_head(operation)->opaque;
    if (state->outside)
        advise_on_point_outside();
    return operation_fail_point(operation);
}

static PJ_XYZ forward(PJ_LPZ point, PJ *operation) {
    (void)point;
    return (PJ_XYZ){fail(operation), HUGE_VAL, HUGE_VAL};
}

static PJ_LPZ inverse(PJ_XYZ point, PJ *operation) {
    (void)point;
    return (PJ_LPZ){fail(operation), HUGE_VAL, HUGE_VAL};
}

static bool configure(PJ *definition, void *memory, struct message *error) {
    (void)error;
    struct refusal_state *state = memory;
    state->outside = operation_argument(definition, "outside");
    return true;
}

const struct operation refusal_operation = {
    .name = "sgb_refusal",
    .description = "Fails every point, in place of a ballpark answer",
    .parameters = " outside ",
    .forward = forward,
    .inverse = inverse,
    .state_size = sizeof(struct refusal_state),
    .configure = configure,
};

static void add_crs(struct text *json, const char *key, const struct host *host,
                    PJ_CONTEXT *context, const PJ *crs) {
    PJ *without_epoch = host->is_crs(crs) ? NULL : host->get_source_crs(context, crs);
    const char *text = host->as_projjson(context, without_epoch ? without_epoch : crs, NULL);
    text_printf(json, ", \"%s\": %s", key, text ? text : "null");
    host->destroy(without_epoch);
}

/* As PROJJSON: from WKT, PROJ drops the area of an operation that is a PROJ string. */
PJ *refusal_create(const struct host *host, PJ_CONTEXT *context, const PJ *source, const PJ *target,
                   const struct area *area) {
    struct text json = {0};
    text_add(&json, "{\"type\": \"Transformation\", \"parameters\": [], "
                    "\"name\": \"No transformation (proj-sgb refuses a ballpark)\"");
    add_crs(&json, "source_crs", host, context, source);
    add_crs(&json, "target_crs", host, context, target);
    text_printf(&json,
                ", \"method\": {\"name\": \"PROJ-based operation method: +proj=sgb_refusal%s\"}",
                area ? " +outside" : "");
    if (area) /* any operation that shares a point with it has a better figure */
        text_printf(&json,
                    ", \"accuracy\": \"9999\", \"bbox\": {\"south_latitude\": %.9f, "
                    "\"north_latitude\": %.9f, \"west_longitude\": %.9f, \"east_longitude\": %.9f}",
                    area->south, area->north, area->west, area->east);
    text_add(&json, "}");
    PJ *operation = json.failed ? NULL : host->create(context, json.data);
    text_free(&json);
    return operation;
}
