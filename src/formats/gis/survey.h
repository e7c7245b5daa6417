/* A first pass over a layer, for what a format must be told before the first feature. */
#ifndef SGB_GIS_SURVEY_H
#define SGB_GIS_SURVEY_H

#include "formats/gis/dataset.h"
#include "formats/gis/formats.h"
#include "formats/gis/vertices.h"

struct survey {
    OGRwkbGeometryType type;
    bool promotes;            /* single geometries become collections of one */
    double least[2], most[2]; /* east and north, for a format that needs bounds */
};

/* `moving` is NULL for features that stay where they are. */
bool survey_layer(const struct dataset *input, OGRLayerH layer, const struct file_format *format,
                  const struct moving *moving, struct survey *survey, struct message *error);

#endif
