/* Brazil and its waters, coarsely. The points are in data/outline.inc. */
#ifndef SGB_CATALOGUE_OUTLINE_H
#define SGB_CATALOGUE_OUTLINE_H

#include "core/catalogue/catalogue.h"

/* Cells of half a degree over catalogue_area, so that few points need the edges. */
enum { OUTLINE_ROWS = 86, OUTLINE_COLUMNS = 98, OUTLINE_MOST_EDGES = 255 };

struct outline_row {
    unsigned char cells[OUTLINE_COLUMNS];
    unsigned char edges[OUTLINE_MOST_EDGES], edge_count; /* those that reach its latitudes */
};

struct outline {
    struct outline_row rows[OUTLINE_ROWS];
};

void outline_prepare(struct outline *outline);

/* Degrees. False for NaN. */
bool outline_holds(const struct outline *outline, double lat, double lon);
/* It holds no NaN. */
size_t outline_count_held(const struct outline *outline, size_t count, const double *lat,
                          const double *lon);

#endif
