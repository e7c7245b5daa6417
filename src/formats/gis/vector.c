#include "formats/gis/vector.h"

#include "formats/convert/summary.h"
#include "formats/gis/sink.h"
#include "formats/gis/systems.h"

struct layer {
    OGRLayerH handle;
    sgb_route *route; /* NULL for a table with no geometry */
    struct text written_name;
    double epoch; /* of the result */
    size_t converted;
    bool ids_change;
};

struct run {
    struct gis_job *job;
    struct layer *layers;
    OGRLayerH *handles; /* theirs, and then NULL */
    size_t layer_count;
    struct sink output, rejects;
    struct vertices vertices;
    struct text cause, last_route;
    size_t converted;
    double total; /* of the features; 0 when it is not known */
};

/* ---- Layers and their routes ---- */

static bool refuse_layer_name(const struct gis_job *job, struct message *error) {
    struct text names = {0};
    for (int i = 0; i < gdal.GDALDatasetGetLayerCount(job->input.handle); i++)
        text_printf(&names, " '%s'",
                    gdal.OGR_L_GetName(gdal.GDALDatasetGetLayer(job->input.handle, i)));
    error_set(error, SGB_BAD_ARGUMENT, "?", "%s has no layer '%s', only%s", job->input.path,
              job->request->layer, text_string(&names));
    text_free(&names);
    return false;
}

static bool open_layers(struct run *run, struct message *error) {
    struct gis_job *job = run->job;
    const char *wanted = job->request->layer;
    const size_t count = wanted ? 1 : (size_t)gdal.GDALDatasetGetLayerCount(job->input.handle);
    bool any_geometry = false;
    run->layers = calloc(count, sizeof *run->layers);
    run->handles = calloc(count + 1, sizeof *run->handles);
    if (!run->layers || !run->handles)
        return FAIL_MEMORY(error);
    while (run->layer_count < count) {
        OGRLayerH handle = wanted
                               ? gdal.GDALDatasetGetLayerByName(job->input.handle, wanted)
                               : gdal.GDALDatasetGetLayer(job->input.handle, (int)run->layer_count);
        run->handles[run->layer_count] = handle;
        struct layer *layer = &run->layers[run->layer_count++];
        if (!(layer->handle = handle))
            return refuse_layer_name(job, error);
        if (gdal.OGR_FD_GetGeomFieldCount(gdal.OGR_L_GetLayerDefn(handle)) > 1)
            return FAIL(error, SGB_BAD_DATA, "?",
                        "%s, layer '%s' has several columns of geometry, and only layers with one "
                        "are converted",
                        job->input.path, gdal.OGR_L_GetName(handle));
        if (layer_has_geometry(handle) &&
            !(layer->route = systems_open_route(job, handle, false, error)))
            return false;
        layer->epoch = job->target_epoch;
        any_geometry |= layer->route != NULL;
        run->total += (double)gdal.OGR_L_GetFeatureCount(handle, FALSE);
    }
    return any_geometry || FAIL(error, SGB_BAD_DATA, "?",
                                "%s has no geometry. If its columns hold the coordinates, save it "
                                "as CSV or as a workbook",
                                job->input.path);
}

/* Layers that follow each other mostly share one. */
static void tell_route(struct run *run, const struct layer *layer) {
    struct text lines = {0};
    summary_of_route(layer->route, &lines);
    if (strcmp(text_string(&lines), text_string(&run->last_route)) == 0) {
        text_free(&lines);
        return;
    }
    text_clear(&run->last_route);
    text_add(&run->last_route, text_string(&lines));
    if (run->layer_count > 1)
        job_tell(run->job, "from the layer '%s' on:", gdal.OGR_L_GetName(layer->handle));
    job_tell_lines(run->job, &lines);
}

/* KML would move any other CRS to WGS 84 by itself. */
static OGRSpatialReferenceH srs_for(const struct sink *sink, const sgb_end *end,
                                    OGRSpatialReferenceH heights, double epoch) {
    return strcmp(sink->format->driver, "LIBKML") == 0 ? NULL : systems_srs_of(end, heights, epoch);
}

static bool begin_output(struct run *run, struct layer *layer, struct message *error) {
    struct gis_job *job = run->job;
    const struct file_format *format = run->output.format;
    if (!layer->route)
        return sink_add_layer(&run->output, layer->handle, NULL, NULL, error);
    const sgb_end *target = sgb_route_target(layer->route);
    /* The survey has a route of its own, so that no point is remarked on twice. */
    sgb_route *trial =
        format->needs_bounds ? systems_open_route(job, layer->handle, true, error) : NULL;
    const struct moving moving = job_moving(job, trial);
    OGRSpatialReferenceH heights =
        job->request->shifts_z ? NULL : dataset_srs(&job->input, layer->handle);
    const bool ok =
        (trial || !format->needs_bounds) && format_check_label(format, target, error) &&
        sink_add_layer(&run->output, layer->handle,
                       srs_for(&run->output, target, heights, layer->epoch), &moving, error);
    sgb_route_close(trial);
    return ok;
}

