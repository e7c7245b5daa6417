/* IBGE's ProGriD grids. We read them ourselves because PROJ does not hand out their sigma bands. */
#ifndef SGB_ROUTE_GRID_H
#define SGB_ROUTE_GRID_H

#include "base/file.h"
#include "geodesy/ellipsoid.h"

/* The bands: offsets in arcseconds, north and east positive; their sigmas in metres. */
enum { GRID_DLAT, GRID_DLON, GRID_SIGMA_N, GRID_SIGMA_E, GRID_BANDS };

struct grid {
    size_t columns, rows;
    struct area area; /* through the outer nodes */
    float *values;    /* band by band, and each from the north-west corner by rows */
};

/* Looks in `folder`, if that is not NULL, and then where PROJ looks. */
bool grid_find(const char *name, const char *folder, char path[PATH_MAX]);

/* Free it whatever the outcome. */
bool grid_load(struct grid *grid, const char *name, const char *folder, sgb_error *error);
void grid_free(struct grid *grid);

/* Shifts a point in degrees, or undoes that, and gives the bands there. False outside the grid. */
bool grid_shift(const struct grid *grid, bool reversed, double *lat, double *lon,
                double bands[GRID_BANDS]);

#endif
