/* A similarity between two planes. */
#ifndef SGB_GEODESY_PLANE_H
#define SGB_GEODESY_PLANE_H

#include "core/geodesy/ellipsoid.h"

/* As complex numbers, east + i north: p' = to + (a + i b) (p - from). */
struct plane_map {
    double from[2], to[2], a, b;
};

/* The rotation is anticlockwise, about `centre`. */
static inline struct plane_map plane_map_of(const double centre[2], const double shift[2],
                                            double rotation_arcsec, double scale_ppm) {
    const double factor = 1 + scale_ppm / 1e6, angle = rotation_arcsec * ARCSECOND;
    return (struct plane_map){.from = {centre[0], centre[1]},
                              .to = {centre[0] + shift[0], centre[1] + shift[1]},
                              .a = factor * cos(angle),
                              .b = factor * sin(angle)};
}

static inline struct plane_map plane_map_invert(const struct plane_map *map) {
    const double square = map->a * map->a + map->b * map->b;
    return (struct plane_map){.from = {map->to[0], map->to[1]},
                              .to = {map->from[0], map->from[1]},
                              .a = map->a / square,
                              .b = -map->b / square};
}

static inline void plane_map_apply(const struct plane_map *map, double *east, double *north) {
    const double x = *east - map->from[0], y = *north - map->from[1];
    *east = map->to[0] + map->a * x - map->b * y;
    *north = map->to[1] + map->b * x + map->a * y;
}

#endif
