/* Where GDAL's reading of a CRS is not what the file says, though GDAL does not warn of it. */
#ifndef SGB_GIS_GUESSES_H
#define SGB_GIS_GUESSES_H

#include "core/base/messages.h"
#include "formats/gis/dataset.h"

/* Whether the datum of `srs` is a default of GDAL's. If so, it may add what the file says to
 * `words`. */
bool datum_is_a_guess(const struct dataset *dataset, OGRSpatialReferenceH srs, struct text *words);

/* Adds a warning when an .aux.xml gives a raster another CRS than the raster itself does. */
void remark_on_relabelling(const struct dataset *dataset, OGRSpatialReferenceH srs,
                           struct messages *remarks);

#endif
