#include "formats/gis/drivers.h"

#include "core/base/name.h"
#include "core/catalogue/formats.h"
#include "formats/gis/library.h"

/* GDAL's own work needs these. */
#define IN_MEMORY "MEM|Memory"

void drivers_register(void) {
    gdal.GDALAllRegister();
    for (int i = gdal.GDALGetDriverCount() - 1; i >= 0; i--) {
        GDALDriverH driver = gdal.GDALGetDriver(i);
        const char *name = gdal.GDALGetDriverShortName(driver);
        if (format_with_driver(name)->family != FAMILY_UNKNOWN || name_among(name, IN_MEMORY))
            continue;
        gdal.GDALDeregisterDriver(driver);
        gdal.GDALDestroyDriver(driver);
    }
}
