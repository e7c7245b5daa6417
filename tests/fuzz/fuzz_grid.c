#include "fuzz_grid.h"

#include "adapters/stored/gtiff_grid.h"
#include "adapters/system/file.h"
#include "core/grid/claims.h"
#include "core/grid/geoid_text.h"
#include "core/grid/ntv2.h"
#include "core/kernel/kernel.h"

#include <stdio.h>
#include <stdlib.h>

static void require(bool holds, const char *rule) {
    if (holds)
        return;
    fprintf(stderr, "fuzz_grid: broken rule: %s\n", rule);
    abort();
}

static bool read_as_tiff(const struct text *bytes, struct grid *grid, struct grid_claims *claims,
                         struct message *error) {
    struct atomic_file file;
    char path[64];
    require(scratch_open(&file, bytes, error), "a file in memory can be made");
    snprintf(path, sizeof path, "/proc/self/fd/%d", file.fd);
    const bool ok = gtiff_grid_read(path, grid, claims, error);
    atomic_abort(&file);
    return ok;
}

/* The corners, the middle, and a place just outside. */
enum { PLACES = 6, OUTSIDE = PLACES - 1 };

static void set_places(struct area area, double lat[PLACES], double lon[PLACES]) {
    static const double up[PLACES] = {0, 0, 1, 1, 0.5, 1.5},
                        across[PLACES] = {0, 1, 0, 1, 0.5, 0.5};
    for (size_t i = 0; i < PLACES; i++) {
        lat[i] = area.south + up[i] * (area.north - area.south);
        lon[i] = area.west + across[i] * (area.east - area.west);
    }
}

static void check_values(const struct grid *grid) {
    double lat[PLACES], lon[PLACES], bands[GRID_BANDS];
    require(grid->rows >= 2 && grid->columns >= 2 && grid->rows * grid->columns <= GRID_MAX_NODES,
            "a grid is within the limits");
    set_places(grid->area, lat, lon);
    for (size_t i = 0; i < PLACES; i++)
        grid_values(grid, lat[i], lon[i], bands);
    require(!grid_values(grid, grid->area.north + 1, lon[OUTSIDE], bands),
            "a place outside has no value");
}

/* An accepted grid has offsets of 60 arcseconds at most. */
static void check_shifts(const struct grid *grid, bool reversed) {
    const double most_degrees = 61.0 / 3600;
    double lat[BATCH_SIZE] = {0}, lon[BATCH_SIZE] = {0}, h[BATCH_SIZE] = {0}, to_lat[BATCH_SIZE],
           to_lon[BATCH_SIZE];
    sgb_status status[BATCH_SIZE] = {SGB_OK};
    set_places(grid->area, lat, lon);
    const struct batch batch = {.count = PLACES, .x = lat, .y = lon, .z = h, .status = status};
    kernel_best()->shift_by_grid(grid, reversed, &batch, to_lat, to_lon);
    for (size_t i = 0; i < PLACES; i++)
        require(isnan(to_lat[i]) || (fabs(to_lat[i] - lat[i]) < most_degrees &&
                                     fabs(to_lon[i] - lon[i]) < most_degrees),
                "a point has no shift, or a small one");
}

int fuzz_grid_is_read(const uint8_t *data, size_t size) {
    struct text bytes = {0};
    struct grid grid;
    struct grid_claims claims = {0};
    struct message error = {0};
    text_add_bytes(&bytes, (const char *)data, size);
    const bool is_ntv2 = ntv2_recognise((const char *)data, size),
               is_geoid = !is_ntv2 && geoid_text_recognise((const char *)data, size);
    bool is_read = false;
    if (is_ntv2)
        is_read = ntv2_read((const char *)data, size, &grid, &claims, &error);
    else if (is_geoid)
        is_read = geoid_text_read(text_string(&bytes), &grid, &error);
    else
        is_read = read_as_tiff(&bytes, &grid, &claims, &error);
    require(is_read || (error.status != SGB_OK && !message_is_empty(&error)), "a refusal says why");
    if (is_read)
        check_values(&grid);
    if (is_read && !is_geoid &&
        grid_accept(&grid, &claims, transformation_find("progrid-sad69"), &error)) {
        check_shifts(&grid, false);
        check_shifts(&grid, true);
    }
    grid_free(&grid);
    text_free(&bytes);
    return is_read;
}

int fuzz_grid(const uint8_t *data, size_t size) {
    fuzz_grid_is_read(data, size);
    return 0;
}
