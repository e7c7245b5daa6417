/* The American polyconic projection, in which IBGE maps all Brazil. */
#ifndef SGB_GEODESY_POLYCONIC_H
#define SGB_GEODESY_POLYCONIC_H

#include "core/geodesy/utm.h"

/* Its origin is on the equator. */
struct polyconic {
    struct ellipsoid ellipsoid;
    struct meridian_arc arc;
    double meridian; /* degrees */
    double false_easting, false_northing;
};

#endif
