#include "survey.h"

#include "advice.h"

#include <string.h>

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

bool survey_refuses(const struct request *request, const PJ *operation) {
    return request->strict && (is_horizontal_ballpark(request, operation) ||
                               is_unflagged_ballpark(request, operation));
}

static void survey_operation(const struct request *request, const PJ *operation, int index,
                             struct survey *survey) {
    const struct host *host = request->host;
    const char *area = NULL;
    if (host->coordoperation_has_ballpark_transformation(request->context, operation))
        survey->kept_a_height_ballpark = true;
    if (survey->has_fallback || !host->coordoperation_is_instantiable(request->context, operation))
        return;
    survey->fallback_is_first = !survey->runnable;
    survey->fallback = index;
    survey->runnable = true;
    host->get_area_of_use(request->context, operation, &survey->west, &survey->south, NULL, NULL,
                          &area);
    survey->has_fallback =
        host->coordoperation_get_grid_used_count(request->context, operation) == 0;
    survey->brazilian_fallback = survey->has_fallback && area && strstr(area, "Brazil");
}

/* Our operation between these very CRSs hides the rest: from 9.2 PROJ offers EPSG's beside it where
 * one CRS is geocentric. */
struct survey survey_into_view(const struct request *request, struct view *view) {
    const struct host *host = request->host;
    struct survey survey = {0};
    for (int i = 0; i < host->list_get_count(view->list); i++) {
        PJ *operation = host->list_get(request->context, view->list, i);
        bool own = operation && has_our_code(host, operation);
        if (own && !survey.own_only) {
            view->count = 0;
            survey = (struct survey){.own_only = true};
        }
        if (operation && survey_refuses(request, operation)) {
            survey.hid_a_ballpark = true;
        } else if (operation && own == survey.own_only) {
            view->shown[view->count++] = i;
            survey_operation(request, operation, i, &survey);
        }
        host->destroy(operation);
    }
    return survey;
}

static bool is_regional(const struct side *side) {
    return side->system && system_is_regional(side->system);
}

bool survey_fallback_would_mislead(const struct request *request, const struct survey *survey) {
    return survey->hid_a_ballpark && survey->has_fallback &&
           (!survey->brazilian_fallback || is_regional(&request->from) ||
            is_regional(&request->to));
}

void survey_warn_of_zero_shifts(const struct request *request) {
    const struct side *const sides[] = {&request->from, &request->to};
    for (size_t i = 0; i < COUNT(sides); i++)
        if (side_is_guarded(sides[i]) && sides[i]->bound_to_zero)
            advise_on_zero_shift(sides[i]);
}
