/* A file that GDAL reads, and the CRS that it states. */
#ifndef SGB_GIS_DATASET_H
#define SGB_GIS_DATASET_H

#include "gis/library.h"

#include <limits.h>

struct dataset {
    const char *path;
    GDALDatasetH handle;
    const char *driver;
    bool is_raster;
    char prj[PATH_MAX]; /* a file beside it that holds its CRS; or empty */
    bool prj_has_heights;
};

/* Start it from {0}, and close it whatever the outcome. */
bool dataset_open(struct dataset *dataset, const char *path, sgb_error *error);
void dataset_close(struct dataset *dataset);

/* GDAL's reading of the CRS; NULL for none. `layer` is NULL for a raster. */
OGRSpatialReferenceH dataset_srs(const struct dataset *dataset, OGRLayerH layer);

/* Adds the horizontal CRS as sgb_route_open takes it, or nothing when the file states none. */
void dataset_add_crs(const struct dataset *dataset, OGRLayerH layer, struct text *crs);

/* Adds "FILE" or "FILE, layer 'NAME'". */
void dataset_add_name(const struct dataset *dataset, OGRLayerH layer, struct text *out);

static inline bool layer_has_geometry(OGRLayerH layer) {
    return gdal.OGR_L_GetGeomType(layer) != wkbNone;
}

/* False when the file is damaged. `feature` is NULL after the last. */
bool dataset_next(const struct dataset *dataset, OGRLayerH layer, OGRFeatureH *feature,
                  sgb_error *error);

#endif
