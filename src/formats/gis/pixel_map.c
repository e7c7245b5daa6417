#include "formats/gis/pixel_map.h"

#include <math.h>

/* The route is tried on a lattice of this many points a side. */
enum { LATTICE = 65 };

bool pixel_map_open(struct pixel_map *map, struct dataset *input, struct message *error) {
    map->size[0] = gdal.GDALGetRasterXSize(input->handle);
    map->size[1] = gdal.GDALGetRasterYSize(input->handle);
    return georeference_open(&map->georeference, input, error);
}

void pixel_map_close(struct pixel_map *map) {
    georeference_close(&map->georeference);
    vertices_free(&map->vertices);
}

void pixel_map_locate(const struct pixel_map *map, int count, double *x, double *y) {
    for (int i = 0; i < count; i++)
        georeference_locate(&map->georeference, x + i, y + i);
}

bool pixel_map_check(const struct pixel_map *map, const struct dataset *input,
                     struct message *error) {
    if (!map->has_failed)
        return true;
    fail_with(error, &map->cause);
    dataset_place_message(input, NULL, error);
    return false;
}

static bool move_points(struct pixel_map *map, int count, const double *x, const double *y) {
    if (!vertices_take_points(&map->vertices, (size_t)count, x, y))
        return FAIL_MEMORY(&map->cause);
    return vertices_move(&map->vertices, &map->moving, &map->cause);
}

/* In place, from pixels of the input to coordinates of the target. After one failure all fail. */
static bool forward(struct pixel_map *map, int count, double *x, double *y) {
    if (map->has_failed)
        return false;
    pixel_map_locate(map, count, x, y);
    map->has_failed = !move_points(map, count, x, y);
    if (map->has_failed)
        return false;
    memcpy(x, vertices_moved(&map->vertices, &map->moving, 0), (size_t)count * sizeof *x);
    memcpy(y, vertices_moved(&map->vertices, &map->moving, 1), (size_t)count * sizeof *y);
    return true;
}

/* A pixel's place in the target, and what one pixel along each of the input's axes adds to it. */
struct tangent {
    double at[2], step[2][2];
};

static bool tangent_at(struct pixel_map *map, const double pixel[2], struct tangent *tangent) {
    const double inwards[] = {pixel[0] < map->size[0] / 2 ? 0.5 : -0.5,
                              pixel[1] < map->size[1] / 2 ? 0.5 : -0.5};
    double x[] = {pixel[0], pixel[0] + inwards[0], pixel[0]},
           y[] = {pixel[1], pixel[1], pixel[1] + inwards[1]};
    if (!forward(map, 3, x, y))
        return false;
    *tangent = (struct tangent){.at = {x[0], y[0]},
                                .step = {{(x[1] - x[0]) / inwards[0], (y[1] - y[0]) / inwards[0]},
                                         {(x[2] - x[0]) / inwards[1], (y[2] - y[0]) / inwards[1]}}};
    return true;
}

static double area_of(const struct tangent *t) {
    return t->step[0][0] * t->step[1][1] - t->step[1][0] * t->step[0][1];
}

/* Newton's method on the route itself, so that both ways agree whatever its options. It is never
 * asked for a point beyond the raster, where its area or grid may end: there the last step stands.
 */
static bool backward(struct pixel_map *map, double *x, double *y) {
    enum { MOST_STEPS = 12 };
    const double wanted[] = {*x, *y}, settled_pixels = 1e-4;
    double pixel[] = {map->size[0] / 2, map->size[1] / 2};
    for (int steps = 0; steps < MOST_STEPS; steps++) {
        struct tangent t;
        if (!tangent_at(map, pixel, &t))
            return false;
        const double east = wanted[0] - t.at[0], north = wanted[1] - t.at[1];
        *x = pixel[0] + (east * t.step[1][1] - north * t.step[1][0]) / area_of(&t);
        *y = pixel[1] + (north * t.step[0][0] - east * t.step[0][1]) / area_of(&t);
        const double next[] = {fmin(fmax(*x, 0), map->size[0]), fmin(fmax(*y, 0), map->size[1])};
        if (hypot(next[0] - pixel[0], next[1] - pixel[1]) < settled_pixels)
            break;
        memcpy(pixel, next, sizeof pixel);
    }
    return true;
}

