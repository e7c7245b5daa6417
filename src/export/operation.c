/* A route as a pipeline, or as a coordinate operation. */
#include "catalogue/pipeline.h"
#include "catalogue/wkt.h"
#include "export/export.h"

#include <string.h>

/* PROJ drops the name, area and remarks of an operation when it reads the real method name, so that
 * goes in only after PROJ has written the text. */
#define PLACEHOLDER "pipeline to come: "
#define METHOD_PREFIX "PROJ-based operation method: "

static void add_grid_heights(struct pipeline *pipeline, const struct leg *leg) {
    struct chain heights = chain_for_heights(leg);
    pipeline_need(pipeline, false, leg->from->ellipsoid);
    text_add(pipeline->out, " +step +proj=push +v_1 +v_2");
    for (size_t i = 0; i < heights.count; i++)
        pipeline_leg(pipeline, &heights.legs[i], NAN);
    pipeline_need(pipeline, false, leg->to->ellipsoid);
    text_add(pipeline->out, " +step +proj=pop +v_1 +v_2");
}

static bool add_foreign(const sgb_route *route, struct pipeline *pipeline, const struct leg *leg,
                        sgb_error *error) {
    const char *own = NULL;
    for (size_t i = 0; i < route->step_count; i++)
        if (route->steps[i].leg == leg)
            own = foreign_pipeline(route->steps[i].foreign);
    if (!own)
        return FAIL(error, SGB_BAD_ARGUMENT,
                    "several operations join %s and %s, each for its own area: name one "
                    "with --via (`sgb explain --from --to` lists them)",
                    leg->from->title, leg->to->title);
    if (strstr(own, "t_epoch="))
        return FAIL(error, SGB_BAD_ARGUMENT,
                    "the operation of proj.db depends on time, and cannot be exported");
    pipeline_to_degrees(pipeline, leg->from->ellipsoid);
    pipeline_add_steps(pipeline->out, own);
    pipeline_from_degrees(pipeline);
    return true;
}

bool export_pipeline(const sgb_route *route, struct text *out, sgb_error *error) {
    if (route_moves_points(route))
        return FAIL(error, SGB_BAD_ARGUMENT, "--to-epoch can be exported as a grid only");
    struct pipeline pipeline = end_pipeline_begin(&route->source.at, out);
    for (const struct leg *leg = route->chain.legs; leg < route->chain.legs + route->chain.count;
         leg++) {
        if (leg->transformation->method == METHOD_GRID)
            add_grid_heights(&pipeline, leg);
        if (leg->transformation->method != METHOD_PROJ)
            pipeline_leg(&pipeline, leg, route->options.epoch);
        else if (!add_foreign(route, &pipeline, leg, error))
            return false;
    }
    end_pipeline_finish(&route->target.at, &pipeline);
    return true;
}

static void add_crs(struct text *out, const struct endpoint *end) {
    if (end->zone.number)
        wkt_utm(out, end->system, end->zone.number, end->zone.south);
    else if (end->kind == SGB_PROJECTED)
        text_add(out, text_string(&end->projected_wkt));
    else
        wkt_geodetic(out, end->system, end->kind == SGB_GEOCENTRIC ? FORM_XYZ : FORM_2D, NULL);
}

static bool write_wkt(const sgb_route *route, struct text *wkt, sgb_error *error) {
    struct text part = {0};
    struct area area = export_area(route);
    text_printf(&part, "%s to %s", route->source.at.label.data, route->target.at.label.data);
    text_add(wkt, "COORDINATEOPERATION[");
    wkt_string(wkt, text_string(&part));
    text_add(wkt, ",SOURCECRS[");
    add_crs(wkt, &route->source.at);
    text_add(wkt, "],TARGETCRS[");
    add_crs(wkt, &route->target.at);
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
    route_describe(route, &part);
    wkt_string(wkt, text_string(&part));
    text_add(wkt, "]]");
    ok = ok && (!(part.failed || wkt->failed) || FAIL_MEMORY(error));
    text_free(&part);
    return ok;
}

/* PROJ reads our WKT and writes it out again, which both checks and completes it. */
bool export_operation(const sgb_route *route, bool json, struct text *out, sgb_error *error) {
    struct text wkt = {0};
    struct proj_scope scope = {0};
    bool ok = write_wkt(route, &wkt, error) && proj_begin(&scope, route->options.grids, error);
    if (ok) {
        const PJ *operation = proj_keep(&scope, proj.create(scope.context, wkt.data));
        const char *written = !operation ? NULL
                              : json     ? proj.as_projjson(scope.context, operation, NULL)
                                     : proj.as_wkt(scope.context, operation, PJ_WKT2_2019, NULL);
        const char *method = written ? strstr(written, PLACEHOLDER) : NULL;
        ok = method ||
             FAIL(error, SGB_SYSTEM_ERROR, "PROJ cannot write this operation: %s", scope.complaint);
        if (method)
            text_printf(out, "%.*s" METHOD_PREFIX "%s", (int)(method - written), written,
                        method + strlen(PLACEHOLDER));
    }
    proj_end(&scope);
    text_free(&wkt);
    return ok;
}
