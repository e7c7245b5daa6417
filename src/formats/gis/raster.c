#include "formats/gis/raster.h"

#include "core/base/name.h"
#include "formats/gis/control_points.h"
#include "formats/gis/pixel_map.h"
#include "formats/gis/pyramid.h"
#include "formats/gis/result.h"
#include "formats/gis/sampler.h"
#include "formats/gis/systems.h"
#include "library/route/route.h"

/* Pixels. Along a row the warper interpolates between exact points, within this. */
#define MOST_APPROXIMATION 0.005

struct raster_run {
    struct gis_job *job;
    sgb_route *route;
    struct pixel_map map;
    const struct file_format *format;
    struct staging staging;
    struct pyramid pyramid;
    GDALDatasetH warped;
    int bands;
    bool adds_mask;
    struct sampler sampler; /* for a rehearsal */
};

static GDALResampleAlg resampling_of(const struct gis_request *request) {
    static const GDALResampleAlg methods[] = {
        GRA_NearestNeighbour, GRA_Bilinear, GRA_Cubic, GRA_CubicSpline,
        GRA_Lanczos,          GRA_Average,  GRA_Mode};
    return methods[request->resampling < 0 ? 0 : request->resampling];
}

/* Returns whether every band has one. */
static bool keep_nodata(GDALDatasetH input, GDALWarpOptions *options) {
    for (int band = 0; band < options->nBandCount; band++) {
        int has_one = 0;
        gdal.GDALGetRasterNoDataValue(gdal.GDALGetRasterBand(input, band + 1), &has_one);
        if (!has_one)
            return false;
    }
    gdal.GDALWarpInitSrcNoDataReal(options, 0);
    gdal.GDALWarpInitDstNoDataReal(options, 0);
    for (int band = 0; band < options->nBandCount; band++) {
        const double nodata =
            gdal.GDALGetRasterNoDataValue(gdal.GDALGetRasterBand(input, band + 1), NULL);
        options->padfSrcNoDataReal[band] = nodata;
        options->padfDstNoDataReal[band] = nodata;
    }
    return true;
}

static bool ends_with_alpha(GDALDatasetH raster) {
    const int bands = gdal.GDALGetRasterCount(raster);
    return bands > 1 && gdal.GDALGetRasterColorInterpretation(
                            gdal.GDALGetRasterBand(raster, bands)) == GCI_AlphaBand;
}

/* The bands other than alpha. */
static int count_value_bands(GDALDatasetH raster) {
    const int bands = gdal.GDALGetRasterCount(raster);
    return ends_with_alpha(raster) ? bands - 1 : bands;
}

static bool check_bands(const struct raster_run *run, GDALResampleAlg method,
                        struct message *error) {
    GDALDatasetH input = run->pyramid.base;
    GDALRasterBandH first = gdal.GDALGetRasterBand(input, 1);
    const bool mixes_values = method != GRA_NearestNeighbour && method != GRA_Mode;
    if (mixes_values && gdal.GDALGetRasterColorTable(first)) {
        error_set(error, SGB_BAD_ARGUMENT, "palette-cannot-be-interpolated",
                  "%p has a palette, and a mean of its numbers is no colour: give %p or mode",
                  AT_FILE(run->job->input.path), REMEDY("--resampling", "nearest"));
        message_attach(error, REMEDY("--resampling", "mode"));
        return false;
    }
    for (int band = 2; band <= count_value_bands(input); band++)
        if (gdal.GDALGetRasterDataType(gdal.GDALGetRasterBand(input, band)) !=
            gdal.GDALGetRasterDataType(first))
            return FAIL(error, SGB_BAD_DATA, "bands-differ-in-type",
                        "the bands of %p differ in type: take them apart with gdal_translate",
                        AT_FILE(run->job->input.path));
    return true;
}

/* Where neither nodata nor alpha can mark a gap, a zero would pass for a value, so the result gets
 * a mask. */
