/* Shift grids. Part of loops.h. */

/* A grid, with what every look-up needs worked out. */
struct lattice {
    const float (*nodes)[GRID_BANDS];
    size_t columns;
    double west, north, columns_a_degree, rows_a_degree, last_column, last_row;
};

static struct lattice lattice_of(const struct grid *grid) {
    const double last_column = (double)grid->columns - 1, last_row = (double)grid->rows - 1;
    return (struct lattice){.nodes = (const float(*)[GRID_BANDS])grid->nodes,
                            .columns = grid->columns,
                            .west = grid->area.west,
                            .north = grid->area.north,
                            .columns_a_degree = last_column / (grid->area.east - grid->area.west),
                            .rows_a_degree = last_row / (grid->area.north - grid->area.south),
                            .last_column = last_column,
                            .last_row = last_row};
}

/* To just short of `last`, so that the cell has a far side. NaN becomes 0. */
ALWAYS_INLINE real onto_grid(real value, double last) {
    const double most = last * (1 - 1e-13);
    value = real_select(value > 0, value, every_lane(0));
    return real_select(value < most, value, every_lane(most));
}

ALWAYS_INLINE struct pair blend(struct pair a, struct pair b, real share) {
    return (struct pair){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
}

ALWAYS_INLINE struct pair offsets_of(const float (*nodes)[GRID_BANDS], real node) {
    struct pair offsets;
    gather_floats(*nodes + GRID_DLAT, node * GRID_BANDS, &offsets.x, &offsets.y);
    return offsets;
}

/* Bilinear, in arcseconds of latitude and longitude. A point outside gets the nearest edge. */
ALWAYS_INLINE struct pair offsets_at(const struct lattice *lattice, real lat, real lon,
                                     mask *inside) {
    const real x = (lon - lattice->west) * lattice->columns_a_degree,
               y = (lattice->north - lat) * lattice->rows_a_degree;
    const real on_x = onto_grid(x, lattice->last_column), on_y = onto_grid(y, lattice->last_row);
    const real column = real_floor(on_x), row = real_floor(on_y),
               node = row * (double)lattice->columns + column;
    const float(*upper)[GRID_BANDS] = lattice->nodes,
          (*lower)[GRID_BANDS] = upper + lattice->columns;
    *inside = real_abs(x - on_x) + real_abs(y - on_y) < GRID_EDGE_CELLS;
    return blend(blend(offsets_of(upper, node), offsets_of(upper + 1, node), on_x - column),
                 blend(offsets_of(lower, node), offsets_of(lower + 1, node), on_x - column),
                 on_y - row);
}

/* The offsets change by under a thousandth of the distance, so each pass back gains three digits.
 */
static void shift_by_grid(const struct grid *grid, bool reversed, const struct batch *batch,
                          double *new_lat, double *new_lon) {
    const struct lattice lattice = lattice_of(grid);
    const struct batch points = *batch;
    const double degrees = (reversed ? -1 : 1) / 3600.0;
    const int passes = reversed ? 4 : 1;
    for (size_t i = 0; i < points.count; i += LANES) {
        const real start_lat = load(points.x, i, points.count),
                   start_lon = load(points.y, i, points.count);
        real lat = start_lat, lon = start_lon;
        mask inside = {0};
        for (int pass = 0; pass < passes; pass++) {
            const struct pair offsets = offsets_at(&lattice, lat, lon, &inside);
            lat = start_lat + degrees * offsets.x;
            lon = start_lon + degrees * offsets.y;
        }
        const mask covered = inside & (real_abs(lat + lon) < INFINITY);
        lat = real_select(covered, lat, every_lane(NAN));
        lon = real_select(covered, lon, every_lane(NAN));
        memcpy(new_lat + i, &lat, sizeof lat);
        memcpy(new_lon + i, &lon, sizeof lon);
    }
}
