/* The guard where a program lets PROJ choose the operation, with proj_create_crs_to_crs(). PROJ
 * then asks proj_create_operations(), and guard.c has its say. A libproj that binds its own symbols
 * asks its own definition, so there the same survey is made here, and enforced through the options
 * of the call and by watching the points. */
#include "advice.h"
#include "refusal.h"
#include "registry.h"
#include "survey.h"
#include "watch.h"

#include "core/base/number.h"
#include "core/base/text.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_OPTIONS = 16 };

/* Of two values for one option, PROJ takes the later. */
struct options {
    const char *list[MOST_OPTIONS + 1];
    size_t count;
};

static void add_option(struct options *options, const char *option) {
    if (options->count < MOST_OPTIONS)
        options->list[options->count++] = option;
}

static const char *value_of(const char *const *options, const char *name) {
    const char *value = NULL;
    for (; options && *options; options++)
        if (strncasecmp(*options, name, strlen(name)) == 0)
            value = *options + strlen(name);
    return value;
}

/* The list that PROJ is about to make, but for the area of interest, which cannot be read. */
static PJ_OBJ_LIST *list_candidates(const struct request *request, const char *const *options) {
    const struct host *host = request->host;
    PJ_CONTEXT *context = request->context;
    PJ_OPERATION_FACTORY_CONTEXT *criteria =
        host->create_operation_factory_context(context, value_of(options, "AUTHORITY="));
    if (!criteria)
        return NULL;
    const char *accuracy = value_of(options, "ACCURACY=");
    double metres = 0;
    if (accuracy && number_parse(accuracy, &metres) && metres >= 0)
        host->operation_factory_context_set_desired_accuracy(context, criteria, metres);
    host->operation_factory_context_set_spatial_criterion(
        context, criteria, PROJ_SPATIAL_CRITERION_PARTIAL_INTERSECTION);
    host->operation_factory_context_set_grid_availability_use(
        context, criteria,
        host->context_is_network_enabled(context)
            ? PROJ_GRID_AVAILABILITY_KNOWN_AVAILABLE
            : PROJ_GRID_AVAILABILITY_DISCARD_OPERATION_IF_MISSING_GRID);
    const char *ballpark = value_of(options, "ALLOW_BALLPARK=");
    if (ballpark && strcasecmp(ballpark, "NO") == 0)
        host->operation_factory_context_set_allow_ballpark_transformations(context, criteria,
                                                                           false);
    PJ_OBJ_LIST *list =
        host->create_operations(context, request->source, request->target, criteria);
    host->operation_factory_context_destroy(criteria);
    return list;
}

static struct survey survey_candidates(const struct request *request, const PJ_OBJ_LIST *list) {
    struct survey survey = {0};
    struct view *view = list ? view_create(request->host, list) : NULL;
    if (view)
        survey = survey_into_view(request, view);
    free(view);
    return survey;
}

/* Where no geoid is at hand, PROJ ranks the full ballpark above a real shift with a ballpark for
 * the height, and no option tells the two apart. Brazil's set then serves every point. */
static bool takes_the_fallback(const struct request *request, const struct survey *survey) {
    return survey->hid_a_ballpark && survey->kept_a_height_ballpark && survey->has_fallback &&
           survey->fallback_is_first && !survey_fallback_would_mislead(request, survey);
}

/* The option would give a point outside every area a misleading fallback, or would also forbid a
 * ballpark for the height alone. There the ballpark stays in, and a point that takes it fails. */
static bool needs_a_watch(const struct request *request, const struct survey *survey) {
    return request->strict && !survey->own_only && registry_serves(request->host) &&
           (survey_fallback_would_mislead(request, survey) || survey->kept_a_height_ballpark);
}

/* PROJ's answer has a name only when it is a single operation, and not a choice among several. */
static bool is_one_refused_operation(const struct request *request, const PJ *choice) {
    return request->host->get_name(choice) && survey_refuses(request, choice);
}

static PJ *let_proj_choose(const struct request *request, const struct survey *survey,
                           PJ_AREA *area, const char *const *given) {
    const struct host *host = request->host;
    const bool watched = needs_a_watch(request, survey);
    struct options options = {0};
    for (const char *const *option = given; option && *option; option++)
        add_option(&options, *option);
    if (survey->own_only && !value_of(given, "AUTHORITY="))
        add_option(&options, "AUTHORITY=SGB");
    if (survey->own_only || (request->strict && !watched))
        add_option(&options, "ALLOW_BALLPARK=NO");
    PJ *choice = host->create_crs_to_crs_from_pj(request->context, request->source, request->target,
                                                 area, options.list);
    if (!choice)
        return NULL;
    if (is_one_refused_operation(request, choice))
        return host->destroy(choice);
    if (watched && !watch_start((struct duty){.host = host, .fails_ballparks = true}, choice))
        return host->destroy(choice);
    return choice;
}

