#include "formats/gis/raster.h"

#include "core/base/name.h"
#include "formats/convert/summary.h"
#include "formats/gis/control_points.h"
#include "formats/gis/pixel_map.h"
#include "formats/gis/pyramid.h"
#include "formats/gis/result.h"
#include "formats/gis/systems.h"

/* Pixels. Along a row the warper interpolates between exact points, within this. */
#define MOST_APPROXIMATION 0.005

struct run {
    struct gis_job *job;
    sgb_route *route;
    struct pixel_map map;
    const struct file_format *format;
    struct staging staging;
    struct pyramid pyramid;
    GDALDatasetH warped;
    int bands;
    bool adds_mask;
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
    for (int band = 0; band < options->nBandCount; band++)
        options->padfSrcNoDataReal[band] = options->padfDstNoDataReal[band] =
            gdal.GDALGetRasterNoDataValue(gdal.GDALGetRasterBand(input, band + 1), NULL);
    return true;
}

/* Where neither nodata nor alpha can mark a gap, a zero would pass for a value. A mask does. */
static bool open_warped(struct run *run, struct message *error) {
    const GDALResampleAlg method = resampling_of(run->job->request);
    if (!pyramid_open(&run->pyramid, &run->job->input, method, error))
        return false;
    GDALDatasetH input = run->pyramid.base;
    GDALRasterBandH first = gdal.GDALGetRasterBand(input, 1);
    run->bands = gdal.GDALGetRasterCount(input);
    const bool has_alpha =
        run->bands > 1 && gdal.GDALGetRasterColorInterpretation(
                              gdal.GDALGetRasterBand(input, run->bands)) == GCI_AlphaBand;
    if (gdal.GDALGetRasterColorTable(first) && method != GRA_NearestNeighbour && method != GRA_Mode)
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "%s has a palette, and a mean of its numbers is no colour: give --resampling "
                    "nearest or mode",
                    run->job->input.path);
    for (int band = 2; band <= run->bands - has_alpha; band++)
        if (gdal.GDALGetRasterDataType(gdal.GDALGetRasterBand(input, band)) !=
            gdal.GDALGetRasterDataType(first))
            return FAIL(error, SGB_BAD_DATA, "?",
                        "the bands of %s differ in type: take them apart with gdal_translate",
                        run->job->input.path);
    GDALWarpOptions *options = gdal.GDALCreateWarpOptions();
    options->hSrcDS = input;
    options->eResampleAlg = method;
    options->eWorkingDataType = gdal.GDALGetRasterDataType(first);
    gdal.GDALWarpInitDefaultBandMapping(options, run->bands - has_alpha);
    const bool has_nodata = keep_nodata(input, options);
    run->adds_mask = !has_alpha && !has_nodata &&
                     (run->map.has_gaps || gdal.GDALGetMaskFlags(first) == GMF_PER_DATASET);
    options->nSrcAlphaBand = has_alpha ? run->bands : 0;
    options->nDstAlphaBand = has_alpha || run->adds_mask ? options->nBandCount + 1 : 0;
    options->papszWarpOptions =
        gdal.CSLSetNameValue(NULL, "INIT_DEST", has_nodata ? "NO_DATA" : "0");
    options->papszWarpOptions =
        gdal.CSLSetNameValue(options->papszWarpOptions, "UNIFIED_SRC_NODATA", "NO");
    options->pfnTransformer = gdal.GDALApproxTransform;
    options->pTransformerArg =
        gdal.GDALCreateApproxTransformer(pixel_map_transform, &run->map, MOST_APPROXIMATION);
    gdal_clear();
    run->warped = gdal.GDALCreateWarpedVRT(input, run->map.width, run->map.height,
                                           run->map.geotransform, options);
    gdal.GDALDestroyWarpOptions(options);
    if (run->warped && has_alpha)
        gdal.GDALSetRasterColorInterpretation(gdal.GDALGetRasterBand(run->warped, run->bands),
                                              GCI_AlphaBand);
    return run->warped || FAIL(error, SGB_BAD_DATA, "?", "%s cannot be warped: %s",
                               run->job->input.path, gdal_complaint.message);
}

