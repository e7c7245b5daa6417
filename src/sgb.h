/* libsgb: Brazil's historical datums. This header is the whole public interface. */
#ifndef SGB_H
#define SGB_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The version of this header. sgb_version gives that of the library. */
#define SGB_VERSION "0.3.0"
#define SGB_VERSION_MAJOR 0
#define SGB_VERSION_MINOR 3
#define SGB_VERSION_PATCH 0

#define SGB_API __attribute__((visibility("default")))

/* Metres. A height beyond this, either way, is no position on Earth. */
#define SGB_HEIGHT_LIMIT 100e3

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

/* Why a call failed: an English sentence in UTF-8. Every sgb_error argument may be NULL. The bytes
 * after the sentence's terminator are the library's, so copy the whole structure. */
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

/* As SGB_VERSION. */
SGB_API const char *sgb_version(void);

/* Releases text that a function of this library returned as `char *`. Takes NULL too. */
SGB_API void sgb_free(void *text);

/* A few words on a status; never NULL. */
SGB_API const char *sgb_status_text(sgb_status status);

/* The code of a failure, such as "unknown-system" (since 0.3). A code keeps its meaning in every
 * later release, while the sentence may change. It points into `error`, and is never NULL. */
SGB_API const char *sgb_error_code(const sgb_error *error);

/* One argument of one of its remedies, both counted from 0; NULL past the last (since 0.3).
 *
 * A remedy is a list of arguments of the sgb command, such as "--datum", "sad69". There, --from and
 * --to are the two systems, "--NAME", "VALUE" is the option NAME=VALUE, and a lone "--NAME" is
 * NAME=yes. Each takes the place of any that was given. A value with a word in capitals, such as
 * YEAR, is for the user to fill in. Remedies that find no room after the sentence are left out. */
SGB_API const char *sgb_error_remedy(const sgb_error *error, size_t remedy, size_t argument);

/* ---- Routes ---------------------------------------------------------------------------------- */

/* An open route may be used by any number of threads at once. */
typedef struct sgb_route sgb_route;

/* Opens the route between two systems, or returns NULL and says why. It needs no patched proj.db,
 * and never gives PROJ's "ballpark" answer. It never uses PROJ's network, whatever PROJ_NETWORK
 * says.
 *
 * A system is a name of `sgb list` in any usual spelling, a CRS that PROJ knows, or a file that
 * holds one, in ArcInfo's old form too; NAME/utm23s and NAME/xyz select UTM and geocentric
 * coordinates.
 *
 * `options` is NULL, or a list of "name=value" that ends with NULL:
 *   datum=NAME      the source's datum is this one, whatever its CRS says; its projection stays
 *   to-datum=NAME   the same for the target
 *   via=ID          use this transformation: a catalogue id, AUTHORITY:code of an operation in
 *                   proj.db, or the file of a saved fit; up to four times
 *   grids=FOLDER    look for grids here first
 *   epoch=YEAR      the epoch of the input, needed with an ITRF; or a date, as 2015-07-31
 *   to-epoch=YEAR   move the points to this epoch
 *   velocity=HOW    plate (the default: the South American plate model), or xyz or neu for
 *                   velocities given to sgb_transform_with
 *   geoid=GRID      a vertical grid of undulations above the SIRGAS2000 ellipsoid
 *   orthometric=END in, out or both: where heights are above that geoid
 *   allow-outside=yes  transform points outside the area of use, too
 *   remarks=yes     keep counts for SGB_TEXT_POINTS, at a cost in speed */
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
 * returns the full length; 0, with an empty text, when memory runs out. */
SGB_API size_t sgb_route_describe(const sgb_route *route, char *buffer, size_t size);

/* Transforms `count` points in place, and returns how many failed. A failed point becomes NaN, and
 * its cause goes to `status`, which may be NULL.
 *
 * x, y and z follow the route's sgb_kind at each end. Heights are ellipsoidal metres, within 100 km
 * of the ellipsoid. With z NULL the points are taken at height 0; a geocentric or topocentric end
 * needs z. Longitudes come out within 180 degrees. The formulas are evaluated to a micrometre. */
SGB_API size_t sgb_transform(const sgb_route *route, size_t count, double *x, double *y, double *z,
                             sgb_status *status);