static PJ *choose_as_surveyed(const struct request *request, PJ_AREA *area,
                              const char *const *options) {
    const struct host *host = request->host;
    const struct hush hush = request_hush(request);
    PJ_OBJ_LIST *list = list_candidates(request, options);
    const struct survey survey = survey_candidates(request, list);
    request_unhush(request, hush);
    PJ *choice = NULL;
    if (takes_the_fallback(request, &survey))
        choice = host->list_get(request->context, list, survey.fallback);
    else if (survey.runnable || !request->strict)
        choice = let_proj_choose(request, &survey, area, options);
    if (list)
        host->list_destroy(list);
    if (request->strict && !choice)
        advise_on_refusal(&request->from, &request->to);
    else if (request->strict)
        survey_warn_of_zero_shifts(request);
    return choice;
}

/* Given no transformation, Fiona returns its input, so it gets one that fails every point. Other
 * programs get none, and an error: PROJ sets none, and R's sf crashes on the missing message. */
static PJ *fail_safely(const struct request *request) {
    const struct host *host = request->host;
    if (request_is_for_fiona())
        return refusal_create(host, request->context, request->source, request->target, NULL);
    if (host->context_errno(request->context) == 0)
        request_set_error(request, PROJ_ERR_COORD_TRANSFM_NO_OPERATION);
    return NULL;
}

static PJ *choose(struct request *request, PJ_AREA *area, const char *const *options) {
    const struct host *host = request->host;
    request->by_point = true;
    request_read(request);
    PJ *choice = NULL;
    if (host->binds_itself && request_is_ours(request))
        choice = choose_as_surveyed(request, area, options);
    else
        choice = host->create_crs_to_crs_from_pj(request->context, request->source, request->target,
                                                 area, options);
    if (!choice && request->strict)
        choice = fail_safely(request);
    if (choice && request->doubtful && registry_serves(host))
        watch_start(watch_duty_of(request), choice);
    request_free(request);
    return choice;
}

SGB_API PJ *proj_create_crs_to_crs_from_pj(PJ_CONTEXT *ctx, const PJ *source_crs,
                                           const PJ *target_crs, PJ_AREA *area,
                                           const char *const *options) {
    const void *caller = __builtin_return_address(0);
    const struct host *host = host_of_caller(caller);
    if (!host)
        return NULL;
    if (!host->can_guard || !source_crs || !target_crs)
        return host->create_crs_to_crs_from_pj(ctx, source_crs, target_crs, area, options);
    struct request request = {
        .host = host, .context = ctx, .source = source_crs, .target = target_crs, .caller = caller};
    return choose(&request, area, options);
}
ALSO_RENAMED(proj_create_crs_to_crs_from_pj);

/* As proj_create_crs_to_crs reads it: a PROJ string is a CRS even without +type=crs. */
static PJ *create_crs(const struct host *host, PJ_CONTEXT *context, const char *definition) {
    static const char *const starts[] = {"proj=", "+proj=", "+init=", "+title="};
    bool is_proj_string = false;
    for (size_t i = 0; i < COUNT(starts); i++)
        if (strncmp(definition, starts[i], strlen(starts[i])) == 0)
            is_proj_string = true;
    struct text whole = {0};
    text_add(&whole, definition);
    if (is_proj_string && !strstr(definition, "type=crs"))
        text_add(&whole, " +type=crs");
    PJ *crs = whole.failed ? NULL : host->create(context, text_string(&whole));
    text_free(&whole);
    return crs;
}

SGB_API PJ *proj_create_crs_to_crs(PJ_CONTEXT *ctx, const char *source_crs, const char *target_crs,
                                   PJ_AREA *area) {
    const void *caller = __builtin_return_address(0);
    const struct host *host = host_of_caller(caller);
    if (!host)
        return NULL;
    if (!host->binds_itself || !host->can_guard || !source_crs || !target_crs)
        return host->create_crs_to_crs(ctx, source_crs, target_crs, area);
    PJ *source = create_crs(host, ctx, source_crs);
    PJ *target = source ? create_crs(host, ctx, target_crs) : NULL;
    struct request request = {
        .host = host, .context = ctx, .source = source, .target = target, .caller = caller};
    PJ *choice = target ? choose(&request, area, NULL) : NULL;
    host->destroy(target);
    host->destroy(source);
    return choice;
}
ALSO_RENAMED(proj_create_crs_to_crs);
