#include "watch.h"

#include "advice.h"
#include "layout.h"
#include "locator.h"

#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

struct watch {
    struct duty duty;
    PJ *transformation;
    PJ *(*destructor)(PJ *, int); /* the transformation's own */
    struct locator locator;
    struct watch *next;
};

static _Atomic(struct watch *) watches;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

struct watch *watch_of(const PJ *transformation) {
    if (!atomic_load(&watches))
        return NULL;
    pthread_mutex_lock(&lock);
    struct watch *watch = watches;
    while (watch && watch->transformation != transformation)
        watch = watch->next;
    pthread_mutex_unlock(&lock);
    return watch;
}

static void unlist(const struct watch *watch) {
    pthread_mutex_lock(&lock);
    if (watches == watch)
        watches = watch->next;
    for (struct watch *before = watches; before; before = before->next)
        if (before->next == watch)
            before->next = watch->next;
    pthread_mutex_unlock(&lock);
}

static PJ *destroy_with_watch(PJ *transformation, int error) {
    struct watch *watch = watch_of(transformation);
    unlist(watch);
    locator_free(&watch->locator, watch->duty.host, transformation);
    pj_head(transformation)->destructor = watch->destructor;
    free(watch);
    return pj_head(transformation)->destructor(transformation, error);
}

/* pyproj and GDAL hand no point to such a transformation. */
static bool does_nothing(const struct host *host, PJ *transformation) {
    const char *id = host->pj_info(transformation).id;
    return id && strcmp(id, "noop") == 0;
}

bool watch_start(struct duty duty, PJ *transformation) {
    struct watch *watch = calloc(1, sizeof *watch);
    if (!watch)
        return false;
    watch->duty = duty;
    watch->transformation = transformation;
    watch->destructor = pj_head(transformation)->destructor;
    pj_head(transformation)->destructor = destroy_with_watch;
    pthread_mutex_lock(&lock);
    watch->next = watches;
    watches = watch;
    pthread_mutex_unlock(&lock);
    /* With no point to go by, SIRGAS2000 at the other end is the sign of Brazil. */
    if (duty.other_is_sirgas2000 && does_nothing(duty.host, transformation))
        advise_on_unknown_datum(&duty.doubtful);
    return true;
}

struct duty watch_duty_of(const struct request *request) {
    const struct side *other = request->doubtful == &request->from ? &request->to : &request->from;
    return (struct duty){.host = request->host,
                         .looks_for_brazil = true,
                         .doubtful = *request->doubtful,
                         .other_is_sirgas2000 = other->system == system_find("sirgas2000")};
}

bool watch_copy(const struct watch *watch, PJ *copy) {
    return watch_start(watch->duty, copy);
}

/* After a point, PROJ describes the operation that it chose for it. */
static bool took_a_ballpark(const struct watch *watch) {
    const char *name = watch->duty.host->pj_info(watch->transformation).description;
    return name && strstr(name, "Ballpark geo");
}

PJ_COORD watch_trans(struct watch *watch, PJ_DIRECTION direction, PJ_COORD point) {
    const struct host *host = watch->duty.host;
    const PJ_COORD result = host->trans(watch->transformation, direction, point);
    if (!isfinite(result.xy.x) || direction == PJ_IDENT)
        return result;
    if (watch->duty.fails_ballparks && took_a_ballpark(watch)) {
        advise_on_point_outside();
        host->errno_set(watch->transformation, PROJ_ERR_COORD_TRANSFM_OUTSIDE_PROJECTION_DOMAIN);
        return (PJ_COORD){{HUGE_VAL, HUGE_VAL, HUGE_VAL, HUGE_VAL}};
    }
    const PJ_COORD at_source = direction == PJ_FWD ? point : result;
    if (watch->duty.looks_for_brazil &&
        locator_finds_brazil(&watch->locator, host, watch->transformation, at_source)) {
        advise_on_unknown_datum(&watch->duty.doubtful);
        watch->duty.looks_for_brazil = false;
    }
    return result;
}