static void choose_how_to_mark_gaps(struct raster_run *run, GDALWarpOptions *options) {
    GDALDatasetH input = run->pyramid.base;
    const bool has_alpha = ends_with_alpha(input);
    const bool has_nodata = keep_nodata(input, options);
    const bool has_a_mask =
        gdal.GDALGetMaskFlags(gdal.GDALGetRasterBand(input, 1)) == GMF_PER_DATASET;
    run->adds_mask = !has_alpha && !has_nodata && (run->map.has_gaps || has_a_mask);
    options->nSrcAlphaBand = has_alpha ? run->bands : 0;
    options->nDstAlphaBand = has_alpha || run->adds_mask ? options->nBandCount + 1 : 0;
    options->papszWarpOptions =
        gdal.CSLSetNameValue(NULL, "INIT_DEST", has_nodata ? "NO_DATA" : "0");
    options->papszWarpOptions =
        gdal.CSLSetNameValue(options->papszWarpOptions, "UNIFIED_SRC_NODATA", "NO");
}

static bool open_warped(struct raster_run *run, struct message *error) {
    const GDALResampleAlg method = resampling_of(run->job->request);
    if (!pyramid_open(&run->pyramid, &run->job->input, method, error))
        return false;
    if (!check_bands(run, method, error))
        return false;
    GDALDatasetH input = run->pyramid.base;
    run->bands = gdal.GDALGetRasterCount(input);
    GDALWarpOptions *options = gdal.GDALCreateWarpOptions();
    options->hSrcDS = input;
    options->eResampleAlg = method;
    options->eWorkingDataType = gdal.GDALGetRasterDataType(gdal.GDALGetRasterBand(input, 1));
    gdal.GDALWarpInitDefaultBandMapping(options, count_value_bands(input));
    choose_how_to_mark_gaps(run, options);
    options->pfnTransformer = gdal.GDALApproxTransform;
    options->pTransformerArg =
        gdal.GDALCreateApproxTransformer(pixel_map_transform, &run->map, MOST_APPROXIMATION);
    gdal_clear();
    run->warped = gdal.GDALCreateWarpedVRT(input, run->map.width, run->map.height,
                                           run->map.geotransform, options);
    gdal.GDALDestroyWarpOptions(options);
    if (!run->warped)
        return FAIL(error, SGB_BAD_DATA, "cannot-warp", "%p cannot be warped: %s",
                    AT_FILE(run->job->input.path), gdal_complaint.message);
    if (ends_with_alpha(input))
        gdal.GDALSetRasterColorInterpretation(gdal.GDALGetRasterBand(run->warped, run->bands),
                                              GCI_AlphaBand);
    return true;
}

static void label(const struct raster_run *run) {
    const struct gis_job *job = run->job;
    OGRSpatialReferenceH srs = systems_srs_of(sgb_route_target(run->route),
                                              dataset_srs(&job->input, NULL), job->target_epoch);
    gdal.GDALSetSpatialRef(run->warped, srs);
    gdal.OSRRelease(srs);
    gdal.GDALSetMetadata(run->warped, gdal.GDALGetMetadata(job->input.handle, NULL), NULL);
    for (enum provenance_key key = 0; key < MADE_KEY_COUNT; key++)
        gdal.GDALSetMetadataItem(run->warped, provenance_names[key],
                                 provenance_value(&job->provenance, key), NULL);
}

static void add_pair(struct words *words, const char *flag, const char *value) {
    words_add(words, "%s", flag);
    words_add(words, "%s", value);
}

static bool writes_a_cog(const struct raster_run *run) {
    return pyramid_stays_a_cog(&run->pyramid, run->format);
}

/* The input's own, unless that may lose values. */
static const char *choose_compression(GDALDatasetH input) {
    const char *own = gdal.GDALGetMetadataItem(input, "COMPRESSION", "IMAGE_STRUCTURE");
    if (!own)
        return "NONE";
    return name_among(own, "LZW|PACKBITS|ZSTD") ? own : "DEFLATE";
}

