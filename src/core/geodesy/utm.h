/* UTM by Krüger's series to the sixth order in the third flattening, as given by Karney (2011),
 * "Transverse Mercator with an accuracy of a few nanometers". PROJ uses the same series. We have
 * our own so that it can run on vectors. */
#ifndef SGB_GEODESY_UTM_H
#define SGB_GEODESY_UTM_H

#include "core/geodesy/ellipsoid.h"

enum { UTM_ORDER = 6 };

struct utm {
    double meridian; /* degrees */
    double radius;   /* the rectifying radius times the scale factor */
    double false_easting, false_northing;
    /* Coefficients of sin 2kx: from geodetic to conformal latitude, from there to the plane, and
     * back. */
    double to_conformal[UTM_ORDER], to_plane[UTM_ORDER], from_plane[UTM_ORDER],
        from_conformal[UTM_ORDER];
};

struct utm utm_prepare(struct ellipsoid ellipsoid, int zone, bool south);

/* The distance from the equator is radius times (latitude + the series in sin 2k latitude). */
struct meridian_arc {
    double radius, series[UTM_ORDER];
};

struct meridian_arc meridian_arc_prepare(struct ellipsoid ellipsoid);

#endif
