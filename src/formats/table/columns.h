/* Which columns hold a point, and how to read them. */
#ifndef SGB_TABLE_COLUMNS_H
#define SGB_TABLE_COLUMNS_H

#include "formats/table/cell.h"
#include "formats/table/heading.h"
#include "formats/table/label.h"

/* The first three are x, y and z in the order of sgb_kind. */
enum role {
    ROLE_X,
    ROLE_Y,
    ROLE_Z,
    ROLE_SIGMA,
    ROLE_VELOCITY = ROLE_SIGMA + 3,
    ROLE_HEMISPHERE = ROLE_VELOCITY + 3, /* of the latitude or the zone, then of the longitude */
    ROLE_ZONE = ROLE_HEMISPHERE + 2,
    ROLE_DATUM,
    ROLE_ID,
    ROLE_COUNT
};

enum hemisphere { HEMISPHERE_UNSTATED = -1, HEMISPHERE_SW, HEMISPHERE_NW };

/* What the user and the route say about the points. */
struct point_request {
    sgb_kind kind;
    bool utm;
    struct zone zone;      /* its number is 0 when each row gives its own */
    const sgb_end *system; /* that the file's labels must suit; NULL when they need not */
    const char
        *system_name; /* as given, for remedies; NULL unless it is of the catalogue or by-row */
    bool is_target;   /* --to names the system, as for the second points of a fit */
    enum side side;
    const char *chosen; /* --columns, or NULL */
    char decimal;       /* or 0 */
    enum packing packing;
    enum hemisphere hemisphere;
    bool swap, anywhere;
    bool no_height, ellipsoidal, levelled; /* the last: a geoid deals with levelled heights */
    bool sigma, velocity;
};

/* What the first rows show. */
struct study {
    /* The decimal mark in each coordinate's cells, and in the file's angles and lengths: 0 when
     * none shows, '?' when both do. */
    char mark[3], angle_mark, length_mark;
    bool names_datums; /* the datum column has some that are known */
    bool grouped;      /* some length has thousands marks */
    size_t rows,
        sound; /* how many have numbers, and how many of those lie around Brazil as they are */
};

struct columns {
    struct point_request request;
    int at[ROLE_COUNT]; /* -1 when absent */
    int parts;          /* columns to an angle: 3 for degrees, minutes and seconds */
    int level;          /* a levelled height, which passes through; or -1 */
    bool is_wkt;        /* at[0] and at[1] are one cell: POINT (x y) */
    bool axes_unnamed;  /* X and Y, or no header: hemisphere letters may settle the order */
    bool velocity_xyz, sigma_xyz;
    bool has_extras; /* any role after the height, but the id */

    /* What the headings say. */
    double unit[ROLE_COUNT]; /* of sigmas and velocities */
    bool sexagesimal, zone_is_meridian, height_is_unclear;
    struct label label;

    struct study study;
};

void columns_reset(struct columns *columns, const struct point_request *request);

/* Whether any role of the point takes that column. */
bool columns_take(const struct columns *columns, int column);

/* "lat", "lon" and "h"; "e", "n" and "h"; or "x", "y" and "z". */
const char *axis_name(sgb_kind kind, int axis);

static inline bool columns_have_angle(const struct columns *columns, int axis) {
    return columns->request.kind == SGB_GEOGRAPHIC && axis < 2;
}

static inline int columns_width(const struct columns *columns, int role) {
    return columns_have_angle(columns, role) ? columns->parts : 1;
}

#endif