static void add_creation_options(const struct raster_run *run, struct words *words) {
    if (strcmp(run->format->driver, "GTiff") != 0)
        return;
    if (writes_a_cog(run))
        pyramid_add_cog_options(&run->pyramid, words);
    else
        add_pair(words, "-co", "TILED=YES");
    add_pair(words, "-co", "BIGTIFF=IF_SAFER");
    words_add(words, "-co");
    words_add(words, "COMPRESS=%s", choose_compression(run->job->input.handle));
}

static int CPL_STDCALL on_progress(double fraction, const char *message, void *data) {
    struct raster_run *run = data;
    (void)message;
    progress_show(&run->job->progress, 0, COUNTING_NOTHING, fraction);
    return job_goes_on(NULL) && !run->map.has_failed;
}

/* The mask is the warper's band of alpha, which is then left out. */
static GDALTranslateOptions *translate_options(const struct raster_run *run) {
    struct words words = {0};
    add_pair(&words, "-of", writes_a_cog(run) ? "COG" : run->format->driver);
    words_add(&words, "-strict");
    add_creation_options(run, &words);
    const size_t bands = run->adds_mask ? (size_t)run->bands + 1 : 0;
    char **list = calloc(words.count + 2 * bands + 1, sizeof *list);
    char(*numbers)[12] = calloc(bands + 1, sizeof *numbers);
    GDALTranslateOptions *options = NULL;
    if (list && numbers) {
        memcpy((void *)list, (void *)words.list, words.count * sizeof *list);
        for (size_t band = 0; band < bands; band++) {
            snprintf(numbers[band], sizeof *numbers, "%d", (int)band + 1);
            list[words.count + 2 * band] = band + 1 < bands ? "-b" : "-mask";
            list[words.count + 2 * band + 1] = numbers[band];
        }
        options = gdal.GDALTranslateOptionsNew(list, NULL);
    }
    free((void *)list);
    free(numbers);
    words_free(&words);
    return options;
}

static bool write_warped(struct raster_run *run, struct message *error) {
    GDALTranslateOptions *options = translate_options(run);
    if (!options)
        return FAIL_MEMORY(error);
    gdal.GDALTranslateOptionsSetProgress(options, on_progress, run);
    gdal_clear();
    GDALDatasetH written = gdal.GDALTranslate(run->staging.path, run->warped, options, NULL);
    gdal.GDALTranslateOptionsFree(options);
    bool is_whole = false;
    if (written) {
        is_whole = pyramid_build(&run->pyramid, written, run->format, on_progress, run);
        gdal.GDALClose(written);
    }
    if (!pixel_map_check(&run->map, &run->job->input, error))
        return false;
    if (!job_goes_on(error))
        return false;
    if (!is_whole || gdal_complaint.level >= CE_Failure)
        return FAIL(error, SGB_BAD_DATA, "cannot-convert-raster", "cannot convert %p to %s: %s",
                    AT_FILE(run->job->input.path), run->staging.target, gdal_complaint.message);
    return true;
}

static bool has_nodata_value(GDALRasterBandH band) {
    int has_one = 0;
    gdal.GDALGetRasterNoDataValue(band, &has_one);
    return has_one;
}

static bool has_palette(GDALRasterBandH band) {
    return gdal.GDALGetRasterColorTable(band) != NULL;
}

static bool keeps_bands(GDALDatasetH input, GDALDatasetH result) {
    if (gdal.GDALGetRasterCount(input) != gdal.GDALGetRasterCount(result))
        return false;
    GDALRasterBandH before = gdal.GDALGetRasterBand(input, 1);
    GDALRasterBandH after = gdal.GDALGetRasterBand(result, 1);
    const bool keeps_type = gdal.GDALGetRasterDataType(before) == gdal.GDALGetRasterDataType(after);
    const bool loses_nodata = has_nodata_value(before) && !has_nodata_value(after);
    return keeps_type && !loses_nodata && has_palette(before) == has_palette(after);
}

