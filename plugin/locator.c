#include "locator.h"

#include "core/catalogue/outline.h"
#include "layout.h"
#include "request.h"

#include <pthread.h>

/* Data that lies elsewhere should not pay for a second transformation of every point. */
enum { POINTS_ALL_TRIED = 1000, THEN_ONE_IN = 100 };

static struct outline brazil;

static void prepare_outline(void) {
    outline_prepare(&brazil);
}

/* No datum is far enough from another to matter here, so this asks for a ballpark. */
static PJ *create_to_degrees(const struct host *host, PJ *transformation) {
    PJ_CONTEXT *context = pj_head(transformation)->context;
    PJ *source = host->get_source_crs(context, transformation);
    if (!source)
        return NULL;
    const struct request request = {.host = host, .context = context, .source = source};
    const struct hush hush = request_hush(&request);
    PJ *degrees = host->create(context, "+proj=longlat +ellps=intl +type=crs");
    PJ *result = NULL;
    if (degrees)
        result = host->create_crs_to_crs_from_pj(context, source, degrees, NULL, NULL);
    host->destroy(degrees);
    request_unhush(&request, hush);
    host->destroy(source);
    return result;
}

/* The program may have moved its transformation to another context, and destroyed the first. */
static void follow_context(const struct locator *locator, const struct host *host,
                           PJ *transformation) {
    host->assign_context(locator->to_degrees, pj_head(transformation)->context);
}

bool locator_finds_brazil(struct locator *locator, const struct host *host, PJ *transformation,
                          PJ_COORD point) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    const size_t index = locator->points_seen++;
    if (index == 0)
        locator->to_degrees = create_to_degrees(host, transformation);
    if (!locator->to_degrees || (index >= POINTS_ALL_TRIED && index % THEN_ONE_IN != 0))
        return false;
    follow_context(locator, host, transformation);
    const int programs_error = host->errno_reset(transformation);
    const PJ_COORD place = host->trans(locator->to_degrees, PJ_FWD, point);
    host->errno_reset(transformation);
    host->errno_set(transformation, programs_error);
    pthread_once(&once, prepare_outline);
    return outline_holds(&brazil, place.xy.y, place.xy.x);
}

void locator_free(struct locator *locator, const struct host *host, PJ *transformation) {
    if (!locator->to_degrees)
        return;
    follow_context(locator, host, transformation);
    locator->to_degrees = host->destroy(locator->to_degrees);
}
