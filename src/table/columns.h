/* Which columns hold a point, and how to read them. */
#ifndef SGB_TABLE_COLUMNS_H
#define SGB_TABLE_COLUMNS_H

#include "base/text.h"
#include "naming/zone.h"
#include "table/cell.h"
#include "table/heading.h"

/* The first three are x, y and z in the order of sgb_kind. */
enum role {
    ROLE_X,
    ROLE_Y,
    ROLE_Z,
    ROLE_SIGMA,
    ROLE_VELOCITY = ROLE_SIGMA + 3,
    ROLE_ZONE = ROLE_VELOCITY + 3,
    ROLE_ID,
    ROLE_COUNT
};

enum hemisphere { HEMISPHERE_UNSTATED = -1, HEMISPHERE_SW, HEMISPHERE_NW };

/* What the user and the route say about the points. */
struct point_request {
    sgb_kind kind;
    struct zone zone;
    enum side side;
    const char *chosen; /* --columns, or NULL */
    char decimal;       /* or 0 */
    enum packing packing;
    enum hemisphere hemisphere;
    bool swap, no_height, orthometric, sigma, velocity;
};

struct columns {
    struct point_request request;
    int at[ROLE_COUNT];      /* -1 when absent */
    double unit[ROLE_COUNT]; /* of sigmas and velocities */
    bool sexagesimal;        /* the headings say DMS */
    bool velocity_xyz, sigma_xyz;
    bool axes_unnamed; /* X and Y, or no header: hemisphere letters may settle the order */
    bool exchanged;    /* x is read from the column that is headed, or placed, as y */

    /* The decimal mark in each coordinate's cells, and in the file's angles and lengths: 0 when
     * none shows, '?' when both do. */
    char mark[3], angle_mark, length_mark;
};

/* Each returns false when it finds no coordinates. error->status is then SGB_OK, unless the row
 * does name coordinates and the way it does so must be refused. */
bool columns_from_header(struct columns *columns, const struct point_request *request,
                         const struct span *names, size_t count, sgb_error *error);
bool columns_from_data(struct columns *columns, const struct point_request *request,
                       const struct span *fields, size_t count, sgb_error *error);

/* What those two share: no columns and no error yet; and the columns of --columns. */
void columns_reset(struct columns *columns, const struct point_request *request, sgb_error *error);
bool columns_take_chosen(struct columns *columns, const struct span *names, size_t count,
                         sgb_error *error);

/* Whether --columns names any column by its heading. */
bool columns_need_header(const struct point_request *request);

/* "lat", "lon" and "h"; "e", "n" and "h"; or "x", "y" and "z". */
const char *axis_name(sgb_kind kind, int axis);

#endif
