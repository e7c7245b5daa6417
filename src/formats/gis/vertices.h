/* The vertices of one geometry, which move all together or not at all. */
#ifndef SGB_GIS_VERTICES_H
#define SGB_GIS_VERTICES_H

#include "formats/gis/library.h"

/* Start from {0}, and use it again for each geometry. */
struct vertices {
    size_t count, capacity;
    double *x, *y, *z, *m; /* as read: x is to the east */
    double *moved[3];      /* in the order of sgb_kind */
    sgb_status *status;
    size_t far_from_zone; /* of all that were moved */
};

/* False when memory runs out. The geometry may be NULL. */
bool vertices_take(struct vertices *vertices, OGRGeometryH geometry);
/* The same for bare points. */
bool vertices_take_points(struct vertices *vertices, size_t count, const double *x,
                          const double *y);
void vertices_free(struct vertices *vertices);

bool vertices_have_heights(const struct vertices *vertices);

/* So that it holds the values. */
void widen_range(const double *values, size_t count, double *least, double *most);

struct moving {
    const sgb_route *route;
    bool shifts_z, anywhere;
};

/* False, with the first vertex that fails and why in `cause`, which may be NULL. */
bool vertices_move(struct vertices *vertices, const struct moving *moving, struct message *cause);

/* Where they have moved to, east and north. */
static inline double *vertices_moved(const struct vertices *vertices, const struct moving *moving,
                                     int axis) {
    return vertices
        ->moved[sgb_route_target_kind(moving->route) == SGB_GEOGRAPHIC ? 1 - axis : axis];
}

/* Puts them into the geometry that they were taken from. */
void vertices_put(const struct vertices *vertices, const struct moving *moving,
                  OGRGeometryH geometry);

#endif
