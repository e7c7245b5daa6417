#include "adapters/stored/saved_surface.h"

#include "core/base/text.h"
#include "core/catalogue/fit_format.h"

#include <stdlib.h>

/* One sigma serves north and east. */
static const char *const band_keys[] = {
    [GRID_DLAT] = "shift_north", [GRID_DLON] = "shift_east", [GRID_SIGMA_N] = "sigma"};

static json_t *band_json(const struct grid *surface, int band) {
    json_t *rows = json_array();
    struct text line = {0};
    for (size_t row = 0; rows && row < surface->rows; row++) {
        text_clear(&line);
        for (size_t column = 0; column < surface->columns; column++)
            text_printf(
                &line, column ? " %ld" : "%ld",
                lround(surface->nodes[row * surface->columns + column][band] / SURFACE_UNIT));
        if (line.failed || json_array_append_new(rows, json_string(line.data)) != 0) {
            json_decref(rows);
            rows = NULL;
        }
    }
    text_free(&line);
    return rows;
}

json_t *saved_surface_json(const struct grid *surface) {
    const struct area a = surface->area;
    return json_pack("{s:f, s:f, s:f, s:f, s:i, s:i, s:o, s:o, s:o}", "south", a.south, "north",
                     a.north, "west", a.west, "east", a.east, "rows", (int)surface->rows, "columns",
                     (int)surface->columns, band_keys[GRID_DLAT], band_json(surface, GRID_DLAT),
                     band_keys[GRID_DLON], band_json(surface, GRID_DLON), band_keys[GRID_SIGMA_N],
                     band_json(surface, GRID_SIGMA_N));
}

static bool read_row(const char *text, struct grid *surface, size_t row, int band) {
    for (size_t column = 0; text && column < surface->columns; column++) {
        float *node = surface->nodes[row * surface->columns + column];
        char *end = NULL;
        const double metres = (double)strtol(text, &end, 10) * SURFACE_UNIT;
        if (end == text || fabs(metres) > SURFACE_LIMIT || (band == GRID_SIGMA_N && metres < 0))
            return false;
        node[band] = (float)metres;
        node[GRID_SIGMA_E] = node[GRID_SIGMA_N];
        text = end;
    }
    return text && !*text;
}

bool saved_surface_read(json_t *json, struct grid *surface, struct message *why) {
    struct area a;
    json_int_t rows = 0, columns = 0;
    if (json_unpack(json, "{s:F, s:F, s:F, s:F, s:I, s:I}", "south", &a.south, "north", &a.north,
                    "west", &a.west, "east", &a.east, "rows", &rows, "columns", &columns) != 0)
        return FAIL(why, SGB_BAD_DATA, "damaged-fit",
                    "it lacks its surface, or the edges and size of that");
    if (!grid_create(surface, (size_t)columns, (size_t)rows, a, why))
        return false;
    for (int band = 0; band < (int)COUNT(band_keys); band++) {
        const json_t *lines = json_object_get(json, band_keys[band]);
        for (size_t row = 0; row < surface->rows; row++)
            if (json_array_size(lines) != surface->rows ||
                !read_row(json_string_value(json_array_get(lines, row)), surface, row, band))
                return FAIL(why, SGB_BAD_DATA, "damaged-fit",
                            "row %zu of its surface's %s is not %zu numbers in range", row + 1,
                            band_keys[band], surface->columns);
    }
    return true;
}
