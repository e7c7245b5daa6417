/* Keeps PROJ's ballpark answers, which leave a point unshifted, from Brazil's old datums. Every
 * client gets its candidates from proj_create_operations(). This definition lets PROJ make the list
 * as always, and then hides some of it. For the calls that pass it by, see choice.c. */
#include "advice.h"
#include "refusal.h"
#include "registry.h"
#include "survey.h"

/* Given no operation, QGIS returns points unchanged. Given one that fails them, it reports that. */
static void stand_in_for_qgis(const struct request *request, struct view *view) {
    view->count = 0;
    view->stand_in =
        refusal_create(request->host, request->context, request->source, request->target, NULL);
}

/* Other callers, and PROJ 9.1 with a geocentric CRS, take the first operation for every point. */
static bool proj_chooses_by_point(const struct request *request) {
    return request_is_from_proj(request) && !request->from.geocentric && !request->to.geocentric;
}

/* First in the list, it is the fallback. Its area is one point, so it is never anything else. */
static void stand_in_as_fallback(const struct request *request, const struct survey *survey,
                                 struct view *view) {
    const struct area speck = {
        .south = survey->south, .north = survey->south, .west = survey->west, .east = survey->west};
    view->stand_in =
        refusal_create(request->host, request->context, request->source, request->target, &speck);
}

static void act_strictly(const struct request *request, const struct survey *survey,
                         struct view *view) {
    if (!survey->runnable) {
        advise_on_refusal(&request->from, &request->to);
        if (request_is_from_qgis(request))
            stand_in_for_qgis(request, view);
        else if (request_is_from_proj(request))
            view->count = 0; /* so that it fails at once, and not point by point */
        return;
    }
    if (survey_fallback_would_mislead(request, survey) && proj_chooses_by_point(request))
        stand_in_as_fallback(request, survey, view);
    survey_warn_of_zero_shifts(request);
}

/* When PROJ itself asks, choice.c watches the transformation that it makes of the list. */
static bool needs_a_watch(const struct request *request) {
    return request->doubtful && !request_is_from_proj(request) && registry_serves(request->host);
}

/* False when memory runs out. */
static bool guard(const struct request *request, const PJ_OBJ_LIST *list) {
    struct view *view = view_create(request->host, list);
    if (!view)
        return false;
    const struct hush hush = request_hush(request);
    const struct survey survey = survey_into_view(request, view);
    if (request->strict)
        act_strictly(request, &survey, view);
    if (needs_a_watch(request))
        view->duty = watch_duty_of(request);
    view_install(view);
    request_unhush(request, hush);
    return true;
}

SGB_API PJ_OBJ_LIST *proj_create_operations(PJ_CONTEXT *ctx, const PJ *source_crs,
                                            const PJ *target_crs,
                                            const PJ_OPERATION_FACTORY_CONTEXT *operationContext) {
    const void *caller = __builtin_return_address(0);
    const struct host *host = host_of_caller(caller);
    if (!host)
        return NULL;
    if (!host->can_guard || !source_crs || !target_crs)
        return host->create_operations(ctx, source_crs, target_crs, operationContext);
    struct request request = {
        .host = host, .context = ctx, .source = source_crs, .target = target_crs, .caller = caller};
    request_read(&request);
    PJ_OBJ_LIST *list =
        host->create_operations(ctx, request.source, request.target, operationContext);
    const bool needs_a_view = request_is_ours(&request) || needs_a_watch(&request);
    if (list && needs_a_view && !guard(&request, list)) {
        host->list_destroy(list);
        list = NULL;
    }
    request_free(&request);
    return list;
}
ALSO_RENAMED(proj_create_operations);
