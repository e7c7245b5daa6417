/* One end of a route: a system, and the kind of coordinates on it. */
#ifndef SGB_ROUTE_ENDPOINT_H
#define SGB_ROUTE_ENDPOINT_H

#include "catalogue/catalogue.h"
#include "proj/library.h"
#include "route/zone.h"

/* It points into itself, so it stays where it was opened. */
struct endpoint {
    const struct system *system; /* of the catalogue, or else &foreign */
    sgb_kind kind;
    struct zone zone;       /* when the projection is UTM in metres */
    struct text projection; /* any other one: a pipeline from longitude and latitude in degrees */
    struct text projected_wkt; /* with that one: the CRS, easting first */
    struct text label;

    /* A datum that only PROJ knows. Its crs[FORM_2D] is WKT, latitude first and in degrees. */
    struct system foreign;
    struct text foreign_name, foreign_datum, foreign_datum_name, foreign_wkt;
    struct area foreign_area;
};

/* Free it whatever the outcome. */
bool endpoint_open(struct endpoint *endpoint, const char *name, sgb_error *error);
void endpoint_free(struct endpoint *endpoint);

static inline bool endpoint_is_foreign(const struct endpoint *endpoint) {
    return endpoint->system == &endpoint->foreign;
}

/* endpoint_open's part for a CRS outside the catalogue's names. */
bool endpoint_open_crs(struct endpoint *endpoint, const char *name, sgb_error *error);

/* The catalogue system on the datum of a CRS, or NULL. Adds the datum's code or name to `datum`. */
const struct system *system_of_crs(struct proj_scope *scope, const PJ *crs, struct text *datum);

/* Whether the CRS is geographic, with latitude first and in degrees. */
bool crs_is_latitude_first(struct proj_scope *scope, const PJ *crs);

/* The area of use of a CRS or operation, with longitudes from Greenwich; the world when it has
 * none. */
struct area area_of_object(struct proj_scope *scope, const PJ *object);

#endif
