/* A vector file that is being written: the result, or the rejected features. In a rehearsal it
 * makes no file, and discards the features. */
#ifndef SGB_GIS_SINK_H
#define SGB_GIS_SINK_H

#include "formats/gis/dbf.h"
#include "formats/gis/fields.h"
#include "formats/gis/result.h"
#include "formats/gis/survey.h"

struct sink {
    bool holds_rejects; /* to be set before it is opened */
    struct gis_job *job;
    const struct file_format *format;
    struct staging staging;
    struct text kept; /* the names of the other layers that the target holds */
    GDALDatasetH dataset;
    bool in_transaction;
    char source_dbf[PATH_MAX]; /* from one Shapefile to another; otherwise empty */
    struct dbf_copy dbf;

    /* The layer in hand. */
    OGRLayerH layer;
    OGRSpatialReferenceH srs;
    struct survey survey;
    struct fields fields;
    bool holds_curves, holds_m;
};

/* `layers` are those to come, and end with NULL. Start it from {0}, and close it whatever the
 * outcome. */
bool sink_open(struct sink *sink, struct gis_job *job, const char *path, const OGRLayerH *layers,
               struct message *error);
void sink_close(struct sink *sink);

/* Adds a layer like `source`, and takes `srs`, which may be NULL. `moving` is as for survey_layer.
 */
bool sink_add_layer(struct sink *sink, OGRLayerH source, OGRSpatialReferenceH srs,
                    const struct moving *moving, struct message *error);

/* Whether the attributes are copied byte for byte, and not by GDAL. */
static inline bool sink_copies_dbf(const struct sink *sink) {
    return sink->source_dbf[0] != '\0';
}

/* Refuses a geometry that the format cannot hold whole. */
bool sink_check_geometry(const struct sink *sink, OGRGeometryH geometry,
                         const struct vertices *vertices, struct message *error);
/* Takes the feature's geometry from it. */
bool sink_write(struct sink *sink, OGRFeatureH feature, struct message *error);

/* For a format that holds metadata. */
void sink_label_layer(const struct sink *sink, const struct provenance *provenance);

/* Leaves the files whole among the staged ones. */
bool sink_finish(struct sink *sink, struct message *error);

#endif
