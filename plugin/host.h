/* The libprojs in the process, and what the module needs from each. */
#ifndef SGB_PLUGIN_HOST_H
#define SGB_PLUGIN_HOST_H

#include "core/base/message.h"
#include "object.h"

#include <proj.h>
#include <proj_experimental.h>

// clang-format off
/* What the module's operations call, and what its guard calls. */
#define OPERATION_FUNCTIONS(F) \
    F(assign_context) F(context_create) F(context_destroy) F(destroy) F(errno_set) F(list_ellps) \
    F(list_operations) F(trans)
#define GUARD_FUNCTIONS(F) \
    F(as_proj_string) F(as_projjson) F(clone) F(context_errno) F(context_is_network_enabled) \
    F(coordoperation_get_grid_used_count) F(coordoperation_get_towgs84_values) \
    F(coordoperation_has_ballpark_transformation) F(coordoperation_is_instantiable) F(create) \
    F(create_compound_crs) F(create_crs_to_crs) F(create_crs_to_crs_from_pj) F(create_from_name) \
    F(create_geographic_crs_from_datum) F(create_operation_factory_context) F(create_operations) \
    F(crs_alter_geodetic_crs) F(crs_get_coordinate_system) F(crs_get_coordoperation) \
    F(crs_get_datum_forced) F(crs_get_geodetic_crs) F(crs_get_sub_crs) F(ellipsoid_get_parameters) \
    F(errno_reset) F(get_area_of_use) F(get_ellipsoid) F(get_id_auth_name) F(get_id_code) \
    F(get_name) F(get_source_crs) F(get_suggested_operation) F(get_type) F(is_crs) F(list_destroy) \
    F(list_get) F(list_get_count) F(log_level) F(normalize_for_visualization) \
    F(operation_factory_context_destroy) F(operation_factory_context_set_desired_accuracy) \
    F(operation_factory_context_set_allow_ballpark_transformations) \
    F(operation_factory_context_set_grid_availability_use) \
    F(operation_factory_context_set_spatial_criterion) F(pj_info) F(trans_array) F(trans_generic)

/* A function that PROJ calls back is not told which libproj calls it. So the first libprojs of a
 * process each get a seat, and each seat has functions of its own. */
enum { SEATS = 8 };
#define EACH_SEAT(F) F(0) F(1) F(2) F(3) F(4) F(5) F(6) F(7)
// clang-format on

/* The wheels of rasterio and Fiona put this before the name of each function of their libproj. */
#define RENAMED_PREFIX "internal_"
#define ALSO_RENAMED(name) SGB_API __typeof__(name) internal_##name __attribute__((alias(#name)))

typedef PJ *(*constructor)(PJ *);

/* The module does not link to PROJ: a process may hold none, or several. */
struct host {
#define HOST_POINTER(name) __typeof__(proj_##name) *(name);
    OPERATION_FUNCTIONS(HOST_POINTER)
    GUARD_FUNCTIONS(HOST_POINTER)
    void (*log_error)(const PJ *, const char *, ...); /* optional */
    bool can_operate, can_guard;                      /* it has every function of that list */

    void *library; /* a handle of dlopen */
    struct object object;
    bool binds_itself; /* its calls to itself do not reach the module's definitions */
    bool outranks;     /* nor do the program's, as when the user has preloaded it */
    size_t seat;       /* SEATS or more when none was left */

    const PJ_OPERATIONS *stock;               /* the library's own table */
    const PJ_OPERATIONS *angular, *cartesian; /* geogoffset and helmert, which ours are built on */
};

/* Each of these gives a host that lasts as long as the process, or NULL. */

/* The libproj that holds this address. */
const struct host *host_of_library(const void *address);
/* The libproj that the code at this address would have reached without the module. */
const struct host *host_of_caller(const void *caller);
/* The libproj that the program started with. */
const struct host *host_of_program(void);

/* The stock operation of this name, or NULL. */
const PJ_OPERATIONS *host_operation(const struct host *host, const char *name);

#endif
