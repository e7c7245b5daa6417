#include "formats/gis/gis.h"

#include "core/base/memory.h"
#include "formats/gis/fence.h"
#include "formats/gis/raster.h"
#include "formats/gis/vector.h"

/* A GeoPackage may hold layers and rasters, and only one kind is converted. */
static bool convert_its_kind(struct gis_job *job, struct message *error) {
    const struct gis_request *request = job->request;
    GDALDatasetH input = job->input.handle;
    const bool has_layers = gdal.GDALDatasetGetLayerCount(input) > 0,
               has_several = gdal.GDALGetMetadata(input, "SUBDATASETS");
    if (request->layer && has_layers)
        job->input.is_raster = false;
    else if (has_several || (has_layers && job->input.is_raster))
        return FAIL(error, SGB_BAD_DATA, "?",
                    "%s holds several rasters, or rasters and layers. Take each raster out with "
                    "gdal_translate, and each layer with --layer NAME",
                    request->input);
    if (job->input.is_raster && (request->layer || request->rejects || request->shifts_z))
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "%s is a raster, whose values never change: --layer, --rejects, --ellipsoidal "
                    "and --geoid do not apply",
                    request->input);
    if (!job->input.is_raster && request->resampling >= 0)
        return FAIL(error, SGB_BAD_ARGUMENT, "?", "%s is no raster, so --resampling does not apply",
                    request->input);
    return (job->input.is_raster ? raster_convert : vector_convert)(job, error);
}

bool gis_convert(const struct gis_request *request, struct account *account,
                 struct message *error) {
    struct gis_job job = {.request = request, .progress = progress_begin(request->show_progress)};
    bool ok = dataset_open_input(&job.input, request->input, request->follows_references, error);
    job_catch_interrupts();
    ok = ok && convert_its_kind(&job, error);
    /* These know the cause better than the step that then failed. */
    if (!ok && fence_check_reading(error) && fence_check_writing(request->output, error))
        memory_check(error);
    progress_erase(&job.progress);
    dataset_close(&job.input);
    provenance_free(&job.provenance);
    job_obey_interrupt();
    account->rejected = job.rejected;
    return ok;
}
