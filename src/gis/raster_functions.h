/* The part of GDAL that only rasters need, for gis/library.h. */
#ifndef SGB_GIS_RASTER_FUNCTIONS_H
#define SGB_GIS_RASTER_FUNCTIONS_H

#include <gdal_utils.h>
#include <gdalwarper.h>

// clang-format off
#define GDAL_RASTER_FUNCTIONS(F) \
    F(GDALApproxTransform) F(GDALCreateApproxTransformer) F(GDALCreateGenImgProjTransformer2) \
    F(GDALCreateWarpOptions) F(GDALCreateWarpedVRT) F(GDALDestroyGenImgProjTransformer) \
    F(GDALDestroyWarpOptions) F(GDALGenImgProjTransform) F(GDALGetGCPCount) \
    F(GDALGetGCPSpatialRef) F(GDALGetGeoTransform) F(GDALGetMaskFlags) F(GDALGetRasterBand) \
    F(GDALGetRasterColorInterpretation) F(GDALGetRasterColorTable) F(GDALGetRasterCount) \
    F(GDALGetRasterDataType) F(GDALGetRasterNoDataValue) F(GDALGetRasterXSize) \
    F(GDALGetRasterYSize) F(GDALSetRasterColorInterpretation) F(GDALTranslate) \
    F(GDALTranslateOptionsFree) F(GDALTranslateOptionsNew) F(GDALTranslateOptionsSetProgress) \
    F(GDALWarpInitDefaultBandMapping) F(GDALWarpInitDstNoDataReal) F(GDALWarpInitSrcNoDataReal)
// clang-format on

#endif
