/* Where the pixels of a raster go, and the grid of the result. */
#ifndef SGB_GIS_PIXEL_MAP_H
#define SGB_GIS_PIXEL_MAP_H

#include "formats/gis/georeference.h"
#include "formats/gis/vertices.h"

struct pixel_map {
    struct georeference georeference;
    struct moving moving;
    double size[2]; /* of the input, in pixels */
    struct vertices vertices;
    bool has_failed; /* on some pixel */
    struct message cause;

    /* The result: north up. */
    double geotransform[6];
    int width, height;
    bool has_gaps; /* some of its pixels have none of the input */
};

/* Start it from {0}, and close it whatever the outcome. Refuses a raster with no georeference. */
bool pixel_map_open(struct pixel_map *map, struct dataset *input, struct message *error);
void pixel_map_close(struct pixel_map *map);

/* In place, from pixels to the raster's own coordinates. */
void pixel_map_locate(const struct pixel_map *map, int count, double *x, double *y);

/* Lays the result out for `moving`. Refuses a raster that has any part which the route does not
 * take. */
bool pixel_map_plan(struct pixel_map *map, const struct dataset *input, struct moving moving,
                    struct message *error);

/* Fails if a pixel has. */
bool pixel_map_check(const struct pixel_map *map, const struct dataset *input,
                     struct message *error);

/* A GDALTransformerFunc between the pixels of the input and those of the result. */
int pixel_map_transform(void *data, int to_source, int count, double *x, double *y, double *z,
                        int *success);

#endif
