/* Where the points of a layer or a raster lie, and where GDAL alone would put them. */
#ifndef SGB_INSPECT_PLACES_H
#define SGB_INSPECT_PLACES_H

#include "formats/gis/piece.h"
#include "fronts/inspect/finding.h"

/* From a CRS to itself, which locates a point anywhere; NULL if the CRS cannot be used. */
sgb_route *places_open_locator(const char *crs, const char *datum);

/* Widens the finding's bounds, and warns of points where there should be none. */
void places_take(struct finding *finding, const struct piece *piece, const sgb_route *locator);

/* For a piece that has a route. */
void places_compare_with_gdal(struct finding *finding, const struct piece *piece,
                              const sgb_route *locator);

#endif