static bool check_content(const struct raster_run *run, const struct dataset *written,
                          struct message *error) {
    if (!keeps_bands(run->job->input.handle, written->handle)) {
        error_set(
            error, SGB_BAD_DATA, "format-cannot-hold-bands",
            "%p cannot keep the raster's bands, type, nodata and palette: write a .tif instead",
            WORDS(run->format->title));
        message_attach(error, WRITE_A_GEOTIFF);
        return false;
    }
    return systems_check_written(written, NULL, sgb_route_target(run->route), run->format, error);
}

static bool check_written(const struct raster_run *run, struct message *error) {
    struct dataset written = {0};
    bool ok = dataset_open(&written, run->staging.path, error);
    if (ok)
        ok = check_content(run, &written, error);
    dataset_close(&written);
    return ok;
}

static bool plan(struct raster_run *run, struct message *error) {
    struct gis_job *job = run->job;
    struct messages remarks = {0};
    run->route = systems_open_route(job, NULL, &run->sampler.piece, error);
    if (!run->route)
        return false;
    route_summarise(run->route, &remarks);
    job_tell_all(job, &remarks);
    if (!control_points_check(&run->map.georeference, run->route, job, error))
        return false;
    if (!pixel_map_plan(&run->map, &job->input, job_moving(job, run->route), error))
        return false;
    provenance_add(&job->provenance, job->input.path, run->route);
    route_describe_points(run->route, &remarks);
    if (run->map.vertices.far_from_zone)
        WARN(&remarks, "far-from-zone",
             "part of the raster lies far outside the zone of its UTM coordinates");
    job_tell_all(job, &remarks);
    return true;
}

static bool write_result(struct raster_run *run, struct message *error) {
    struct gis_job *job = run->job;
    struct staging *const results[] = {&run->staging};
    if (!result_open(&run->staging, job->request->output, run->format, error))
        return false;
    if (!open_warped(run, error))
        return false;
    label(run);
    if (!write_warped(run, error))
        return false;
    if (!check_written(run, error))
        return false;
    if (!result_label(&run->staging, run->format, job, sgb_route_target(run->route), error))
        return false;
    return results_commit(results, COUNT(results), job, error);
}

static void tell_account(const struct raster_run *run) {
    const struct pixel_map *map = &run->map;
    if (run->adds_mask)
        job_say(run->job, SEVERITY_NOTE,
                CODED("mask-added", "the raster has no nodata value, so a mask marks the pixels "
                                    "that it does not cover"));
    pyramid_tell(&run->pyramid, run->format, run->job);
    job_say(
        run->job, SEVERITY_INFO,
        CODED("raster-converted", "raster converted: %d by %d pixels of %.10g by %.10g; bands: %d"),
        map->width, map->height, map->geotransform[1], -map->geotransform[5], run->bands);
}

static bool begin(struct raster_run *run, struct message *error) {
    run->format = format_for(run->job->request->output, true, error);
    if (!run->format) {
        message_attach(error, WRITE_A_GEOTIFF);
        return false;
    }
    return pixel_map_open(&run->map, &run->job->input, error);
}

/* The warper is set up, and reads no pixel. */
static bool rehearse(struct raster_run *run, struct message *error) {
    if (!begin(run, error))
        return false;
    const bool is_ready = plan(run, error) && open_warped(run, error);
    if (!is_ready && !job_defers(run->job, error))
        return false;
    sampler_take_raster(&run->sampler, &run->map);
    sampler_show(&run->sampler, run->job, run->route);
    run->job->account.converted = 1;
    return true;
}

static bool convert(struct raster_run *run, struct message *error) {
    if (!begin(run, error))
        return false;
    if (!plan(run, error))
        return false;
    if (!write_result(run, error))
        return false;
    run->job->account.converted = 1;
    tell_account(run);
    return true;
}

bool raster_convert(struct gis_job *job, struct message *error) {
    struct raster_run run = {.job = job};
    const bool ok = job->request->rehearsal ? rehearse(&run, error) : convert(&run, error);
    if (run.warped)
        gdal.GDALClose(run.warped);
    pyramid_close(&run.pyramid);
    staging_close(&run.staging);
    pixel_map_close(&run.map);
    sgb_route_close(run.route);
    sampler_free(&run.sampler);
    return ok;
}