static bool begin_rejects(struct run *run, const struct layer *layer, struct message *error) {
    if (!run->job->request->rejects || !layer->route)
        return true;
    const sgb_end *source = sgb_route_source(layer->route);
    OGRSpatialReferenceH own = dataset_srs(&run->job->input, layer->handle);
    const bool is_kml = strcmp(run->rejects.format->driver, "LIBKML") == 0;
    if (is_kml && strcmp(run->job->input.driver, "LIBKML") != 0)
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "KML cannot hold the rejected features as they are: give --rejects FILE.gpkg");
    return sink_add_layer(&run->rejects, layer->handle,
                          own ? gdal.OSRClone(own) : srs_for(&run->rejects, source, NULL, 0), NULL,
                          error);
}

/* ---- Features ---- */

static bool fail_at(const struct run *run, const struct layer *layer, OGRFeatureH feature,
                    const char *cause, const char *advice, struct message *error) {
    return FAIL(error, SGB_BAD_DATA, "?", "%s, layer '%s', feature %lld: %s%s",
                run->job->input.path, gdal.OGR_L_GetName(layer->handle),
                (long long)gdal.OGR_F_GetFID(feature), cause, advice);
}

static bool reject(struct run *run, const struct layer *layer, OGRFeatureH feature,
                   const char *cause, struct message *error) {
    if (!run->job->request->rejects)
        return fail_at(run, layer, feature, cause,
                       ". To set such features aside, give --rejects FILE.gpkg", error);
    struct message why;
    fail_at(run, layer, feature, cause, "", &why);
    if (run->job->rejected++ < MAX_NAMED_REJECTS)
        job_tell(run->job, "rejected: %s", legacy_text(&why));
    const char *flaw = sink_flaw(&run->rejects, gdal.OGR_F_GetGeometryRef(feature), &run->vertices);
    return (!flaw && sink_write(&run->rejects, feature, &why)) ||
           fail_at(run, layer, feature, flaw ? flaw : legacy_text(&why), " (for --rejects)", error);
}

static bool convert_feature(struct run *run, struct layer *layer, const struct moving *moving,
                            OGRFeatureH feature, struct message *error) {
    OGRGeometryH geometry = gdal.OGR_F_GetGeometryRef(feature);
    struct message why;
    if (!vertices_take(&run->vertices, geometry))
        return FAIL_MEMORY(error);
    const char *flaw = sink_flaw(&run->output, geometry, &run->vertices);
    if (flaw || (geometry && !vertices_move(&run->vertices, moving, &run->cause)))
        return reject(run, layer, feature, flaw ? flaw : text_string(&run->cause), error);
    vertices_put(&run->vertices, moving, geometry);
    if (!sink_write(&run->output, feature, &why))
        return fail_at(run, layer, feature, legacy_text(&why), "", error);
    const GIntBig from_its_place = gdal.OGR_F_GetFID(feature) - (GIntBig)layer->converted++;
    layer->ids_change |= from_its_place != 0 && from_its_place != 1;
    run->converted++;
    return true;
}

static void end_layer(struct run *run, struct layer *layer) {
    struct provenance provenance = {0};
    struct text lines = {0};
    text_add(&layer->written_name, gdal.OGR_L_GetName(run->output.layer));
    if (layer->ids_change && !run->output.format->holds_ids &&
        strcmp(run->job->input.driver, "DXF") != 0)
        job_tell(run->job,
                 "warning: layer '%s': the format numbers features by their place, so their ids "
                 "change. A .gpkg keeps them",
                 gdal.OGR_L_GetName(layer->handle));
    if (!layer->route)
        return;
    provenance_add(&provenance, run->job->input.path, layer->route);
    provenance_add(&run->job->provenance, run->job->input.path, layer->route);
    sink_label_layer(&run->output, &provenance);
    provenance_free(&provenance);
    fields_warn_of_coordinates(run->job, layer->handle);
    text_take(&lines, sgb_route_text(layer->route, SGB_TEXT_POINTS, NULL));
    job_tell_lines(run->job, &lines);
}

static bool convert_layer(struct run *run, struct layer *layer, struct message *error) {
    struct gis_job *job = run->job;
    const struct moving moving = job_moving(job, layer->route);
    if (layer->route)
        tell_route(run, layer);
    bool ok = begin_output(run, layer, error) && begin_rejects(run, layer, error);
    if (ok && run->output.source_dbf[0] && (!job->request->rejects || run->rejects.source_dbf[0]))
        fields_skip_reading(layer->handle);
    OGRFeatureH feature = NULL;
    for (gdal.OGR_L_ResetReading(layer->handle);
         ok &&
         (ok = job_goes_on(error) && dataset_next(&job->input, layer->handle, &feature, error)) &&
         feature;
         gdal.OGR_F_Destroy(feature)) {
        ok = convert_feature(run, layer, &moving, feature, error);
        progress_show(&job->progress, run->converted, "features",
                      run->total > 0 ? (double)(run->converted + job->rejected) / run->total : 0);
    }
    if (ok)
        end_layer(run, layer);
    return ok;
}

