#include "formats/gis/pyramid.h"

#include <math.h>

/* A level's size was rounded, so its factor is the power of two that gives that size, if any does.
 */
static int factor_of(int full, int reduced) {
    const double ratio = (double)full / reduced, power = exp2(round(log2(ratio)));
    return (int)fmin(fabs(full / power - reduced) < 1 ? power : round(ratio), INT_MAX);
}

static int longer_side(GDALRasterBandH band) {
    const int width = gdal.GDALGetRasterBandXSize(band), height = gdal.GDALGetRasterBandYSize(band);
    return width > height ? width : height;
}

static void add_factor(struct pyramid *pyramid, int factor) {
    bool is_new = factor > 1;
    for (int i = 0; i < pyramid->count; i++)
        is_new &= pyramid->factors[i] != factor;
    if (is_new && pyramid->count < (int)COUNT(pyramid->factors))
        pyramid->factors[pyramid->count++] = factor;
}

static bool is_a_colour_image(GDALRasterBandH first) {
    return gdal.GDALGetRasterColorInterpretation(first) == GCI_RedBand;
}

/* The values may be classes, which have no mean, unless the user has had them interpolated. */
static const char *choose_resampling(GDALRasterBandH first, GDALResampleAlg method) {
    if (method == GRA_Mode)
        return "MODE";
    return method != GRA_NearestNeighbour || is_a_colour_image(first) ? "AVERAGE" : "NEAREST";
}

/* A warped dataset would offer each overview of its source, and fails to, as it cannot copy our
 * transformer. */
static bool hide_overviews(struct pyramid *pyramid, const struct dataset *input,
                           struct message *error) {
    const char *const drivers[] = {input->driver, NULL};
    const char *const options[] = {"OVERVIEW_LEVEL=NONE", NULL};
    gdal_clear();
    pyramid->base = gdal.GDALOpenEx(gdal.GDALGetDescription(input->handle), GDAL_OF_RASTER, drivers,
                                    options, NULL);
    if (!pyramid->base)
        return FAIL(error, SGB_BAD_DATA, "cannot-skip-overviews",
                    "%p cannot be read without its overviews: %s", AT_FILE(input->path),
                    gdal_complaint.message);
    pyramid->owns_base = true;
    return true;
}

bool pyramid_open(struct pyramid *pyramid, const struct dataset *input, GDALResampleAlg method,
                  struct message *error) {
    GDALRasterBandH first = gdal.GDALGetRasterBand(input->handle, 1);
    const char *layout = gdal.GDALGetMetadataItem(input->handle, "LAYOUT", "IMAGE_STRUCTURE");
    const int levels = gdal.GDALGetOverviewCount(first);
    int tile_height = 0;
    pyramid->base = input->handle;
    pyramid->resampling = choose_resampling(first, method);
    pyramid->is_a_cog = layout && strcmp(layout, "COG") == 0;
    gdal.GDALGetBlockSize(first, &pyramid->tile_size, &tile_height);
    for (int level = 0; level < levels; level++) {
        GDALRasterBandH overview = gdal.GDALGetOverview(first, level);
        if (overview)
            add_factor(pyramid, factor_of(longer_side(first), longer_side(overview)));
    }
    if (levels == 0)
        return true;
    return hide_overviews(pyramid, input, error);
}

void pyramid_close(struct pyramid *pyramid) {
    if (pyramid->owns_base)
        gdal.GDALClose(pyramid->base);
}

bool pyramid_stays_a_cog(const struct pyramid *pyramid, const struct file_format *format) {
    return pyramid->is_a_cog && strcmp(format->driver, "GTiff") == 0;
}

void pyramid_add_cog_options(const struct pyramid *pyramid, struct words *words) {
    words_add(words, "-co");
    words_add(words, "BLOCKSIZE=%d", pyramid->tile_size);
    words_add(words, "-co");
    words_add(words, "RESAMPLING=%s", pyramid->resampling);
    words_add(words, "-co");
    if (pyramid->count)
        words_add(words, "OVERVIEW_COUNT=%d", pyramid->count);
    else
        words_add(words, "OVERVIEWS=NONE");
}

bool pyramid_build(struct pyramid *pyramid, GDALDatasetH written, const struct file_format *format,
                   GDALProgressFunc progress, void *data) {
    if (pyramid->count == 0 || !format->holds_overviews || pyramid_stays_a_cog(pyramid, format))
        return true;
    return gdal.GDALBuildOverviews(written, pyramid->resampling, pyramid->count, pyramid->factors,
                                   0, NULL, progress, data) == CE_None;
}

static void warn_of_lost_overviews(const struct file_format *format, struct gis_job *job) {
    struct message warning;
    message_set(&warning, SEVERITY_WARNING, "overviews-dropped",
                "%p holds no overviews: write a .tif to keep them", WORDS(format->title));
    message_attach(&warning, WRITE_A_GEOTIFF);
    job_tell(job, &warning);
}

void pyramid_tell(const struct pyramid *pyramid, const struct file_format *format,
                  struct gis_job *job) {
    if (pyramid_stays_a_cog(pyramid, format))
        job_say(job, SEVERITY_NOTE,
                CODED("result-is-cloud-optimized",
                      "the result is a Cloud Optimized GeoTIFF, as the input is"));
    if (pyramid->count && format->holds_overviews)
        job_say(job, SEVERITY_NOTE,
                CODED("overviews-rebuilt", "the overviews were built again; levels: %d"),
                pyramid->count);
    else if (pyramid->count)
        warn_of_lost_overviews(format, job);
}
