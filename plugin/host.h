/* The libprojs in the process, and what the module needs from each. */
#ifndef SGB_PLUGIN_HOST_H
#define SGB_PLUGIN_HOST_H

#include "base/error.h"

#include <proj.h>
#include <proj_experimental.h>

// clang-format off
/* What the module's operations call, and what its guard calls. */
#define OPERATION_FUNCTIONS(F) \
    F(assign_context) F(context_create) F(context_destroy) F(destroy) F(errno_set) F(list_ellps) \
    F(list_operations) F(trans)
#define GUARD_FUNCTIONS(F) \
    F(as_proj_string) F(as_projjson) F(clone) F(context_errno) F(coordoperation_get_grid_used_count) \
    F(coordoperation_get_towgs84_values) F(coordoperation_has_ballpark_transformation) \
    F(coordoperation_is_instantiable) F(create) F(create_from_name) F(create_operations) \
    F(crs_get_coordoperation) F(crs_get_datum_forced) F(crs_get_geodetic_crs) F(crs_get_sub_crs) \
    F(ellipsoid_get_parameters) F(errno_reset) F(get_area_of_use) F(get_ellipsoid) \
    F(get_id_auth_name) F(get_id_code) F(get_name) F(get_source_crs) F(get_type) F(is_crs) \
    F(list_destroy) F(list_get) F(list_get_count) F(log_level)
// clang-format on

typedef PJ *(*constructor)(PJ *);

/* The module does not link to PROJ: a process may hold none, or two. */
struct host {
#define HOST_POINTER(name) __typeof__(proj_##name) *(name);
    OPERATION_FUNCTIONS(HOST_POINTER)
    GUARD_FUNCTIONS(HOST_POINTER)
    void (*log_error)(const PJ *, const char *, ...); /* optional */
    bool can_operate, can_guard;                      /* it has every function of that list */

    const PJ_OPERATIONS *stock;               /* the library's own table */
    const PJ_OPERATIONS *angular, *cartesian; /* geogoffset and helmert, which ours are built on */
};

/* Looks the functions up in `library`, a handle of dlopen. False when it is no libproj. */
bool host_bind(struct host *host, void *library);

/* The libproj that the code at this address would have reached without the module, or NULL. It
 * lasts as long as the process. */
const struct host *host_of_caller(const void *caller);

/* The stock operation of this name, or NULL. */
const PJ_OPERATIONS *host_operation(const struct host *host, const char *name);

#endif
