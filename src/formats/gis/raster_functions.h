/* The part of GDAL that only rasters need, for formats/gis/library.h. */
#ifndef SGB_GIS_RASTER_FUNCTIONS_H
#define SGB_GIS_RASTER_FUNCTIONS_H

#include <gdal_utils.h>
#include <gdalwarper.h>

// clang-format off
#define GDAL_RASTER_FUNCTIONS(F) \
    F(GDALApplyGeoTransform) F(GDALApproxTransform) F(GDALBuildOverviews) \
    F(GDALCreateApproxTransformer) F(GDALCreateWarpOptions) F(GDALCreateWarpedVRT) \
    F(GDALDestroyWarpOptions) F(GDALGetBlockSize) F(GDALGetDescription) F(GDALGetGCPCount) \
    F(GDALGetGCPSpatialRef) F(GDALGetGCPs) F(GDALGetGeoTransform) F(GDALGetMaskFlags) \
    F(GDALGetOverview) F(GDALGetOverviewCount) F(GDALGetRasterBand) F(GDALGetRasterBandXSize) \
    F(GDALGetRasterBandYSize) F(GDALGetRasterColorInterpretation) F(GDALGetRasterColorTable) \
    F(GDALGetRasterCount) F(GDALGetRasterDataType) F(GDALGetRasterNoDataValue) \
    F(GDALGetRasterXSize) F(GDALGetRasterYSize) F(GDALInvGeoTransform) \
    F(GDALSetRasterColorInterpretation) F(GDALTranslate) F(GDALTranslateOptionsFree) \
    F(GDALTranslateOptionsNew) F(GDALTranslateOptionsSetProgress) \
    F(GDALWarpInitDefaultBandMapping) F(GDALWarpInitDstNoDataReal) F(GDALWarpInitSrcNoDataReal)
// clang-format on

#endif
