/* Opening GeoTIFF files with libtiff. */
#ifndef SGB_STORED_TIFF_H
#define SGB_STORED_TIFF_H

#include "core/base/message.h"

#include <tiffio.h>

enum {
    TAG_PIXEL_SCALE = 33550,
    TAG_TIEPOINT = 33922,
    TAG_GEO_KEYS = 34735,
    TAG_GEO_DOUBLES = 34736,
    TAG_GEO_TEXT = 34737,
    TAG_GDAL_METADATA = 42112,
    TAG_GDAL_NODATA = 42113
};

/* GeoTIFF's keys, and some of their values. */
enum {
    KEY_MODEL = 1024,
    KEY_RASTER = 1025,
    KEY_CRS = 2048,
    KEY_CITATION = 2049,
    KEY_DATUM = 2050,
    KEY_ANGLE_UNIT = 2054,
    KEY_ELLIPSOID = 2056,
    KEY_SEMI_MAJOR = 2057,
    KEY_SEMI_MINOR = 2058,
    KEY_INVERSE_FLATTENING = 2059
};
enum {
    MODEL_GEOGRAPHIC = 2,
    PIXEL_IS_AREA = 1,
    PIXEL_IS_POINT = 2,
    UNIT_DEGREE = 9102,
    USER_DEFINED = 32767
};

/* The values of a tag that libtiff does not know, and how many; NULL when it is absent. */
const void *tiff_tag(TIFF *file, uint32_t tag, TIFFDataType type, size_t *count);

/* `fd` stays the caller's to close. libtiff's errors on this file go to `complaint`, which must
 * outlive it; its warnings are dropped. */
TIFF *tiff_open(int fd, const char *name, const char *mode, struct message *complaint);

#endif
