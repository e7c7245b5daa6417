/* Keeps PROJ's ballpark answers, which leave a point unshifted, from Brazil's old datums. Every
 * client gets its candidates from proj_create_operations(). This definition lets PROJ make the list
 * as always, and then hides some of it. */
#include "catalogue/guard.h"
#include "advice.h"
#include "refusal.h"
#include "view.h"

#include <dlfcn.h>
#include <execinfo.h>
#include <stdlib.h>
#include <string.h>

struct request {
    const struct host *host;
    PJ_CONTEXT *context;
    const PJ *source, *target;
    const void *caller;
    struct side from, to;
    bool strict; /* a ballpark is no answer */
};

/* As in proj_create_crs_to_crs, which cs2cs, GDAL and pyproj use. */
static bool asked_by_proj(const struct request *request) {
    Dl_info caller, library;
    return dladdr(request->caller, &caller) &&
           dladdr((void *)request->host->create_operations, &library) &&
           caller.dli_fbase == library.dli_fbase;
}

static bool asked_by_qgis(const struct request *request) {
    Dl_info info;
    return dladdr(request->caller, &info) && strstr(info.dli_fname, "libqgis_core");
}

/* ---- Requests that may have a ballpark ---------------------------------------------------------
 */

static bool ballparks_are_allowed(void) {
    const char *value = getenv(GUARD_OFF_VARIABLE);
    return value && *value;
}

/* PROJ works out areas of use with a CRS of its own making, which has this name. */
static bool is_for_areas_of_use(const struct request *request) {
    const char *from = request->host->get_name(request->source),
               *to = request->host->get_name(request->target);
    return (from && strcmp(from, "unnamed crs") == 0) || (to && strcmp(to, "unnamed crs") == 0);
}

/* QGIS measures lengths and areas on a bare ellipsoid, where a shift makes no difference. Only the
 * call stack tells that from a user's own CRS on such an ellipsoid. */
static bool is_for_measuring(const struct request *request) {
    void *frames[32];
    if (request->to.registered || request->to.bound || !asked_by_qgis(request))
        return false;
    for (int i = backtrace(frames, COUNT(frames)); i-- > 0;) {
        Dl_info info;
        if (dladdr(frames[i], &info) && info.dli_sname && strstr(info.dli_sname, "QgsDistanceArea"))
            return true;
    }
    return false;
}

/* Reads both sides. */
static bool needs_a_real_operation(struct request *request) {
    return !ballparks_are_allowed() && !is_for_areas_of_use(request) &&
           side_read(&request->from, request->host, request->context, request->source) &&
           side_read(&request->to, request->host, request->context, request->target) &&
           (side_is_guarded(&request->from) || side_is_guarded(&request->to)) &&
           !sides_share_a_datum(&request->from, &request->to) && !is_for_measuring(request);
}

/* ---- Candidates --------------------------------------------------------------------------------
 */

/* PROJ has one flag for both kinds. A ballpark for the height alone still shifts the position. */
static bool is_horizontal_ballpark(const struct request *request, const PJ *operation) {
    const char *name = request->host->get_name(operation);
    bool vertical_only = strcasestr(name, "ballpark vertical") && !strstr(name, "Ballpark geo");
    return request->host->coordoperation_has_ballpark_transformation(request->context, operation) &&
           !vertical_only;
}

/* Where a PROJ string has +over, +lon_wrap or the like, PROJ consults no database: it joins the two
 * strings, and does not call that a ballpark. */
static bool is_unflagged_ballpark(const struct request *request, const PJ *operation) {
    static const char joined[] = "Transformation from ";
    static const char *const shifts[] = {"helmert", "gridshift", "towgs84", "nadgrids"};
    const struct host *host = request->host;
    const char *name = host->get_name(operation);
    if (strncmp(name, joined, strlen(joined)) != 0 || strstr(name, " + ") ||
        request->from.bound_to_zero || request->to.bound_to_zero)
        return false;
    const char *pipeline = host->as_proj_string(request->context, operation, PJ_PROJ_5, NULL);
    for (size_t i = 0; pipeline && i < COUNT(shifts); i++)
        if (strstr(pipeline, shifts[i]))
            return false;
    return pipeline;
}

static bool is_refused(const struct request *request, const PJ *operation) {
    return request->strict && (is_horizontal_ballpark(request, operation) ||
                               is_unflagged_ballpark(request, operation));
}

/* Whether a CRS or an operation is a row of the patch. */
static bool has_our_code(const struct request *request, const PJ *object) {
    const char *authority = request->host->get_id_auth_name(object, 0);
    return authority && (strcmp(authority, "SGB") == 0 || strcmp(authority, "INVERSE(SGB)") == 0);
}

/* What the candidates that stay are like. */
struct survey {
    bool hid_a_ballpark;
    bool runnable;     /* PROJ can run one of them */
    bool has_fallback; /* one needs no grid: a point outside every area takes the first such */
    bool brazilian_fallback; /* and that one is Brazil's */
    double west, south;      /* a corner of a runnable one's area */
};

static void survey_operation(const struct request *request, const PJ *operation,
                             struct survey *survey) {
    const struct host *host = request->host;
    const char *area = NULL;
    if (survey->has_fallback || !host->coordoperation_is_instantiable(request->context, operation))
        return;
    survey->runnable = true;
    host->get_area_of_use(request->context, operation, &survey->west, &survey->south, NULL, NULL,
                          &area);
    survey->has_fallback =
        host->coordoperation_get_grid_used_count(request->context, operation) == 0;
    survey->brazilian_fallback = survey->has_fallback && area && strstr(area, "Brazil");
}