/* ---- The files ---- */

/* Some drivers lose a CRS or a feature without a word. */
static bool check_written(const struct run *run, struct message *error) {
    const struct staging *staging = &run->output.staging;
    const struct file_format *format = run->output.format;
    struct dataset written = {0};
    const bool is_empty = run->converted == 0,
               may_split_features = strcmp(format->driver, "DXF") == 0;
    bool ok = dataset_open(&written, staging->path, NULL) || is_empty ||
              FAIL(error, SGB_SYSTEM_ERROR, "?", "cannot write %s: it does not read back",
                   staging->target);
    for (const struct layer *layer = run->layers;
         ok && written.handle && layer < run->layers + run->layer_count; layer++) {
        OGRLayerH handle =
            run->layer_count > 1 || run->output.kept.length
                ? gdal.GDALDatasetGetLayerByName(written.handle, text_string(&layer->written_name))
                : gdal.GDALDatasetGetLayer(written.handle, 0);
        const size_t count = handle ? (size_t)gdal.OGR_L_GetFeatureCount(handle, TRUE) : 0;
        if (count != layer->converted && !may_split_features)
            ok = FAIL(
                error, SGB_BAD_DATA, "?",
                "%s would hold %zu of the %zu features of the layer '%s': write a .gpkg instead",
                format->title, count, layer->converted, gdal.OGR_L_GetName(layer->handle));
        else if (handle && layer->route && count && format->label == LABEL_ANY)
            ok = systems_check_written(&written, handle, sgb_route_target(layer->route),
                                       format->title, error);
    }
    dataset_close(&written);
    return ok;
}

static bool commit(struct run *run, struct message *error) {
    struct gis_job *job = run->job;
    struct staging *results[MOST_RESULTS];
    size_t count = 0;
    const struct layer *located = run->layers;
    while (!located->route)
        located++;
    if (!sink_finish(&run->output, error) || !check_written(run, error))
        return false;
    if (!result_label(&run->output.staging, run->output.format, job,
                      sgb_route_target(located->route), error))
        return false;
    if (job->request->rejects) {
        if (!sink_finish(&run->rejects, error))
            return false;
        results[count++] = &run->rejects.staging;
    }
    results[count++] = &run->output.staging;
    return results_commit(results, count, job, error);
}

static void tell_kept(struct gis_job *job, const struct sink *sink) {
    if (sink->kept.length)
        job_tell(job, "note: %s keeps its other layers and tables as they were:%s",
                 sink->staging.target, sink->kept.data);
}

static void tell_account(struct run *run) {
    struct gis_job *job = run->job;
    const struct file_format *format = run->output.format;
    if (strcmp(job->input.driver, "DXF") == 0)
        job_tell(job,
                 "warning: GDAL reads a drawing's arcs and circles as lines, and its blocks and "
                 "dimensions as their parts. It passes over entities that it does not know");
    if (strcmp(job->input.driver, "LIBKML") == 0)
        job_tell(job, "note: GDAL reads KML's folders side by side, its tracks as lines, and its "
                      "overlays as outlines with no picture");
    if (format->label == LABEL_NONE)
        job_tell(job, "note: %s records no CRS; %s" PROVENANCE_SUFFIX " names it", format->title,
                 job->request->output);
    tell_kept(job, &run->output);
    tell_kept(job, &run->rejects);
    if (run->vertices.far_from_zone)
        job_tell(job, "warning: points far outside the zone of their UTM coordinates: %zu",
                 run->vertices.far_from_zone);
    if (job->rejected)
        job_tell(job, "the rejected features are saved in %s", job->request->rejects);
    job_tell(job, "features converted: %zu; rejected: %zu; layers: %zu", run->converted,
             job->rejected, run->layer_count);
}

bool vector_convert(struct gis_job *job, struct message *error) {
    const struct gis_request *request = job->request;
    struct run *run = calloc(1, sizeof *run);
    if (!run)
        return FAIL_MEMORY(error);
    run->job = job;
    run->rejects.holds_rejects = true;
    bool ok =
        open_layers(run, error) &&
        sink_open(&run->output, job, request->output, run->handles, error) &&
        (!request->rejects || sink_open(&run->rejects, job, request->rejects, run->handles, error));
    for (size_t i = 0; ok && i < run->layer_count; i++)
        ok = convert_layer(run, &run->layers[i], error);
    if ((ok = ok && commit(run, error)))
        tell_account(run);
    sink_close(&run->output);
    sink_close(&run->rejects);
    for (size_t i = 0; i < run->layer_count; i++) {
        sgb_route_close(run->layers[i].route);
        text_free(&run->layers[i].written_name);
    }
    vertices_free(&run->vertices);
    text_free(&run->cause);
    text_free(&run->last_route);
    free(run->layers);
    free((void *)run->handles);
    free(run);
    return ok;
}
