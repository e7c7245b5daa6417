/* A route as a pipeline, or as a coordinate operation. */
#include "adapters/proj/libproj.h"
#include "core/base/wording.h"
#include "core/catalogue/wkt.h"
#include "formats/export/export.h"
#include "library/route/route.h"

#include <string.h>

/* PROJ drops the name, area and remarks of an operation when it reads the real method name, so that
 * goes in only after PROJ has written the text. */
#define PLACEHOLDER "pipeline to come: "
#define METHOD_PREFIX "PROJ-based operation method: "

bool export_pipeline(const sgb_route *route, struct text *out, struct message *error) {
    struct text steps = {0};
    const bool ok = route_pipeline(route, &steps, error);
    if (ok)
        text_take(out, text_release(&steps));
    text_free(&steps);
    return ok;
}

static void add_description(struct text *out, const sgb_route *route) {
    struct messages description = {0};
    route_describe(route, &description);
    messages_word(&description, ENGLISH, out);
    messages_free(&description);
}

static bool write_wkt(const sgb_route *route, struct text *wkt, struct message *error) {
    struct text part = {0};
    const sgb_end *source = sgb_route_source(route), *target = sgb_route_target(route);
    struct area area = export_area(route);
    text_printf(&part, "%s to %s", source->label, target->label);
    text_add(wkt, "COORDINATEOPERATION[");
    wkt_string(wkt, text_string(&part));
    text_add(wkt, ",SOURCECRS[");
    text_add(wkt, source->wkt);
    text_add(wkt, "],TARGETCRS[");
    text_add(wkt, target->wkt);
    text_add(wkt, "],METHOD[");
    text_clear(&part);
    text_add(&part, PLACEHOLDER);
    bool ok = export_pipeline(route, &part, error);
    wkt_string(wkt, text_string(&part));
    text_add(wkt, "]");
    if (!isnan(sgb_route_accuracy(route)))
        text_printf(wkt, ",OPERATIONACCURACY[%.3g]", sgb_route_accuracy(route));
    text_printf(wkt,
                ",USAGE[SCOPE[\"Historical geodetic records of "
                "Brazil.\"],BBOX[%.6g,%.6g,%.6g,%.6g]],REMARK[",
                area.south, area.west, area.north, area.east);
    text_clear(&part);
    add_description(&part, route);
    wkt_string(wkt, text_string(&part));
    text_add(wkt, "]]");
    if (ok && (part.failed || wkt->failed))
        ok = FAIL_MEMORY(error);
    text_free(&part);
    return ok;
}

/* PROJ reads our WKT and writes it out again, which both checks and completes it. NULL on failure.
 */
static const char *rewrite(struct proj_scope *scope, const char *wkt, bool json) {
    const PJ *operation = proj_keep(scope, proj.create(scope->context, wkt));
    if (!operation)
        return NULL;
    if (json)
        return proj.as_projjson(scope->context, operation, NULL);
    return proj.as_wkt(scope->context, operation, PJ_WKT2_2019, NULL);
}

static bool add_operation(struct proj_scope *scope, const char *wkt, bool json, struct text *out,
                          struct message *error) {
    const char *written = rewrite(scope, wkt, json);
    const char *method = written ? strstr(written, PLACEHOLDER) : NULL;
    if (!method)
        return FAIL(error, SGB_SYSTEM_ERROR, "proj-cannot-write-operation",
                    "PROJ cannot write this operation: %s", scope->complaint);
    text_printf(out, "%.*s" METHOD_PREFIX "%s", (int)(method - written), written,
                method + strlen(PLACEHOLDER));
    return true;
}

bool export_operation(const sgb_route *route, bool json, const char *grids, struct text *out,
                      struct message *error) {
    struct text wkt = {0};
    struct proj_scope scope = {0};
    bool ok = write_wkt(route, &wkt, error);
    if (ok)
        ok = proj_begin(&scope, grids, error);
    if (ok)
        ok = add_operation(&scope, wkt.data, json, out, error);
    proj_end(&scope);
    text_free(&wkt);
    return ok;
}
