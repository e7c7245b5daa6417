/* Carrying a layer's attributes into another. */
#ifndef SGB_GIS_FIELDS_H
#define SGB_GIS_FIELDS_H

#include "formats/gis/job.h"

/* Start from {0}, and free them whatever the outcome. */
struct fields {
    int count;
    int *map; /* for each of the input's, its place in the output; or -1 */
    bool *is_text;
    int drawing_layer; /* its place in a DXF; or -1 */
    size_t longest_text;
};

/* Warns of each that the format renames or cannot hold. */
bool fields_create(struct fields *fields, struct gis_job *job, OGRLayerH from, GDALDatasetH dataset,
                   OGRLayerH to, struct message *error);
/* False when the format would cut a text short without a word. */
bool fields_copy(const struct fields *fields, OGRFeatureH from, OGRFeatureH to);
void fields_free(struct fields *fields);

/* For a layer whose attributes are copied apart from GDAL. */
void fields_skip_reading(OGRLayerH layer);

/* Warns of attributes that are coordinates by their names, as those stay in the old system. */
void fields_warn_of_coordinates(struct gis_job *job, OGRLayerH layer);

#endif