static void label(const struct run *run) {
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

static bool writes_a_cog(const struct run *run) {
    return pyramid_stays_a_cog(&run->pyramid, run->format);
}

/* Never a compression that would lose values. */
static void add_creation_options(const struct run *run, struct words *words) {
    const char *driver = run->format->driver,
               *own = gdal.GDALGetMetadataItem(run->job->input.handle, "COMPRESSION",
                                               "IMAGE_STRUCTURE");
    if (strcmp(driver, "GTiff") != 0)
        return;
    if (writes_a_cog(run))
        pyramid_add_cog_options(&run->pyramid, words);
    else
        add_pair(words, "-co", "TILED=YES");
    add_pair(words, "-co", "BIGTIFF=IF_SAFER");
    words_add(words, "-co");
    words_add(words, "COMPRESS=%s",
              !own                                   ? "NONE"
              : name_among(own, "LZW|PACKBITS|ZSTD") ? own
                                                     : "DEFLATE");
}

static int CPL_STDCALL on_progress(double fraction, const char *message, void *data) {
    struct run *run = data;
    (void)message;
    progress_show(&run->job->progress, 0, NULL, fraction);
    return job_goes_on(NULL) && run->map.cause.length == 0;
}

/* The mask is the warper's band of alpha, which is then left out. */
static GDALTranslateOptions *translate_options(const struct run *run) {
    struct words words = {0};
    add_pair(&words, "-of", writes_a_cog(run) ? "COG" : run->format->driver);
    words_add(&words, "-strict");
    add_creation_options(run, &words);
    const size_t bands = run->adds_mask ? (size_t)run->bands + 1 : 0;
    char **list = calloc(words.count + 2 * bands + 1, sizeof *list),
         (*numbers)[12] = calloc(bands + 1, sizeof *numbers);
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

static bool write_warped(struct run *run, struct message *error) {
    GDALTranslateOptions *options = translate_options(run);
    if (!options)
        return FAIL_MEMORY(error);
    gdal.GDALTranslateOptionsSetProgress(options, on_progress, run);
    gdal_clear();
    GDALDatasetH written = gdal.GDALTranslate(run->staging.path, run->warped, options, NULL);
    gdal.GDALTranslateOptionsFree(options);
    const bool is_whole =
        written && pyramid_build(&run->pyramid, written, run->format, on_progress, run);
    if (written)
        gdal.GDALClose(written);
    if (run->map.cause.length)
        return FAIL(error, SGB_BAD_DATA, "?", "%s: %s", run->job->input.path, run->map.cause.data);
    return job_goes_on(error) &&
           ((is_whole && gdal_complaint.level < CE_Failure) ||
            FAIL(error, SGB_BAD_DATA, "?", "cannot convert %s to %s: %s", run->job->input.path,
                 run->staging.target, gdal_complaint.message));
}

static bool has_same_bands(GDALDatasetH a, GDALDatasetH b) {
    GDALRasterBandH first[] = {gdal.GDALGetRasterBand(a, 1), gdal.GDALGetRasterBand(b, 1)};
    int has_nodata[2] = {0};
    for (int i = 0; i < 2; i++)
        gdal.GDALGetRasterNoDataValue(first[i], &has_nodata[i]);
    return gdal.GDALGetRasterCount(a) == gdal.GDALGetRasterCount(b) &&
           gdal.GDALGetRasterDataType(first[0]) == gdal.GDALGetRasterDataType(first[1]) &&
           has_nodata[0] <= has_nodata[1] &&
           !gdal.GDALGetRasterColorTable(first[0]) == !gdal.GDALGetRasterColorTable(first[1]);
}

static bool check_written(const struct run *run, struct message *error) {
    const char *title = run->format->title;
    struct dataset written = {0};
    const bool ok =
        dataset_open(&written, run->staging.path, error) &&
        ((written.is_raster && has_same_bands(run->job->input.handle, written.handle)) ||
         FAIL(error, SGB_BAD_DATA, "?",
              "%s cannot keep the raster's bands, type, nodata and palette: write a .tif instead",
              title)) &&
        systems_check_written(&written, NULL, sgb_route_target(run->route), title, error);
    dataset_close(&written);
    return ok;
}

static bool plan(struct run *run, struct message *error) {
    struct gis_job *job = run->job;
    struct text lines = {0};
    if (!pixel_map_open(&run->map, &job->input, error))
        return false;
    run->route = systems_open_route(job, NULL, false, error);
    if (!run->route)
        return false;
    summary_of_route(run->route, &lines);
    job_tell_lines(job, &lines);
    if (!control_points_check(&run->map.georeference, run->route, job, error))
        return false;
    if (!pixel_map_plan(&run->map, &job->input, job_moving(job, run->route), error))
        return false;
    provenance_add(&job->provenance, job->input.path, run->route);
    text_take(&lines, sgb_route_text(run->route, SGB_TEXT_POINTS, NULL));
    text_add(&lines,
             run->map.vertices.far_from_zone
                 ? "warning: part of the raster lies far outside the zone of its UTM coordinates\n"
                 : "");
    job_tell_lines(job, &lines);
    return true;
}

bool raster_convert(struct gis_job *job, struct message *error) {
    const struct file_format *format = format_for(job->request->output, true, error);
    struct run run = {.job = job, .format = format};
    bool ok = format && plan(&run, error) &&
              result_open(&run.staging, job->request->output, format, error) &&
              open_warped(&run, error);
    if (ok)
        label(&run);
    ok = ok && write_warped(&run, error) && check_written(&run, error) &&
         result_label(&run.staging, format, job, sgb_route_target(run.route), error) &&
         results_commit((struct staging *[]){&run.staging}, 1, job, error);
    if (ok && run.adds_mask)
        job_tell(job, "note: the raster has no nodata value, so a mask marks the pixels that it "
                      "does not cover");
    if (ok)
        pyramid_tell(&run.pyramid, format, job);
    if (ok)
        job_tell(job, "raster converted: %d by %d pixels of %.10g by %.10g; bands: %d",
                 run.map.width, run.map.height, run.map.geotransform[1], -run.map.geotransform[5],
                 run.bands);
    if (run.warped)
        gdal.GDALClose(run.warped);
    pyramid_close(&run.pyramid);
    staging_close(&run.staging);
    pixel_map_close(&run.map);
    sgb_route_close(run.route);
    return ok;
}
