/* A route as a pipeline, or as a coordinate operation. */
#include "adapters/proj/libproj.h"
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
    char *pipeline = route_pipeline(route, &steps, error) ? text_release(&steps) : NULL;
    if (!pipeline)
        return false;
    text_take(out, pipeline);
    return true;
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
    text_take(&part, sgb_route_text(route, SGB_TEXT_ROUTE, NULL));
    wkt_string(wkt, text_string(&part));
    text_add(wkt, "]]");
    ok = ok && (!(part.failed || wkt->failed) || FAIL_MEMORY(error));
    text_free(&part);
    return ok;
}

/* PROJ reads our WKT and writes it out again, which both checks and completes it. */
bool export_operation(const sgb_route *route, bool json, const char *grids, struct text *out,
                      struct message *error) {
    struct text wkt = {0};
    struct proj_scope scope = {0};
    bool ok = write_wkt(route, &wkt, error) && proj_begin(&scope, grids, error);
    if (ok) {
        const PJ *operation = proj_keep(&scope, proj.create(scope.context, wkt.data));
        const char *written = !operation ? NULL
                              : json     ? proj.as_projjson(scope.context, operation, NULL)
                                     : proj.as_wkt(scope.context, operation, PJ_WKT2_2019, NULL);
        const char *method = written ? strstr(written, PLACEHOLDER) : NULL;
        ok = method || FAIL(error, SGB_SYSTEM_ERROR, "?", "PROJ cannot write this operation: %s",
                            scope.complaint);
        if (method)
            text_printf(out, "%.*s" METHOD_PREFIX "%s", (int)(method - written), written,
                        method + strlen(PLACEHOLDER));
    }
    proj_end(&scope);
    text_free(&wkt);
    return ok;
}
