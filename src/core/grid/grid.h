/* Values on a regular lattice of latitude and longitude: shifts, or geoid undulations. */
#ifndef SGB_GRID_GRID_H
#define SGB_GRID_GRID_H

#include "core/base/message.h"
#include "core/geodesy/ellipsoid.h"

/* The bands of a shift grid: offsets in arcseconds, north and east positive; their sigmas in
 * metres. A geoid uses the first alone. NaN stands for no value. */
enum { GRID_DLAT, GRID_DLON, GRID_SIGMA_N, GRID_SIGMA_E, GRID_BANDS, GRID_UNDULATION = 0 };
enum { GRID_MAX_NODES = 1 << 22 };

/* A point this little outside, in cells, is on the edge. */
#define GRID_EDGE_CELLS 1e-7

struct grid {
    size_t columns, rows;
    struct area area;           /* through the outer nodes */
    float (*nodes)[GRID_BANDS]; /* by rows, from the north-west corner */
};

/* What a file says about its systems. Whatever it leaves unsaid is 0 or empty. */
struct grid_claims {
    int source_code, target_code; /* EPSG's, of the CRSs */
    struct ellipsoid source, target;
    char name[32], source_name[32], target_name[32];
};

/* Every value starts as NaN. Refuses an impossible area, or more than GRID_MAX_NODES. */
bool grid_create(struct grid *grid, size_t columns, size_t rows, struct area area,
                 struct message *error);
void grid_free(struct grid *grid);

/* Bilinear. False outside the grid, or beside a node that has no value in the first band. */
bool grid_values(const struct grid *grid, double lat, double lon, double bands[GRID_BANDS]);

#endif
