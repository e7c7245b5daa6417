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

/* ---- Common points --------------------------------------------------------------------------- */

/* One point in two systems, each in the order and units of its sgb_kind. */
typedef struct sgb_pair {
    const char *id;              /* UTF-8, and different for each pair */
    double source[3], target[3]; /* a height that is unknown is NaN */
    double
        sigma[3]; /* of the difference, north, east and up, in metres; 0 in every pair for none */
} sgb_pair;

typedef struct sgb_fit sgb_fit;

/* Estimates parameters by weighted least squares, or returns NULL and says why. Time and memory are
 * linear in `count`, but for a sort. The pairs are not needed after the call.
 *
 * `model` is translation, molodensky, helmert7 or badekas. `from` and `to` are systems as for a
 * route, or both NULL for geocentric coordinates in unnamed frames. `options`:
 *   horizontal=yes     ignore the heights; a pair that lacks one is always used so
 *   drop-outliers=yes  leave the outliers out of the estimate; otherwise they are only named
 *   and, as for a route: grids, geoid, orthometric (in is the source) and allow-outside */
SGB_API sgb_fit *sgb_fit_pairs(const char *from, const char *to, const char *model,
                               const sgb_pair *pairs, size_t count, const char *const *options,
                               sgb_error *error);
SGB_API void sgb_fit_free(sgb_fit *fit);

/* tx, ty, tz in metres; rx, ry, rz in arcseconds, position vector; s in ppm. Those outside the
 * model are 0. For badekas they are about the centroid. `sigmas` may be NULL. */
SGB_API void sgb_fit_parameters(const sgb_fit *fit, double values[7], double sigmas[7]);

/* Target minus transformed source of the pair at `index`, north, east and up, in metres; up is NaN
 * when its height was not used. Returns 1 for an outlier, and otherwise 0. */
SGB_API int sgb_fit_residual(const sgb_fit *fit, size_t index, double residual[3]);

/* The whole report as `sgb fit --json` prints it, which as a file serves for via=. Release it with
 * free(). NULL when memory runs out or an id is not UTF-8. */
SGB_API char *sgb_fit_json(const sgb_fit *fit);

typedef struct sgb_ranking sgb_ranking;

/* Runs every published candidate over the pairs, and ranks them by horizontal RMS miss. `options`:
 *   tolerance=METRES  the largest miss that counts as a fit; by default 0.5, or 3 sigma if larger
 *   and, as for a route: grids, epoch and allow-outside */
SGB_API sgb_ranking *sgb_identify(const char *from, const char *to, const sgb_pair *pairs,
                                  size_t count, const char *const *options, sgb_error *error);
SGB_API void sgb_ranking_free(sgb_ranking *ranking);

/* The id of the candidate at `index`, best first, and its miss in metres; NULL past the last. */
SGB_API const char *sgb_ranking_candidate(const sgb_ranking *ranking, size_t index, double *rms);

/* How many of the first candidates fit and cannot be told apart: 0 when none fits. */
SGB_API size_t sgb_ranking_matches(const sgb_ranking *ranking);

/* As `sgb identify --json` prints it. Release it with free(). */
SGB_API char *sgb_ranking_json(const sgb_ranking *ranking);

#ifdef __cplusplus
}
#endif

#endif
