/* A raster's geotransform. */
#ifndef SGB_GIS_GEOTRANSFORM_H
#define SGB_GIS_GEOTRANSFORM_H

#include "formats/gis/library.h"

#include <math.h>

/* False for none. Some drivers give the identity for none, and report no failure. */
static inline bool geotransform_read(GDALDatasetH raster, double terms[6]) {
    if (gdal.GDALGetGeoTransform(raster, terms) != CE_None)
        return false;
    const bool is_identity = terms[0] == 0 && terms[1] == 1 && terms[2] == 0 && terms[3] == 0 &&
                             terms[4] == 0 && fabs(terms[5]) == 1;
    return !is_identity;
}

#endif