/* The same with two more triples of arrays, each of which may be NULL.
 * `velocity`: metres a year in the source frame, for a route opened with velocity=xyz or neu.
 * `sigma`: north, east and up in metres. It brings each point's own standard deviation (0 for none)
 * and takes that combined with the route's; NaN where the route's is unpublished. */
SGB_API size_t sgb_transform_with(const sgb_route *route, size_t count, double *x, double *y,
                                  double *z, sgb_status *status, const double *const velocity[3],
                                  double *const sigma[3]);

/* ---- What a route is made of (since 0.2) ----------------------------------------------------- */

/* The library owns these structures, until sgb_route_close. Later releases may add fields at their
 * ends. Angles are in degrees. */

typedef struct sgb_area {
    double south, north, west, east;
} sgb_area;

typedef struct sgb_end {
    const char *name;  /* of the system: as in `sgb list` when `catalogued` */
    const char *title; /* of the system, for people */
    const char *label; /* the title, with the projection */
    const char *datum; /* AUTHORITY:code, or else a text that tells it from any other */
    const char *datum_name, *ellipsoid_name;
    const char *crs;            /* the system's 2D CRS: a code, or WKT */
    const char *wkt;            /* this end in WKT 2, with axes as for its sgb_kind */
    const char *geographic_wkt; /* the system's 2D CRS in WKT 2 */
    const char *projection;     /* PROJ steps from longitude and latitude in radians; "" for none */
    double semi_major_axis, flattening;
    double prime_meridian; /* east of Greenwich */
    sgb_kind kind;
    int utm_zone, utm_south; /* the zone is 0 for any other projection */
    int catalogued;
    int modern; /* within a metre or so of SIRGAS2000 and WGS 84 */
    /* The end is geocentric, or is topocentric: projected, with z as "up" from the
     * origin's horizon. Its x and y then depend on the height, so 0 cannot stand for an unknown
     * one. sgb_transform fails every point when z is NULL. */
    int needs_height;
} sgb_end;

typedef struct sgb_leg {
    const char *id, *source; /* of its transformation */
    const char *from, *to;   /* the names of its systems, in the direction of travel */
    const char *grid;        /* the name of IBGE's grid, or NULL */
    sgb_area grid_area;      /* with a grid: through its outer nodes */
    int reversed;            /* travel is against the published direction */
    int chosen_by_point;     /* each point takes the operation of its own area */
    double surface_step;     /* between the nodes of a fitted surface; 0 for any other leg */
} sgb_leg;

SGB_API const sgb_end *sgb_route_source(const sgb_route *route);
SGB_API const sgb_end *sgb_route_target(const sgb_route *route);
/* In order; NULL past the last. */
SGB_API const sgb_leg *sgb_route_leg(const sgb_route *route, size_t index);
/* The rectangle in which input must lie. Regions, grids and Brazil's outline may narrow it. */
SGB_API const sgb_area *sgb_route_area(const sgb_route *route);

typedef enum sgb_text {
    SGB_TEXT_ROUTE = 0,   /* lines: what was recognised, the legs, their accuracy and any warning */
    SGB_TEXT_POINTS = 1,  /* lines on the points transformed so far; may be empty */
    SGB_TEXT_CHOICES = 2, /* lines: the operations of each leg that is chosen by point */
    SGB_TEXT_PIPELINE = 3 /* stock PROJ steps between the ends; fails for a route that has none */
} sgb_text;

/* Release it with sgb_free. NULL on failure. */
SGB_API char *sgb_route_text(const sgb_route *route, sgb_text which, sgb_error *error);

/* The published numbers as seven parameters, in the order of sgb_fit_parameters: exact for Helmert
 * legs, approximate for the rest. Returns 0, and says why, for a route that has none. */
SGB_API int sgb_route_helmert(const sgb_route *route, double values[7], sgb_error *error);

/* The status that one point would get. It leaves no trace in SGB_TEXT_POINTS. */
SGB_API sgb_status sgb_route_check(const sgb_route *route, const double point[3]);

/* For a point that fails with SGB_OUTSIDE_AREA or SGB_OUTSIDE_GRID: sentences on what to do. An
 * option that they name works for that point. Release it with sgb_free; NULL when memory runs out.
 */
SGB_API char *sgb_route_advise(const sgb_route *route, const double point[3]);

