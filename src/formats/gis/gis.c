#include "formats/gis/gis.h"

#include "core/base/memory.h"
#include "formats/gis/fence.h"
#include "formats/gis/raster.h"
#include "formats/gis/vector.h"

/* A GeoPackage may hold layers and rasters, and only one kind is converted. */
static bool choose_kind(struct gis_job *job, struct message *error) {
    GDALDatasetH input = job->input.handle;
    const bool has_layers = gdal.GDALDatasetGetLayerCount(input) > 0;
    const bool has_several_rasters = gdal.GDALGetMetadata(input, "SUBDATASETS");
    const bool has_both_kinds = has_layers && job->input.is_raster;
    if (job->request->layer && has_layers) {
        job->input.is_raster = false;
        return true;
    }
    if (!has_several_rasters && !has_both_kinds)
        return true;
    error_set(error, SGB_BAD_DATA, "several-rasters",
              "%p holds several rasters, or rasters and layers. Take each raster out with "
              "gdal_translate, and each layer with --layer NAME",
              AT_FILE(job->input.path));
    if (has_layers)
        message_attach(error, PARTIAL_REMEDY("--layer", "NAME"));
    return false;
}

static bool check_options(const struct gis_job *job, struct message *error) {
    const struct gis_request *request = job->request;
    const bool has_options_for_layers = request->layer || request->rejects || request->shifts_z;
    if (job->input.is_raster && has_options_for_layers)
        return FAIL(error, SGB_BAD_ARGUMENT, "option-does-not-apply",
                    "%p is a raster, whose values never change: --layer, --rejects, --ellipsoidal "
                    "and --geoid do not apply",
                    AT_FILE(request->input));
    if (!job->input.is_raster && request->resampling >= 0)
        return FAIL(error, SGB_BAD_ARGUMENT, "option-does-not-apply",
                    "%p is no raster, so --resampling does not apply", AT_FILE(request->input));
    return true;
}

/* Of a file that is refused for holding both kinds, it still shows the raster and each layer. */
static bool rehearse(struct gis_job *job, struct message *error) {
    const struct rehearsal *rehearsal = job->request->rehearsal;
    if (!choose_kind(job, error) && !job_defers(job, error))
        return false;
    if (!check_options(job, error))
        return false;
    if (!rehearsal->meet_dataset(rehearsal->data, job->input.driver, job->input.is_raster))
        return rehearsal_stop(error);
    if (job->input.is_raster && !raster_convert(job, error))
        return false;
    job->input.is_raster = false;
    if (gdal.GDALDatasetGetLayerCount(job->input.handle) > 0 && !vector_convert(job, error))
        return false;
    if (job_has_refused(job))
        return fail_with(error, &job->refusal);
    return fence_check_reading(error);
}

static bool convert(struct gis_job *job, struct message *error) {
    const struct gis_request *request = job->request;
    if (!dataset_open_input(&job->input, request->input, request->follows_references, error))
        return false;
    if (request->rehearsal)
        return rehearse(job, error);
    job_catch_interrupts();
    if (!choose_kind(job, error))
        return false;
    if (!check_options(job, error))
        return false;
    if (job->input.is_raster)
        return raster_convert(job, error);
    return vector_convert(job, error);
}

/* A failed read, write or allocation explains a failure better than the step that then gave up. */
static void prefer_root_cause(const struct gis_request *request, struct message *error) {
    if (!fence_check_reading(error))
        return;
    if (!fence_check_writing(request->output, error))
        return;
    memory_check(error);
}

bool gis_convert(const struct gis_request *request, struct account *account,
                 struct message *error) {
    struct gis_job job = {.request = request, .progress = progress_begin(request->show_progress)};
    const bool ok = convert(&job, error);
    if (!ok) {
        prefer_root_cause(request, error);
        job_qualify_advice(&job, error);
    }
    progress_erase(&job.progress);
    dataset_close(&job.input);
    dataset_close(&job.stock);
    provenance_free(&job.provenance);
    job_obey_interrupt();
    *account = job.account;
    return ok;
}
