#include "request.h"

#include "abroad.h"
#include "adapters/db/setting.h"
#include "restate.h"

#include <dlfcn.h>
#include <execinfo.h>
#include <stdlib.h>
#include <string.h>

bool request_is_from_proj(const struct request *request) {
    return object_holds(&request->host->object, request->caller);
}

bool request_is_from_qgis(const struct request *request) {
    struct object caller;
    return object_at(request->caller, &caller) && strstr(caller.path, "libqgis_core");
}

enum { FRAMES_SEARCHED = 32 };

bool request_is_for_fiona(void) {
    void *frames[FRAMES_SEARCHED];
    struct object caller;
    const int depth = backtrace(frames, COUNT(frames));
    for (int i = depth - 1; i >= 0; i--)
        if (object_at(frames[i], &caller) && strstr(caller.path, "/fiona/_transform."))
            return true;
    return false;
}

bool has_our_code(const struct host *host, const PJ *object) {
    const char *authority = host->get_id_auth_name(object, 0);
    return authority && (strcmp(authority, "SGB") == 0 || strcmp(authority, "INVERSE(SGB)") == 0);
}

static bool ballparks_are_allowed(void) {
    const char *value = getenv(SETTING_ALLOW_BALLPARK);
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
    void *frames[FRAMES_SEARCHED];
    if (request->to.registered || request->to.bound || !request_is_from_qgis(request))
        return false;
    const int depth = backtrace(frames, COUNT(frames));
    for (int i = depth - 1; i >= 0; i--) {
        Dl_info info;
        if (dladdr(frames[i], &info) && info.dli_sname && strstr(info.dli_sname, "QgsDistanceArea"))
            return true;
    }
    return false;
}

/* SAD69's ellipsoid is also Australia's and, nearly, Hungary's. */
static bool is_an_ellipsoid_abroad(const struct request *request) {
    const bool names_an_old_datum = (request->from.system && side_is_guarded(&request->from)) ||
                                    (request->to.system && side_is_guarded(&request->to));
    return !names_an_old_datum &&
           (abroad_is_certain(request->host, request->context, request->source) ||
            abroad_is_certain(request->host, request->context, request->target));
}

static bool needs_a_real_operation(const struct request *request) {
    const bool has_guarded_side = side_is_guarded(&request->from) || side_is_guarded(&request->to);
    if (!has_guarded_side || sides_share_a_datum(&request->from, &request->to))
        return false;
    return !is_an_ellipsoid_abroad(request) && !is_for_measuring(request);
}

/* Between two CRSs on one ellipsoid, the user most likely changes the projection alone. */
static const struct side *doubtful_side(const struct side *from, const struct side *to) {
    if (ellipsoid_within_rounding(from->ellipsoid, to->ellipsoid))
        return NULL;
    if (side_suspected_system(from))
        return from;
    return side_suspected_system(to) ? to : NULL;
}

/* On WGS 84, each point gets its own country's set. But the first operation to WGS 84 is the mean
 * for the continent, so a caller that takes the first for every point needs SIRGAS2000. */
static void restate(struct request *request, const PJ **crs, struct side *side) {
    const struct system *system = system_find(request->by_point ? "wgs84" : "sirgas2000");
    request->restated = restate_on(system, request->host, request->context, *crs);
    if (!request->restated)
        return;
    *crs = request->restated;
    side_read(side, request->host, request->context, *crs);
}

static void read_sides(struct request *request) {
    if (!side_read(&request->from, request->host, request->context, request->source) ||
        !side_read(&request->to, request->host, request->context, request->target))
        return;
    if (restate_is_needed(&request->from, &request->to))
        restate(request, &request->source, &request->from);
    else if (restate_is_needed(&request->to, &request->from))
        restate(request, &request->target, &request->to);
    if (ballparks_are_allowed())
        return;
    request->strict = needs_a_real_operation(request);
    request->doubtful = request->strict ? NULL : doubtful_side(&request->from, &request->to);
}

void request_read(struct request *request) {
    const struct hush hush = request_hush(request);
    if (!is_for_areas_of_use(request))
        read_sides(request);
    request_unhush(request, hush);
}

void request_free(struct request *request) {
    if (request->restated)
        request->host->destroy(request->restated);
    request->restated = NULL;
}

bool request_is_ours(const struct request *request) {
    return request->strict || has_our_code(request->host, request->source) ||
           has_our_code(request->host, request->target);
}

struct hush request_hush(const struct request *request) {
    const int error = request->host->context_errno(request->context);
    const PJ_LOG_LEVEL level = request->host->log_level(request->context, PJ_LOG_NONE);
    return (struct hush){.level = level, .error = error};
}

void request_unhush(const struct request *request, struct hush hush) {
    request_set_error(request, hush.error);
    request->host->log_level(request->context, hush.level);
}

/* PROJ sets a context's error only by way of an object in it. */
void request_set_error(const struct request *request, int error) {
    const struct host *host = request->host;
    if (host->context_errno(request->context) == error)
        return;
    PJ *in_context = host->clone(request->context, request->source);
    if (!in_context)
        return;
    host->errno_reset(in_context);
    host->errno_set(in_context, error);
    host->destroy(in_context);
}
