/* PROJ has no call that changes a list of operations. A view stands before one: the module's
 * proj_list_get and proj_list_get_count show only what the view holds. */
#ifndef SGB_PLUGIN_VIEW_H
#define SGB_PLUGIN_VIEW_H

#include "watch.h"

struct view {
    const struct host *host;
    const PJ_OBJ_LIST *list;
    struct view *next;
    PJ *stand_in;     /* or NULL; it is shown first */
    struct duty duty; /* of a watch on each operation that is taken from it, if it has a host */
    int count;
    int shown[]; /* indexes into the list */
};

/* An empty view with room for the whole list; NULL when memory runs out. */
struct view *view_create(const struct host *host, const PJ_OBJ_LIST *list);

/* Puts it in force, until proj_list_destroy frees it with its list. */
void view_install(struct view *view);

#endif
