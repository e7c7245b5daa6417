#include "formats/gis/drivers.h"

#include "core/base/name.h"
#include "formats/gis/library.h"

#define FOR_LAYERS                                                                                 \
    "ESRI Shapefile|GPKG|SQLite|OpenFileGDB|FlatGeobuf|GeoJSON|GeoJSONSeq|ESRIJSON|TopoJSON|GML|"  \
    "GPX|LIBKML|KML|DXF|DGN|MapInfo File|AVCBin|Idrisi|CSV|OGR_VRT"
#define FOR_RASTERS                                                                                \
    "GTiff|COG|HFA|PNG|JPEG|GIF|BIGGIF|BMP|WEBP|JP2OpenJPEG|JP2ECW|ECW|MrSID|AAIGrid|AIG|ENVI|"    \
    "EHdr|ERS|RST|SAGA|PCIDSK|PCRaster|GSAG|GSBG|GS7BG|BT|SRTMHGT|DTED|NITF|netCDF|PDF|MAP|VRT"
/* GDAL's own work needs these. */
#define IN_MEMORY "MEM|Memory"

void drivers_register(void) {
    gdal.GDALAllRegister();
    for (int i = gdal.GDALGetDriverCount() - 1; i >= 0; i--) {
        GDALDriverH driver = gdal.GDALGetDriver(i);
        if (name_among(gdal.GDALGetDriverShortName(driver),
                       FOR_LAYERS "|" FOR_RASTERS "|" IN_MEMORY))
            continue;
        gdal.GDALDeregisterDriver(driver);
        gdal.GDALDestroyDriver(driver);
    }
}