/* Our operation between these very CRSs hides the rest: from 9.2 PROJ offers EPSG's beside it where
 * one CRS is geocentric. */
static struct survey fill_view(const struct request *request, struct view *view) {
    const struct host *host = request->host;
    struct survey survey = {0};
    bool own_only = false;
    for (int i = 0; i < host->list_get_count(view->list); i++) {
        PJ *operation = host->list_get(request->context, view->list, i);
        bool own = operation && has_our_code(request, operation);
        if (own && !own_only) {
            own_only = true;
            view->count = 0;
            survey = (struct survey){0};
        }
        if (operation && is_refused(request, operation)) {
            survey.hid_a_ballpark = true;
        } else if (operation && own == own_only) {
            view->shown[view->count++] = i;
            survey_operation(request, operation, &survey);
        }
        host->destroy(operation);
    }
    return survey;
}

/* ---- Stand-ins for the ballpark ----------------------------------------------------------------
 */

/* Given no operation, QGIS returns points unchanged. Given one that fails them, it reports that. */
static void stand_in_for_qgis(const struct request *request, struct view *view) {
    view->count = 0;
    view->stand_in =
        refusal_create(request->host, request->context, request->source, request->target, NULL);
}

static bool is_regional(const struct side *side) {
    return side->system && system_is_regional(side->system);
}

/* Without the ballpark, a point outside every area takes the fallback. That is right for a set that
 * holds over all Brazil. It would be tens of metres wrong for one basin's, or for Chile's. */
static bool fallback_would_mislead(const struct request *request, const struct survey *survey) {
    return survey->hid_a_ballpark && survey->has_fallback &&
           (!survey->brazilian_fallback || is_regional(&request->from) ||
            is_regional(&request->to));
}

/* Other callers, and PROJ 9.1 with a geocentric CRS, take the first operation for every point. */
static bool proj_chooses_by_point(const struct request *request) {
    return asked_by_proj(request) && !request->from.geocentric && !request->to.geocentric;
}

/* First in the list, it is the fallback. Its area is one point, so it is never anything else. */
static void stand_in_as_fallback(const struct request *request, const struct survey *survey,
                                 struct view *view) {
    const struct area speck = {survey->south, survey->south, survey->west, survey->west};
    view->stand_in =
        refusal_create(request->host, request->context, request->source, request->target, &speck);
}

/* ---- The guard ---------------------------------------------------------------------------------
 */

static void act_strictly(const struct request *request, const struct survey *survey,
                         struct view *view) {
    if (!survey->runnable) {
        advise_on_refusal(&request->from, &request->to);
        if (asked_by_qgis(request))
            stand_in_for_qgis(request, view);
        else if (asked_by_proj(request))
            view->count = 0; /* so that it fails at once, and not point by point */
        return;
    }
    if (fallback_would_mislead(request, survey) && proj_chooses_by_point(request))
        stand_in_as_fallback(request, survey, view);
    const struct side *const sides[] = {&request->from, &request->to};
    for (size_t i = 0; i < COUNT(sides); i++)
        if (side_is_guarded(sides[i]) && sides[i]->bound_to_zero)
            advise_on_zero_shift(sides[i]);
}

/* False when memory runs out. */
static bool guard(struct request *request, const PJ_OBJ_LIST *list) {
    request->strict = needs_a_real_operation(request);
    if (!request->strict && !has_our_code(request, request->source) &&
        !has_our_code(request, request->target))
        return true;
    struct view *view = view_create(request->host, list);
    if (!view)
        return false;
    struct survey survey = fill_view(request, view);
    if (request->strict)
        act_strictly(request, &survey, view);
    view_install(view);
    return true;
}

/* What the guard asks of PROJ must leave neither messages nor an error in the caller's context. */
static bool guard_quietly(struct request *request, const PJ_OBJ_LIST *list) {
    const struct host *host = request->host;
    PJ_LOG_LEVEL level = host->log_level(request->context, PJ_LOG_NONE);
    int error = host->context_errno(request->context);
    bool ok = guard(request, list);
    PJ *in_context = host->context_errno(request->context) != error
                         ? host->clone(request->context, request->source)
                         : NULL;
    if (in_context) {
        host->errno_reset(in_context);
        host->errno_set(in_context, error);
        host->destroy(in_context);
    }
    host->log_level(request->context, level);
    return ok;
}

SGB_API PJ_OBJ_LIST *proj_create_operations(PJ_CONTEXT *ctx, const PJ *source_crs,
                                            const PJ *target_crs,
                                            const PJ_OPERATION_FACTORY_CONTEXT *operationContext) {
    const void *caller = __builtin_return_address(0);
    const struct host *host = host_of_caller(caller);
    PJ_OBJ_LIST *list =
        host ? host->create_operations(ctx, source_crs, target_crs, operationContext) : NULL;
    if (!list || !host->can_guard)
        return list;
    struct request request = {
        .host = host, .context = ctx, .source = source_crs, .target = target_crs, .caller = caller};
    if (guard_quietly(&request, list))
        return list;
    host->list_destroy(list);
    return NULL;
}
