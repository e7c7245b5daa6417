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

#ifdef __cplusplus
}
#endif

#endif