int pixel_map_transform(void *data, int to_source, int count, double *x, double *y, double *z,
                        int *success) {
    struct pixel_map *map = data;
    const double *grid = map->geotransform;
    (void)z;
    for (int i = 0; i < count; i++) {
        if (to_source) {
            x[i] = grid[0] + x[i] * grid[1];
            y[i] = grid[3] + y[i] * grid[5];
            success[i] = backward(map, x + i, y + i);
        } else {
            success[i] = forward(map, 1, x + i, y + i);
            x[i] = (x[i] - grid[0]) / grid[1];
            y[i] = (y[i] - grid[3]) / grid[5];
        }
    }
    return TRUE;
}

/* ---- The grid of the result ---- */

static bool find_extent(struct pixel_map *map, double least[2], double most[2]) {
    for (int row = 0; row < LATTICE; row++) {
        double at[2][LATTICE];
        for (int i = 0; i < LATTICE; i++) {
            at[0][i] = map->size[0] * i / (LATTICE - 1);
            at[1][i] = map->size[1] * row / (LATTICE - 1);
        }
        if (!forward(map, LATTICE, at[0], at[1]))
            return false;
        for (int axis = 0; axis < 2; axis++)
            widen_range(at[axis], LATTICE, &least[axis], &most[axis]);
    }
    return true;
}

/* The input's, unless the unit changes or control points place it: then a square of the same area.
 */
static void choose_pixel_size(const struct pixel_map *map, const struct tangent *middle,
                              double size[2]) {
    const double most_change_of_scale = 0.2, area = fabs(area_of(middle));
    const double *own = map->georeference.geotransform;
    size[0] = hypot(own[1], own[4]);
    size[1] = hypot(own[2], own[5]);
    if (!(fabs(size[0] * size[1] / area - 1) < most_change_of_scale))
        size[0] = size[1] = sqrt(area);
}

static bool has_gaps(struct pixel_map *map) {
    for (int i = 0; i < 4 * LATTICE; i++) {
        const int side = i / LATTICE;
        const double along = (double)(i % LATTICE) / (LATTICE - 1), across = side % 2;
        double x = 0.5 + (map->width - 1) * (side < 2 ? along : across),
               y = 0.5 + (map->height - 1) * (side < 2 ? across : along);
        int success = 0;
        pixel_map_transform(map, TRUE, 1, &x, &y, NULL, &success);
        if (!(x >= 0 && x <= map->size[0] && y >= 0 && y <= map->size[1]))
            return true;
    }
    return false;
}

/* A long, narrow raster that is turned needs a far larger grid. False for NaN. */
static bool is_a_plausible_size(const struct pixel_map *map, double width, double height) {
    const double most_growth = 100;
    const double pixels = (map->size[0] + 1) * (map->size[1] + 1);
    const double elongation = fmax(map->size[0] / map->size[1], map->size[1] / map->size[0]);
    return width * height <= most_growth * pixels * elongation && fmax(width, height) < INT_MAX;
}

/* The middle pixel lands on a pixel of the result. A change of datum alone then moves the grid, and
 * next to no value within it. */
bool pixel_map_plan(struct pixel_map *map, const struct dataset *input, struct moving moving,
                    struct message *error) {
    const double middle[] = {floor(map->size[0] / 2) + 0.5, floor(map->size[1] / 2) + 0.5};
    double least[] = {INFINITY, INFINITY}, most[] = {-INFINITY, -INFINITY}, size[2];
    struct tangent t;
    map->moving = moving;
    if (!find_extent(map, least, most))
        return pixel_map_check(map, input, error);
    if (!tangent_at(map, middle, &t))
        return pixel_map_check(map, input, error);
    choose_pixel_size(map, &t, size);
    const double left = floor((t.at[0] - least[0]) / size[0]),
                 above = floor((most[1] - t.at[1]) / size[1]);
    const double width = left + 1 + floor((most[0] - t.at[0]) / size[0]),
                 height = above + 1 + floor((t.at[1] - least[1]) / size[1]);
    if (!is_a_plausible_size(map, width, height))
        return FAIL(error, SGB_BAD_DATA, "raster-would-be-huge",
                    "%p would become %.0f by %.0f pixels: is its georeference right?",
                    AT_FILE(input->path), width, height);
    memcpy(map->geotransform,
           (const double[]){t.at[0] - (left + 0.5) * size[0], size[0], 0,
                            t.at[1] + (above + 0.5) * size[1], 0, -size[1]},
           sizeof map->geotransform);
    map->width = (int)width;
    map->height = (int)height;
    map->has_gaps = has_gaps(map);
    return true;
}
