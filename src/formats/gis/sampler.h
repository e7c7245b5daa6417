/* Fills in a piece from the points that a rehearsal meets, and shows it to the caller. */
#ifndef SGB_GIS_SAMPLER_H
#define SGB_GIS_SAMPLER_H

#include "formats/gis/job.h"
#include "formats/gis/piece.h"
#include "formats/gis/pixel_map.h"

/* Start from {0}, and free it whatever the outcome. */
struct sampler {
    struct piece piece;
    int layer_index;
    GIntBig features_met, stride;
};

/* Before the first feature. */
void sampler_begin_layer(struct sampler *sampler, const struct dataset *input, OGRLayerH layer);
/* The samples are the first vertices of features from all through the layer. */
void sampler_take_feature(struct sampler *sampler, const struct vertices *vertices);
/* The samples are its corners, its middle and the middles of its sides. */
void sampler_take_raster(struct sampler *sampler, const struct pixel_map *map);

/* `route` may be NULL. */
void sampler_show(struct sampler *sampler, struct gis_job *job, const sgb_route *route);
void sampler_free(struct sampler *sampler);

#endif
