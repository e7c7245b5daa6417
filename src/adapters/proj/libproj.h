/* libproj, loaded on first use. Loading it takes longer than `sgb run` may add to a program's
 * start, and most routes do not need it. Call it as proj.create(...), after proj_begin. */
#ifndef SGB_PROJ_LIBPROJ_H
#define SGB_PROJ_LIBPROJ_H

#include "core/base/text.h"
#include "core/geodesy/ellipsoid.h"

#include <proj.h>
#include <proj_experimental.h>

// clang-format off
#define PROJ_FUNCTIONS(F) \
    F(as_proj_string) F(as_projjson) F(as_wkt) F(context_create) F(context_destroy) \
    F(context_get_database_path) F(context_set_enable_network) F(context_set_search_paths) \
    F(coordoperation_create_inverse) \
    F(coordoperation_get_accuracy) F(coordoperation_get_method_info) \
    F(coordoperation_get_grid_used) F(coordoperation_get_grid_used_count) \
    F(coordoperation_get_param) F(coordoperation_get_param_count) \
    F(coordoperation_get_towgs84_values) F(coordoperation_is_instantiable) F(create) \
    F(create_crs_to_crs_from_pj) F(create_ellipsoidal_2D_cs) F(create_from_database) \
    F(create_from_name) F(create_geographic_crs_from_datum) F(create_operation_factory_context) \
    F(create_operations) F(crs_create_bound_crs) F(crs_demote_to_2D) F(crs_get_coordinate_system) \
    F(crs_get_coordoperation) F(crs_get_datum) F(crs_get_datum_ensemble) F(crs_get_datum_forced) \
    F(crs_get_geodetic_crs) F(cs_get_axis_count) F(cs_get_axis_info) F(destroy) \
    F(ellipsoid_get_parameters) F(errno_reset) F(get_area_of_use) F(get_ellipsoid) \
    F(get_id_auth_name) F(get_id_code) F(get_name) F(get_prime_meridian) F(get_source_crs) \
    F(get_suggested_operation) F(get_target_crs) F(get_type) F(identify) F(int_list_destroy) \
    F(is_crs) F(list_destroy) F(list_get) \
    F(list_get_count) F(log_func) F(normalize_for_visualization) \
    F(operation_factory_context_destroy) \
    F(operation_factory_context_set_allow_ballpark_transformations) \
    F(operation_factory_context_set_allow_use_intermediate_crs) \
    F(operation_factory_context_set_crs_extent_use) \
    F(operation_factory_context_set_discard_superseded) \
    F(operation_factory_context_set_grid_availability_use) \
    F(operation_factory_context_set_spatial_criterion) F(prime_meridian_get_parameters) \
    F(query_geodetic_crs_from_datum) F(trans)
// clang-format on

#define PROJ_POINTER(name) __typeof__(proj_##name) *(name);
extern struct proj_functions { PROJ_FUNCTIONS(PROJ_POINTER) } proj;

/* A PROJ context, and the objects that were made in it. It stays where it is until proj_end. */
struct proj_scope {
    PJ_CONTEXT *context;
    PJ **objects;
    size_t count;
    bool lacked_memory;  /* so what was read may be incomplete */
    char complaint[256]; /* PROJ's last error message */
};

/* `grids`, if not NULL, is a folder to search before PROJ's own. The context never uses PROJ's
 * network, whatever PROJ_NETWORK and proj.ini say. */
bool proj_begin(struct proj_scope *scope, const char *grids, struct message *error);
/* Returns `object`, which may be NULL, and destroys it at proj_end. */
PJ *proj_keep(struct proj_scope *scope, PJ *object);
/* Takes a zeroed scope too. */
void proj_end(struct proj_scope *scope);
/* Fails if memory ran out in the scope. That is then the cause, whatever else has failed. */
bool proj_check_memory(const struct proj_scope *scope, struct message *error);

/* The area of use of a CRS or operation, with longitudes from Greenwich; the world when it has
 * none. */
struct area proj_area_of(struct proj_scope *scope, const PJ *object);

/* Adds "AUTHORITY:code", or nothing when the object has no code. */
void proj_add_code(struct text *out, const PJ *object);

#endif
