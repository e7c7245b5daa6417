/* libsgb: Brazil's historical datums. This header is the whole public interface. */
#ifndef SGB_H
#define SGB_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SGB_API __attribute__((visibility("default")))

/* The outcome of a call or of one point. Values never change; new ones may be added. */
typedef enum sgb_status {
    SGB_OK = 0,
    SGB_BAD_ARGUMENT = 1, /* an unknown name, or an option that is malformed or does not apply */
    SGB_NO_ROUTE = 2,     /* nothing published joins the two systems */
    SGB_MISSING_GRID = 3, /* a grid file is absent or unreadable */
    SGB_BAD_DATA = 4,     /* input that cannot be used */
    SGB_SYSTEM_ERROR = 5, /* memory, a file or a library failed */
    SGB_NOT_FINITE = 6,   /* the point holds NaN or infinity */
    SGB_OUT_OF_RANGE = 7, /* the point is no position on Earth, or is at a pole */
    SGB_OUTSIDE_AREA = 8, /* the point is outside the route's area of use */
    SGB_OUTSIDE_GRID = 9  /* the point is outside a shift or geoid grid */
} sgb_status;

/* Why a call failed: a UTF-8 sentence for the user. Every sgb_error argument may be NULL. */
typedef struct sgb_error {
    sgb_status status;
    char message[1020];
} sgb_error;

/* The kind of coordinates, and with it the order and units of the three arrays x, y and z. */
typedef enum sgb_kind {
    SGB_GEOGRAPHIC = 0, /* latitude and longitude in degrees, north and east positive; height */
    SGB_PROJECTED = 1,  /* easting and northing in the unit of the CRS; height */
    SGB_GEOCENTRIC = 2  /* X, Y and Z in metres */
} sgb_kind;

/* "0.1.0" */
SGB_API const char *sgb_version(void);

/* A few words on a status; never NULL. */
SGB_API const char *sgb_status_text(sgb_status status);

/* ---- Routes ---------------------------------------------------------------------------------- */

/* An open route may be used by any number of threads at once. */
typedef struct sgb_route sgb_route;

/* Opens the route between two systems, or returns NULL and says why. It needs no patched proj.db,
 * and never gives PROJ's "ballpark" answer.
 *
 * A system is a name of `sgb list` in any usual spelling, or a CRS that PROJ knows; NAME/utm23s and
 * NAME/xyz select UTM and geocentric coordinates.
 *
 * `options` is NULL, or a list of "name=value" that ends with NULL:
 *   via=ID          use this transformation: a catalogue id, AUTHORITY:code of an operation in
 *                   proj.db, or the file of a saved fit; up to four times
 *   grids=FOLDER    look for grids here first
 *   epoch=YEAR      the epoch of the input, needed with an ITRF
 *   to-epoch=YEAR   move the points to this epoch
 *   velocity=HOW    plate (the default: the South American plate model), or xyz or neu for
 *                   velocities given to sgb_transform_with
 *   geoid=GRID      a vertical grid of undulations above the SIRGAS2000 ellipsoid
 *   orthometric=END in, out or both: where heights are above that geoid
 *   allow-outside=yes  transform points outside the area of use, too */
SGB_API sgb_route *sgb_route_open(const char *from, const char *to, const char *const *options,
                                  sgb_error *error);
/* Takes NULL too. */
SGB_API void sgb_route_close(sgb_route *route);

SGB_API sgb_kind sgb_route_source_kind(const sgb_route *route);
SGB_API sgb_kind sgb_route_target_kind(const sgb_route *route);

/* The accuracy of the datum transformation in metres; NaN when it is unpublished, or depends on
 * which of PROJ's operations covers the point. */
SGB_API double sgb_route_accuracy(const sgb_route *route);

/* Lines that name the legs, their sources and accuracy, and any warning. Writes like snprintf, and
 * returns the full length. */
SGB_API size_t sgb_route_describe(const sgb_route *route, char *buffer, size_t size);

/* Transforms `count` points in place, and returns how many failed. A failed point becomes NaN, and
 * its cause goes to `status`, which may be NULL.
 *
 * x, y and z follow the route's sgb_kind at each end. Heights are ellipsoidal metres, within 100 km
 * of the ellipsoid. With z NULL the points are taken at height 0; a geocentric end needs z.
 * Longitudes come out within 180 degrees. The formulas are evaluated to a micrometre. */
SGB_API size_t sgb_transform(const sgb_route *route, size_t count, double *x, double *y, double *z,
                             sgb_status *status);

/* The same with two more triples of arrays, each of which may be NULL.
 * `velocity`: metres a year in the source frame, for a route opened with velocity=xyz or neu.
 * `sigma`: north, east and up in metres. It brings each point's own standard deviation (0 for none)
 * and takes that combined with the route's; NaN where the route's is unpublished. */
SGB_API size_t sgb_transform_with(const sgb_route *route, size_t count, double *x, double *y,
                                  double *z, sgb_status *status, const double *const velocity[3],
                                  double *const sigma[3]);

#ifdef __cplusplus
}
#endif

#endif
