/* Which reader a file is for, by its name and its first bytes. */
#ifndef SGB_SYSTEM_FAMILY_H
#define SGB_SYSTEM_FAMILY_H

#include "core/catalogue/formats.h"

/* Text that no signature fits is a table, and so are NULL, a pipe and a missing file. A binary file
 * that none fits is of FAMILY_UNKNOWN. It does not load GDAL, which has the last word between
 * layers and a raster: a GeoPackage, a VRT or a zip may hold either. */
enum file_family file_family(const char *path);

static inline bool family_is_for_gdal(enum file_family family) {
    return family == FAMILY_LAYER || family == FAMILY_RASTER || family == FAMILY_UNKNOWN;
}

static inline bool is_a_workbook(const char *path) {
    return file_family(path) == FAMILY_WORKBOOK;
}

#endif
