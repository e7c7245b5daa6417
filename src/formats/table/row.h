/* Reading the point in one row. */
#ifndef SGB_TABLE_ROW_H
#define SGB_TABLE_ROW_H

#include "formats/table/columns.h"

struct row {
    double xyz[3];
    bool has_z;
    struct stated_zone stated; /* by its cells; `zone` is the one that applies */
    struct zone zone;
    double sigma[3];    /* 0 without a column, NaN for an empty cell */
    double velocity[3]; /* metres a year */
};

/* The stored fields of a record. */
struct cells {
    const struct span *fields;
    size_t count;
};

/* Empty for a column that the row lacks, or for -1. */
static inline struct span cell_at(struct cells cells, int column) {
    return (size_t)column < cells.count ? field_content(cells.fields[column]) : (struct span){0};
}

/* False, with the problem, when the row must be refused. */
bool row_read(const struct columns *columns, struct cells cells, struct row *row,
              struct row_problem *problem);

/* One angle as it is spelled, from as many cells as it takes. NULL, or why it cannot be read. */
const struct cause *row_angle(const struct columns *columns, int axis, struct cells cells,
                              enum packing packing, struct angle *angle);

/* Whether both horizontal coordinates are well spelled, whatever else may be wrong with the row.
 * `xy`, which may be NULL, gets them as they stand. */
bool row_has_numbers(const struct columns *columns, struct cells cells, double xy[2]);

/* Where the numbers stand in POINT (x y) or POINT Z (x y z). Returns how many there are, or 0. */
size_t wkt_point_numbers(struct span cell, struct span numbers[3]);

#endif
