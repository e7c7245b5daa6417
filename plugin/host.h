/* One libproj in the process, and what the module needs from it. */
#ifndef SGB_PLUGIN_HOST_H
#define SGB_PLUGIN_HOST_H

#include "base/error.h"

#include <proj.h>

typedef PJ *(*constructor)(PJ *);

/* The module does not link to PROJ: a process may hold none, or two. */
struct host {
    const PJ_OPERATIONS *stock;               /* the library's own table */
    const PJ_OPERATIONS *angular, *cartesian; /* geogoffset and helmert, which ours are built on */
    __typeof__(proj_errno_set) *errno_set;
    __typeof__(proj_list_ellps) *list_ellps;
    __typeof__(proj_destroy) *destroy;
    __typeof__(proj_trans) *trans;
    __typeof__(proj_context_create) *context_create;
    __typeof__(proj_context_destroy) *context_destroy;
    __typeof__(proj_assign_context) *assign_context;
    void (*log_error)(const PJ *, const char *, ...); /* optional */
};

/* Looks the functions up in `library`, a handle of dlopen. */
bool host_bind(struct host *host, void *library, const PJ_OPERATIONS *stock, sgb_error *error);

/* The stock operation of this name, or NULL. */
const PJ_OPERATIONS *host_operation(const struct host *host, const char *name);

#endif
