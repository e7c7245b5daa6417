/* The projection of an end: one that the kernels run, or steps for PROJ. */
#ifndef SGB_NAMING_PROJECTION_H
#define SGB_NAMING_PROJECTION_H

#include "core/base/text.h"
#include "core/geodesy/polyconic.h"
#include "core/naming/zone.h"

struct projection {
    enum {
        PROJECTION_NONE,
        PROJECTION_UTM,
        PROJECTION_POLYCONIC,
        PROJECTION_TOPOCENTRIC,
        PROJECTION_BY_PROJ
    } method;
    struct zone zone;
    struct polyconic polyconic;
    struct geodetic origin; /* of a topocentric one, the only method that uses the height */
    struct text steps;      /* for every method: PROJ's, from longitude and latitude in radians */
};

void projection_of_zone(struct projection *projection, struct zone zone,
                        struct ellipsoid ellipsoid);

/* From the steps of a definition on the ellipsoid `stated`, moved onto `ellipsoid`. */
void projection_of_steps(struct projection *projection, const char *steps, struct ellipsoid stated,
                         struct ellipsoid ellipsoid);

#endif
