/* Refusing whatever a CRS says that a route would otherwise ignore. */
#ifndef SGB_PROJ_CRS_CHECKS_H
#define SGB_PROJ_CRS_CHECKS_H

#include "adapters/proj/libproj.h"
#include "core/naming/definition.h"

/* An axis that is not there has no direction, and a unit of 0. */
struct axis {
    const char *direction, *unit_name;
    double unit; /* in metres or radians */
};

struct axis crs_axis(struct proj_scope *scope, const PJ *crs, int index);

struct crs_parameter {
    const char *name, *code, *category;
    double value, unit;
};

/* Of the CRS's projection; false past the last. `crs` may be NULL. */
bool crs_parameter(struct proj_scope *scope, const PJ *crs, int index, struct crs_parameter *out);

/* `bound` is the CRS's binding, or NULL. */
bool crs_check(struct proj_scope *scope, const PJ *crs, const PJ *bound, sgb_kind *kind,
               struct message *error);

/* Refuses a projection's parameter that is out of range, or that PROJ would pass over. */
bool crs_check_parameters(struct proj_scope *scope, const PJ *crs, struct message *error);

/* Refuses a projected CRS's steps unless they take latitude and longitude alone to a plane. */
bool crs_check_steps(const char *steps, struct message *error);

/* Refuses an ellipsoid, a meridian or a TOWGS84 that cannot be the Earth's. */
bool crs_check_figures(const struct definition *definition, struct message *error);

#endif
