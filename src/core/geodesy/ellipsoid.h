/* Ellipsoids, and positions on them. */
#ifndef SGB_GEODESY_ELLIPSOID_H
#define SGB_GEODESY_ELLIPSOID_H

#include <math.h>
#include <stdbool.h>

#define DEGREE (M_PI / 180)
#define ARCSECOND (DEGREE / 3600)

struct ellipsoid {
    double a, f; /* semi-major axis in metres, flattening */
};

struct geodetic {
    double lat, lon, h; /* radians; metres above the ellipsoid */
};

/* A range of latitude and longitude in degrees. It crosses the date line when west > east. */
struct area {
    double south, north, west, east;
};

#define AREA_WORLD ((struct area){-90, 90, -180, 180})

/* For areas that do not cross the date line. */
static inline struct area area_intersection(struct area a, struct area b) {
    return (struct area){.south = fmax(a.south, b.south),
                         .north = fmin(a.north, b.north),
                         .west = fmax(a.west, b.west),
                         .east = fmin(a.east, b.east)};
}

#define AREA_EMPTY ((struct area){90, -90, 180, -180})

static inline struct area area_including(struct area a, double lat, double lon) {
    return (struct area){.south = fmin(a.south, lat),
                         .north = fmax(a.north, lat),
                         .west = fmin(a.west, lon),
                         .east = fmax(a.east, lon)};
}

static inline double ellipsoid_e2(struct ellipsoid e) {
    return e.f * (2 - e.f);
}

static inline bool area_contains(struct area area, double lat, double lon) {
    return lat >= area.south && lat <= area.north &&
           (area.west <= area.east ? lon >= area.west && lon <= area.east
                                   : lon >= area.west || lon <= area.east);
}

/* Radii of curvature of the meridian (M) and of the prime vertical (N). */
double radius_meridian(struct ellipsoid e, double lat);
double radius_normal(struct ellipsoid e, double lat);

/* R.PR 23/1989, 3.2. */
void geodetic_to_xyz(struct ellipsoid e, struct geodetic point, double xyz[3]);

/* The inverse, within 0.1 micrometre for heights within 1000 km, poles included. */
struct geodetic geodetic_from_xyz(struct ellipsoid e, const double xyz[3]);

/* Rows of `axes` are the unit vectors north, east and up at the point. */
void local_axes(struct geodetic point, double axes[3][3]);

/* `to` minus `from` in metres north, east and up, for nearby points. */
void geodetic_difference(struct ellipsoid e, struct geodetic from, struct geodetic to,
                         double neu[3]);

#endif
