#include "view.h"

#include <pthread.h>
#include <stdlib.h>

static struct view *views;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

struct view *view_create(const struct host *host, const PJ_OBJ_LIST *list) {
    size_t count = (size_t)host->list_get_count(list);
    struct view *view = calloc(1, sizeof *view + count * sizeof view->shown[0]);
    if (view) {
        view->host = host;
        view->list = list;
    }
    return view;
}

void view_install(struct view *view) {
    pthread_mutex_lock(&lock);
    view->next = views;
    views = view;
    pthread_mutex_unlock(&lock);
}

static struct view *find_view(const PJ_OBJ_LIST *list, bool remove) {
    pthread_mutex_lock(&lock);
    struct view **link = &views;
    while (*link && (*link)->list != list)
        link = &(*link)->next;
    struct view *view = *link;
    if (view && remove)
        *link = view->next;
    pthread_mutex_unlock(&lock);
    return view;
}

/* PROJ's proj_list_get checks its index against proj_list_get_count, which must then be PROJ's. */
static _Thread_local bool behind_view;

/* The view that is in force for this call, or NULL. */
static const struct view *view_of(const PJ_OBJ_LIST *list) {
    return behind_view ? NULL : find_view(list, false);
}

SGB_API int proj_list_get_count(const PJ_OBJ_LIST *result) {
    const struct view *view = view_of(result);
    if (view)
        return view->count + (view->stand_in ? 1 : 0);
    const struct host *host = host_of_caller(__builtin_return_address(0));
    return host ? host->list_get_count(result) : 0;
}
ALSO_RENAMED(proj_list_get_count);

static PJ *view_get(const struct view *view, PJ_CONTEXT *context, int index) {
    if (view->stand_in && index == 0)
        return view->host->clone(context, view->stand_in);
    const int place = view->stand_in ? index - 1 : index;
    const bool is_shown = place >= 0 && place < view->count;
    const int out_of_range = -1; /* PROJ reports it */
    behind_view = true;
    PJ *operation =
        view->host->list_get(context, view->list, is_shown ? view->shown[place] : out_of_range);
    behind_view = false;
    if (operation && view->duty.host)
        watch_start(view->duty, operation);
    return operation;
}

SGB_API PJ *proj_list_get(PJ_CONTEXT *ctx, const PJ_OBJ_LIST *result, int index) {
    const struct view *view = view_of(result);
    if (view)
        return view_get(view, ctx, index);
    const struct host *host = host_of_caller(__builtin_return_address(0));
    return host ? host->list_get(ctx, result, index) : NULL;
}
ALSO_RENAMED(proj_list_get);

/* Where the view shows an operation of PROJ's own list; or -1. */
static int index_in_view(const struct view *view, int index) {
    for (int i = 0; i < view->count; i++)
        if (view->shown[i] == index)
            return i + (view->stand_in ? 1 : 0);
    return -1;
}

/* PROJ must choose from its whole list, as a libproj that binds its own symbols sees no view. */
SGB_API int proj_get_suggested_operation(PJ_CONTEXT *ctx, PJ_OBJ_LIST *operations,
                                         PJ_DIRECTION direction, PJ_COORD coord) {
    const struct view *view = view_of(operations);
    const struct host *host = view ? view->host : host_of_caller(__builtin_return_address(0));
    if (!host)
        return -1;
    behind_view = true;
    const int index = host->get_suggested_operation(ctx, operations, direction, coord);
    behind_view = false;
    return view ? index_in_view(view, index) : index;
}
ALSO_RENAMED(proj_get_suggested_operation);

SGB_API void proj_list_destroy(PJ_OBJ_LIST *result) {
    struct view *view = find_view(result, true);
    const struct host *host = view ? view->host : host_of_caller(__builtin_return_address(0));
    if (view)
        host->destroy(view->stand_in);
    if (host)
        host->list_destroy(result);
    free(view);
}
ALSO_RENAMED(proj_list_destroy);
