/* GDAL, loaded on first use. Call it as gdal.GDALClose(...), after gdal_load. */
#ifndef SGB_GIS_LIBRARY_H
#define SGB_GIS_LIBRARY_H

#include "adapters/system/loader.h"
#include "core/base/text.h"
#include "formats/gis/raster_functions.h"

#include <cpl_conv.h>
#include <cpl_http.h>
#include <cpl_minixml.h>
#include <cpl_string.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

// clang-format off
#define GDAL_FUNCTIONS(F) \
    F(CPLCalloc) F(CPLDestroyXMLNode) F(CPLFindFile) F(CPLGetXMLNode) F(CPLGetXMLValue) \
    F(CPLHTTPSetFetchCallback) F(CPLParseXMLFile) F(CPLParseXMLString) F(CPLRealloc) F(CPLRecode) \
    F(CPLSetConfigOption) F(CPLSetErrorHandler) F(CPLSetThreadLocalConfigOption) F(CPLStrdup) \
    F(CPLStrtod) F(CSLDestroy) F(CSLSetNameValue) F(CSLTokenizeString2) F(GDALAllRegister) \
    F(GDALClose) F(GDALCreate) F(GDALDatasetAddFieldDomain) F(GDALDatasetCommitTransaction) \
    F(GDALDatasetCreateLayer) F(GDALDatasetExecuteSQL) F(GDALDatasetGetFieldDomain) \
    F(GDALDatasetGetLayer) F(GDALDatasetGetLayerByName) F(GDALDatasetGetLayerCount) \
    F(GDALDatasetGetStyleTable) F(GDALDatasetReleaseResultSet) F(GDALDatasetSetStyleTable) \
    F(GDALDatasetStartTransaction) F(GDALDatasetTestCapability) F(GDALDeregisterDriver) \
    F(GDALDestroyDriver) F(GDALGetDatasetDriver) F(GDALGetDriver) F(GDALGetDriverByName) \
    F(GDALGetDriverCount) F(GDALGetDriverShortName) F(GDALGetFileList) F(GDALGetMetadata) \
    F(GDALGetMetadataItem) F(GDALGetSpatialRef) F(GDALOpenEx) F(GDALSetMetadata) \
    F(GDALSetMetadataItem) F(GDALSetSpatialRef) F(OCTDestroyCoordinateTransformation) \
    F(OCTNewCoordinateTransformation) F(OCTTransform) F(OGR_FD_GetFieldCount) \
    F(OGR_FD_GetFieldDefn) F(OGR_FD_GetFieldIndex) F(OGR_FD_GetGeomFieldCount) F(OGR_F_Create) \
    F(OGR_F_Destroy) F(OGR_F_GetFID) F(OGR_F_GetFieldAsString) F(OGR_F_GetGeometryRef) \
    F(OGR_F_GetNativeData) F(OGR_F_SetFID) F(OGR_F_SetFieldString) F(OGR_F_SetFromWithMap) \
    F(OGR_F_SetGeometryDirectly) F(OGR_F_SetNativeData) F(OGR_F_StealGeometry) F(OGR_Fld_Create) \
    F(OGR_Fld_Destroy) F(OGR_Fld_GetDomainName) F(OGR_Fld_GetNameRef) F(OGR_Fld_GetType) \
    F(OGR_Fld_GetWidth) F(OGR_GT_Flatten) F(OGR_GT_GetCollection) F(OGR_GT_GetLinear) \
    F(OGR_GT_SetModifier) F(OGR_G_AssignSpatialReference) F(OGR_G_ForceTo) \
    F(OGR_G_GetGeometryCount) F(OGR_G_GetGeometryRef) F(OGR_G_GetGeometryType) \
    F(OGR_G_GetPointCount) F(OGR_G_GetPointsZM) F(OGR_G_HasCurveGeometry) F(OGR_G_Is3D) \
    F(OGR_G_IsEmpty) F(OGR_G_IsMeasured) F(OGR_G_SetPointsZM) F(OGR_GetFieldTypeName) \
    F(OGR_L_CreateFeature) F(OGR_L_CreateField) F(OGR_L_GetFIDColumn) F(OGR_L_GetFeatureCount) \
    F(OGR_L_GetGeomType) F(OGR_L_GetGeometryColumn) F(OGR_L_GetLayerDefn) F(OGR_L_GetName) \
    F(OGR_L_GetNextFeature) F(OGR_L_GetSpatialRef) F(OGR_L_ResetReading) F(OGR_L_SetIgnoredFields) \
    F(OGR_L_TestCapability) F(OSRClone) F(OSRCopyGeogCSFrom) F(OSRDemoteTo2D) F(OSRExportToWktEx) \
    F(OSRGetAreaOfUse) F(OSRGetAttrValue) F(OSRGetAuthorityCode) F(OSRGetCoordinateEpoch) \
    F(OSRGetName) F(OSRImportFromWkt) F(OSRIsCompound) F(OSRIsLocal) F(OSRIsProjected) \
    F(OSRIsSameEx) F(OSRNewSpatialReference) F(OSRRelease) F(OSRSetAxisMappingStrategy) \
    F(OSRSetCompoundCS) F(OSRSetCoordinateEpoch) F(OSRSetFromUserInput) F(OSRSetPROJEnableNetwork) \
    F(OSRSetProjCS) F(VSIAllocFilesystemPluginCallbacksStruct) F(VSIFCloseL) F(VSIFOpenL) \
    F(VSIFReadL) F(VSIFree) F(VSIFreeFilesystemPluginCallbacksStruct) F(VSIGetFileSystemsPrefixes) \
    F(VSIIngestFile) F(VSIInstallPluginHandler) F(VSIReadDir) F(VSIStatL) GDAL_RASTER_FUNCTIONS(F)
// clang-format on
extern struct gdal_functions { GDAL_FUNCTIONS(LOADER_POINTER) } gdal;

bool gdal_load(struct message *error);

/* The gravest thing that GDAL has said since it was last cleared. */
extern struct gdal_complaint {
    CPLErr level;
    char message[400];
    bool has_guessed_a_datum;
} gdal_complaint;

static inline void gdal_clear(void) {
    gdal_complaint.level = CE_None;
    gdal_complaint.message[0] = '\0';
    gdal_complaint.has_guessed_a_datum = false;
}

/* A list of words that ends with NULL, as GDAL takes options. Start from {0}. */
struct words {
    char *list[48];
    size_t count;
};

void words_add(struct words *words, const char *format, ...) PRINTF_LIKE(2, 3);
void words_free(struct words *words);

#endif
