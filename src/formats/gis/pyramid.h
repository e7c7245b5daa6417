/* A raster's overviews. The warper never reads them, and the result gets new ones. */
#ifndef SGB_GIS_PYRAMID_H
#define SGB_GIS_PYRAMID_H

#include "formats/gis/formats.h"
#include "formats/gis/job.h"

struct pyramid {
    GDALDatasetH base; /* the input, with its overviews hidden */
    bool owns_base;
    int factors[32], count; /* by which each level is reduced */
    const char *resampling;
    bool is_a_cog; /* a Cloud Optimized GeoTIFF */
    int tile_size;
};

/* Start it from {0}, and close it whatever the outcome. `method` is that of the warp. */
bool pyramid_open(struct pyramid *pyramid, const struct dataset *input, GDALResampleAlg method,
                  struct message *error);
void pyramid_close(struct pyramid *pyramid);

/* Whether GDAL's COG driver is to write the result. It builds the overviews itself, by these
 * options for gdal_translate. */
bool pyramid_stays_a_cog(const struct pyramid *pyramid, const struct file_format *format);
void pyramid_add_cog_options(const struct pyramid *pyramid, struct words *words);

/* Gives any other result its overviews, if its format holds them. False when GDAL fails. */
bool pyramid_build(struct pyramid *pyramid, GDALDatasetH written, const struct file_format *format,
                   GDALProgressFunc progress, void *data);

/* Says what became of the overviews. */
void pyramid_tell(const struct pyramid *pyramid, const struct file_format *format,
                  struct gis_job *job);

#endif