/* Two parts of sgb_transform, in place; each returns how many points failed, and needs all three
 * arrays. sgb_route_locate takes source coordinates to latitude, longitude from Greenwich and
 * ellipsoidal height in the source system, and checks the area. sgb_route_shift takes those to the
 * same in the target system, and checks no rectangle. Its `sigma` is as for sgb_transform_with. */
SGB_API size_t sgb_route_locate(const sgb_route *route, size_t count, double *x, double *y,
                                double *z, sgb_status *status);
SGB_API size_t sgb_route_shift(const sgb_route *route, size_t count, double *lat, double *lon,
                               double *h, sgb_status *status, double *const sigma[3]);

/* ---- Common points --------------------------------------------------------------------------- */

/* One point in two systems, each in the order and units of its sgb_kind. */
typedef struct sgb_pair {
    const char *id;              /* UTF-8, and different for each pair */
    double source[3], target[3]; /* a height that is unknown is NaN */
    double
        sigma[3]; /* of the difference, north, east and up, in metres; 0 in every pair for none */
} sgb_pair;

typedef struct sgb_fit sgb_fit;

/* Estimates parameters by weighted least squares, or returns NULL and says why. But for a surface,
 * time and memory are linear in `count`, or nearly. The pairs are not needed after the call.
 *
 * `model` is translation, molodensky, helmert7, badekas, similarity or surface. `from` and `to` are
 * systems as for a route, or both NULL for geocentric coordinates in unnamed frames. For a
 * similarity, "local" or NULL is a plane with no CRS. `options`:
 *   horizontal=yes     ignore the heights; a pair that lacks one is always used so
 *   drop-outliers=yes  leave the outliers out of the estimate; otherwise they are only named
 *   and, as for a route: datum, to-datum, grids, geoid, orthometric (in is the source) and
 *   allow-outside */
SGB_API sgb_fit *sgb_fit_pairs(const char *from, const char *to, const char *model,
                               const sgb_pair *pairs, size_t count, const char *const *options,
                               sgb_error *error);
SGB_API void sgb_fit_free(sgb_fit *fit);

/* tx, ty, tz in metres; rx, ry, rz in arcseconds, position vector; s in ppm. Those outside the
 * model are 0. For badekas and surface they are about the centroid. So are they for a similarity,
 * whose tx and ty are east and north, and whose rz is anticlockwise. `sigmas` may be NULL. */
SGB_API void sgb_fit_parameters(const sgb_fit *fit, double values[7], double sigmas[7]);

/* Target minus transformed source of the pair at `index`, north, east and up, in metres; up is NaN
 * when its height was not used. Returns 1 for an outlier, and otherwise 0. */
SGB_API int sgb_fit_residual(const sgb_fit *fit, size_t index, double residual[3]);

/* The whole report as `sgb fit --json` prints it, which as a file serves for via=. Release it with
 * sgb_free or free(). NULL when memory runs out or an id is not UTF-8. */
SGB_API char *sgb_fit_json(const sgb_fit *fit);

typedef struct sgb_ranking sgb_ranking;

/* Runs every published candidate over the pairs, and ranks them by horizontal RMS miss on the
 * largest group of pairs that one of them explains. `options`:
 *   tolerance=METRES  the largest miss that counts as a fit; by default 0.5, or 3 sigma if larger
 *   and, as for a route: datum, to-datum, grids, epoch and allow-outside */
SGB_API sgb_ranking *sgb_identify(const char *from, const char *to, const sgb_pair *pairs,
                                  size_t count, const char *const *options, sgb_error *error);
SGB_API void sgb_ranking_free(sgb_ranking *ranking);

/* The id of the candidate at `index`, best first, and its miss in metres; NULL past the last. */
SGB_API const char *sgb_ranking_candidate(const sgb_ranking *ranking, size_t index, double *rms);

/* How many of the first candidates fit and cannot be told apart: 0 when none fits, or when no one
 * transformation made the pairs. Other codes of the same transformation do not count. */
SGB_API size_t sgb_ranking_matches(const sgb_ranking *ranking);

/* As `sgb identify --json` prints it. Release it with sgb_free or free(). */
SGB_API char *sgb_ranking_json(const sgb_ranking *ranking);

#ifdef __cplusplus
}
#endif

#endif
