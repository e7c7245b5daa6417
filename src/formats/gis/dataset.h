/* A file that GDAL reads. */
#ifndef SGB_GIS_DATASET_H
#define SGB_GIS_DATASET_H

#include "formats/gis/library.h"

#include <limits.h>

struct dataset {
    const char *path;
    char gdal_name[PATH_MAX];
    GDALDatasetH handle;
    const char *driver;
    struct text sources; /* of a VRT, as formats/gis/references.h lists them */
    bool is_raster;
    OGRSpatialReferenceH srs_of_points; /* of its control points, where that is not the raster's */
    bool has_a_guessed_datum; /* GDAL has said that it put WGS 84 in the place of the file's */
};

/* Loads GDAL, and has formats/gis/fence.h enclose that file. Start it from {0}, and close it
 * whatever the outcome. */
bool dataset_open_input(struct dataset *dataset, const char *path, bool follows_references,
                        struct message *error);
/* The same for a file that the fence already admits. */
bool dataset_open(struct dataset *dataset, const char *path, struct message *error);
void dataset_close(struct dataset *dataset);

/* The raster without what an .aux.xml says of it; or NULL. Open no other file until it is closed.
 */
GDALDatasetH dataset_open_bare(const struct dataset *dataset);
void dataset_close_bare(GDALDatasetH bare);

/* GDAL's reading of the CRS; NULL for none. `layer` is NULL for a raster. */
OGRSpatialReferenceH dataset_srs(const struct dataset *dataset, OGRLayerH layer);

/* In whatever order the data have the axes. */
bool srs_are_the_same(OGRSpatialReferenceH one, OGRSpatialReferenceH other);

/* Adds the horizontal part as sgb_route_open takes it. */
void srs_add_flat_wkt(OGRSpatialReferenceH srs, struct text *wkt);

/* Puts the names of the file and the layer before its words. `layer` is NULL for a raster. */
void dataset_place_message(const struct dataset *dataset, OGRLayerH layer, struct message *message);

#define AT_OGR_LAYER(layer) AT_LAYER(gdal.OGR_L_GetName(layer))

static inline bool layer_has_geometry(OGRLayerH layer) {
    return gdal.OGR_L_GetGeomType(layer) != wkbNone;
}

/* Hands each feature to `visit`, from the first. Fails when that does, or the file is damaged. */
typedef bool feature_visitor(void *data, OGRFeatureH feature, struct message *error);
bool dataset_visit(const struct dataset *dataset, OGRLayerH layer, feature_visitor *visit,
                   void *data, struct message *error);

#endif
