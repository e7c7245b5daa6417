/* Opening GeoTIFF files with libtiff. */
#ifndef SGB_ROUTE_TIFF_H
#define SGB_ROUTE_TIFF_H

#include "base/error.h"

#include <tiffio.h>

enum {
    TAG_PIXEL_SCALE = 33550,
    TAG_TIEPOINT = 33922,
    TAG_GEO_KEYS = 34735,
    TAG_GDAL_METADATA = 42112
};

/* `fd` stays the caller's to close. libtiff's errors on this file go to `complaint`, which must
 * outlive it; its warnings are dropped. */
TIFF *tiff_open(int fd, const char *name, const char *mode, sgb_error *complaint);

#endif
