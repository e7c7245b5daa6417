#include "core/grid/grid.h"

#include <stdlib.h>

bool grid_create(struct grid *grid, size_t columns, size_t rows, struct area area,
                 struct message *error) {
    *grid = (struct grid){0};
    if (columns < 2 || rows < 2 || columns > GRID_MAX_NODES / rows)
        return FAIL(error, SGB_BAD_DATA, "unusable-grid",
                    "it has %zu by %zu nodes, and the limits are 2 by 2 and %d in all", columns,
                    rows, GRID_MAX_NODES);
    if (area.west >= 180) {
        area.west -= 360;
        area.east -= 360;
    }
    const bool has_latitudes =
        area.south >= -90.001 && area.south < area.north && area.north <= 90.001;
    const bool has_longitudes = area.west >= -360 && area.west < area.east && area.east <= 360;
    if (!has_latitudes || !has_longitudes)
        return FAIL(error, SGB_BAD_DATA, "unusable-grid",
                    "its corners are not latitudes and longitudes");
    *grid = (struct grid){.columns = columns, .rows = rows, .area = area};
    grid->nodes = malloc(columns * rows * sizeof *grid->nodes);
    if (!grid->nodes)
        return FAIL_MEMORY(error);
    for (size_t node = 0; node < columns * rows; node++)
        for (size_t band = 0; band < GRID_BANDS; band++)
            grid->nodes[node][band] = NAN;
    return true;
}

void grid_free(struct grid *grid) {
    free(grid->nodes);
    grid->nodes = NULL;
}

/* The first node of the cell that holds a position along one axis, and how far into the cell it is.
 */
static bool locate(double position, size_t nodes, size_t *node, double *share) {
    if (!(position > -GRID_EDGE_CELLS && position < (double)nodes - 1 + GRID_EDGE_CELLS))
        return false;
    *node = (size_t)fmin(fmax(position, 0), (double)nodes - 2);
    *share = position - (double)*node;
    return true;
}

bool grid_values(const struct grid *grid, double lat, double lon, double bands[GRID_BANDS]) {
    const struct area area = grid->area;
    size_t column = 0, row = 0;
    double across = NAN, down = NAN;
    const bool inside =
        locate((lon - area.west) / (area.east - area.west) * (double)(grid->columns - 1),
               grid->columns, &column, &across) &&
        locate((area.north - lat) / (area.north - area.south) * (double)(grid->rows - 1),
               grid->rows, &row, &down);
    float(*upper)[GRID_BANDS] = grid->nodes + row * grid->columns + column,
    (*lower)[GRID_BANDS] = upper + grid->columns;
    for (size_t band = 0; band < GRID_BANDS; band++)
        bands[band] = (1 - down) * ((1 - across) * upper[0][band] + across * upper[1][band]) +
                      down * ((1 - across) * lower[0][band] + across * lower[1][band]);
    return inside && !isnan(bands[0]);
}
