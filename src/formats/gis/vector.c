#include "formats/gis/vector.h"

#include "formats/convert/conversion.h"
#include "formats/gis/sampler.h"
#include "formats/gis/sink.h"
#include "formats/gis/systems.h"
#include "library/route/route.h"

struct layer {
    OGRLayerH handle;
    sgb_route *route; /* NULL for a table with no geometry */
    struct text written_name;
    double epoch; /* of the result */
    size_t converted;
    bool ids_change;        /* if the format numbers features by their place */
    struct sampler sampler; /* for a rehearsal */
};

struct vector_run {
    struct gis_job *job;
    struct layer *layers;
    OGRLayerH *handles; /* theirs, and then NULL */
    size_t layer_count;
    struct sink output, rejects;
    struct messages last_route; /* as it was told */
    double total;               /* of the features; 0 when it is not known */

    /* The layer in hand. */
    struct layer *layer;
    struct moving moving;
    struct vertices vertices;
};

static bool reads_with(const struct vector_run *run, const char *driver) {
    return strcmp(run->job->input.driver, driver) == 0;
}

static bool writes_with(const struct sink *sink, const char *driver) {
    return strcmp(sink->format->driver, driver) == 0;
}

static bool keeps_rejects(const struct vector_run *run) {
    return run->job->request->rejects != NULL;
}

/* ---- Layers and their routes ---- */

static bool refuse_layer_name(const struct gis_job *job, struct message *error) {
    struct text names = {0};
    for (int i = 0; i < gdal.GDALDatasetGetLayerCount(job->input.handle); i++)
        text_printf(&names, " '%s'",
                    gdal.OGR_L_GetName(gdal.GDALDatasetGetLayer(job->input.handle, i)));
    error_set(error, SGB_BAD_ARGUMENT, "unknown-layer", "%p has no layer '%s', only%s",
              AT_FILE(job->input.path), job->request->layer, text_string(&names));
    message_attach(error, PARTIAL_REMEDY("--layer", "NAME"));
    text_free(&names);
    return false;
}

static OGRLayerH find_layer(const struct gis_job *job, size_t index) {
    if (job->request->layer)
        return gdal.GDALDatasetGetLayerByName(job->input.handle, job->request->layer);
    return gdal.GDALDatasetGetLayer(job->input.handle, (int)index);
}

static bool open_layer(struct gis_job *job, struct layer *layer, struct message *error) {
    if (gdal.OGR_FD_GetGeomFieldCount(gdal.OGR_L_GetLayerDefn(layer->handle)) > 1)
        return FAIL(error, SGB_BAD_DATA, "several-geometry-columns",
                    "%p, layer '%p' has several columns of geometry, and only layers with one are "
                    "converted",
                    AT_FILE(job->input.path), AT_OGR_LAYER(layer->handle));
    if (!layer_has_geometry(layer->handle))
        return true;
    layer->route = systems_open_route(job, layer->handle, &layer->sampler.piece, error);
    layer->epoch = job->target_epoch;
    return layer->route != NULL;
}

/* That of the first layer with geometry; or NULL. */
static const sgb_route *first_route(const struct vector_run *run) {
    for (size_t i = 0; i < run->layer_count; i++)
        if (run->layers[i].route)
            return run->layers[i].route;
    return NULL;
}

static bool layers_differ_in_crs(const struct vector_run *run) {
    const sgb_route *first = first_route(run);
    for (size_t i = 0; i < run->layer_count; i++) {
        const sgb_route *route = run->layers[i].route;
        if (route && strcmp(sgb_route_source(route)->wkt, sgb_route_source(first)->wkt) != 0)
            return true;
    }
    return false;
}

static bool open_layers(struct vector_run *run, struct message *error) {
    struct gis_job *job = run->job;
    const size_t count =
        job->request->layer ? 1 : (size_t)gdal.GDALDatasetGetLayerCount(job->input.handle);
    run->layers = calloc(count, sizeof *run->layers);
    run->handles = calloc(count + 1, sizeof *run->handles);
    if (!run->layers || !run->handles)
        return FAIL_MEMORY(error);
    run->layer_count = count;
    for (size_t i = 0; i < count; i++) {
        OGRLayerH handle = find_layer(job, i);
        if (!handle)
            return refuse_layer_name(job, error);
        run->handles[i] = handle;
        run->layers[i].handle = handle;
        if (!open_layer(job, &run->layers[i], error) && !job_defers(job, error))
            return false;
        run->total += (double)gdal.OGR_L_GetFeatureCount(handle, FALSE);
    }
    job->has_several_systems = layers_differ_in_crs(run);
    if (!first_route(run) && !job_has_refused(job))
        return FAIL(error, SGB_BAD_DATA, "no-geometry",
                    "%p has no geometry. If its columns hold the coordinates, save it as CSV or as "
                    "a workbook",
                    AT_FILE(job->input.path));
    return true;
}

static bool say_the_same(const struct messages *a, const struct messages *b) {
    if (a->count != b->count)
        return false;
    for (size_t i = 0; i < a->count; i++)
        if (!message_equals(&a->list[i], &b->list[i]))
            return false;
    return true;
}

/* Layers that follow each other mostly share a route, which is then told only once. */
static void tell_route(struct vector_run *run, const struct layer *layer) {
    struct messages summary = {0};
    route_summarise(layer->route, &summary);
    const bool is_new = !say_the_same(&summary, &run->last_route);
    messages_free(&run->last_route);
    run->last_route = summary;
    if (!is_new)
        return;
    if (run->layer_count > 1)
        job_say(run->job, SEVERITY_INFO, CODED("route-of-layers", "from the layer '%p' on:"),
                AT_OGR_LAYER(layer->handle));
    for (size_t i = 0; i < summary.count; i++)
        job_tell(run->job, &summary.list[i]);
}

/* KML would move any other CRS to WGS 84 by itself. */
static OGRSpatialReferenceH srs_for(const struct sink *sink, const sgb_end *end,
                                    OGRSpatialReferenceH heights, double epoch) {
    return writes_with(sink, "LIBKML") ? NULL : systems_srs_of(end, heights, epoch);
}

static bool begin_output(struct vector_run *run, const struct layer *layer, struct message *error) {
    struct gis_job *job = run->job;
    const struct file_format *format = run->output.format;
    if (!layer->route)
        return sink_add_layer(&run->output, layer->handle, NULL, NULL, error);
    const sgb_end *target = sgb_route_target(layer->route);
    if (!format_check_label(format, target, job_option(job, "to-datum") != NULL, error))
        return false;
    if (job->request->rehearsal)
        return sink_add_layer(&run->output, layer->handle, NULL, NULL, error);
    /* The survey has a route of its own, so that no point is remarked on twice. */
    sgb_route *trial = NULL;
    if (format->needs_bounds) {
        trial = systems_open_trial(job, layer->handle, error);
        if (!trial)
            return false;
    }
    const struct moving moving = job_moving(job, trial);
    OGRSpatialReferenceH heights =
        job->request->shifts_z ? NULL : dataset_srs(&job->input, layer->handle);
    OGRSpatialReferenceH srs = srs_for(&run->output, target, heights, layer->epoch);
    const bool ok = sink_add_layer(&run->output, layer->handle, srs, &moving, error);
    sgb_route_close(trial);
    return ok;
}

static bool begin_rejects(struct vector_run *run, const struct layer *layer,
                          struct message *error) {
    if (!keeps_rejects(run) || !layer->route)
        return true;
    if (writes_with(&run->rejects, "LIBKML") && !reads_with(run, "LIBKML"))
        return FAIL(error, SGB_BAD_ARGUMENT, "format-cannot-hold-rejects",
                    "KML cannot hold the rejected features as they are: give %p",
                    REJECT_INTO_A_GEOPACKAGE);
    OGRSpatialReferenceH own = dataset_srs(&run->job->input, layer->handle);
    OGRSpatialReferenceH srs =
        own ? gdal.OSRClone(own) : srs_for(&run->rejects, sgb_route_source(layer->route), NULL, 0);
    return sink_add_layer(&run->rejects, layer->handle, srs, NULL, error);
}

/* ---- Features ---- */

/* Puts the feature's place before the cause, whose code it keeps. */
static bool fail_at(const struct vector_run *run, OGRFeatureH feature, const struct message *cause,
                    struct message *error) {
    return FAIL(error, SGB_BAD_DATA, cause->code, "%p, layer '%p', feature %p: %p",
                AT_FILE(run->job->input.path), AT_OGR_LAYER(run->layer->handle),
                AT_FEATURE(gdal.OGR_F_GetFID(feature)), cause);
}

static void tell_rejected(const struct vector_run *run, OGRFeatureH feature,
                          const struct message *cause) {
    struct message line;
    fail_at(run, feature, cause, &line);
    message_set(&line, SEVERITY_INFO, cause->code, "rejected: %p", &line);
    job_tell(run->job, &line);
}

static bool write_rejected(struct vector_run *run, OGRFeatureH feature, struct message *cause) {
    if (!sink_check_geometry(&run->rejects, gdal.OGR_F_GetGeometryRef(feature), &run->vertices,
                             cause))
        return false;
    return sink_write(&run->rejects, feature, cause);
}

/* Sets the feature aside, or fails if the user has given no file for that. */
static bool reject(struct vector_run *run, OGRFeatureH feature, const struct message *cause,
                   struct message *error) {
    struct account *account = &run->job->account;
    struct message why;
    if (message_is(cause, "out-of-memory"))
        return fail_with(error, cause);
    if (!keeps_rejects(run)) {
        fail_at(run, feature, cause, error);
        message_add(error, ". To set such features aside, give %p", REJECT_INTO_A_GEOPACKAGE);
        return false;
    }
    if (account->rejected < MAX_NAMED_REJECTS)
        tell_rejected(run, feature, cause);
    account->rejected++;
    if (write_rejected(run, feature, &why))
        return true;
    fail_at(run, feature, &why, error);
    message_add(error, " (for --rejects)");
    return false;
}

/* Formats that number features by their place count from 0 or from 1. */
static bool is_numbered_by_place(OGRFeatureH feature, size_t place) {
    const GIntBig offset = gdal.OGR_F_GetFID(feature) - (GIntBig)place;
    return offset == 0 || offset == 1;
}

/* Its vertices have been taken. */
static bool convert_feature(struct vector_run *run, OGRFeatureH feature, struct message *error) {
    struct layer *layer = run->layer;
    OGRGeometryH geometry = gdal.OGR_F_GetGeometryRef(feature);
    struct message cause;
    if (!sink_check_geometry(&run->output, geometry, &run->vertices, &cause))
        return reject(run, feature, &cause, error);
    if (geometry && !vertices_move(&run->vertices, &run->moving, &cause))
        return reject(run, feature, &cause, error);
    vertices_put(&run->vertices, &run->moving, geometry);
    if (!sink_write(&run->output, feature, &cause))
        return fail_at(run, feature, &cause, error);
    if (!is_numbered_by_place(feature, layer->converted))
        layer->ids_change = true;
    layer->converted++;
    run->job->account.converted++;
    return true;
}

static void show_progress(const struct vector_run *run) {
    const struct account *account = &run->job->account;
    const double done = (double)(account->converted + account->rejected);
    progress_show(&run->job->progress, account->converted, COUNTING_FEATURES,
                  run->total > 0 ? done / run->total : 0);
}

static bool visit_feature(void *data, OGRFeatureH feature, struct message *error) {
    struct vector_run *run = data;
    if (!job_goes_on(error))
        return false;
    if (!vertices_take(&run->vertices, gdal.OGR_F_GetGeometryRef(feature)))
        return FAIL_MEMORY(error);
    if (!convert_feature(run, feature, error))
        return false;
    show_progress(run);
    return true;
}

/* ---- One layer ---- */

/* A drawing's features have no ids of their own. */
static void warn_of_ids(const struct vector_run *run, const struct layer *layer) {
    struct message warning;
    if (!layer->ids_change || run->output.format->holds_ids || reads_with(run, "DXF"))
        return;
    message_set(&warning, SEVERITY_WARNING, "feature-ids-change",
                "layer '%p': the format numbers features by their place, so their ids change. A "
                ".gpkg keeps them",
                AT_OGR_LAYER(layer->handle));
    message_attach(&warning, WRITE_A_GEOPACKAGE);
    job_tell(run->job, &warning);
}

static void record_provenance(struct vector_run *run, const struct layer *layer) {
    struct provenance of_layer = {0};
    provenance_add(&of_layer, run->job->input.path, layer->route);
    provenance_add(&run->job->provenance, run->job->input.path, layer->route);
    sink_label_layer(&run->output, &of_layer);
    provenance_free(&of_layer);
}

static void tell_remarks(struct vector_run *run, const struct layer *layer) {
    struct messages remarks = {0};
    warn_of_ids(run, layer);
    if (!layer->route)
        return;
    fields_warn_of_coordinates(run->job, layer->handle);
    route_describe_points(layer->route, &remarks);
    job_tell_all(run->job, &remarks);
}

static void end_layer(struct vector_run *run, struct layer *layer) {
    text_add(&layer->written_name, gdal.OGR_L_GetName(run->output.layer));
    if (layer->route)
        record_provenance(run, layer);
    tell_remarks(run, layer);
}

static bool needs_attributes_from_gdal(const struct vector_run *run) {
    return !sink_copies_dbf(&run->output) ||
           (keeps_rejects(run) && !sink_copies_dbf(&run->rejects));
}

static void take_in_hand(struct vector_run *run, struct layer *layer) {
    run->layer = layer;
    run->moving = job_moving(run->job, layer->route);
    if (layer->route)
        tell_route(run, layer);
}

static bool convert_layer(struct vector_run *run, struct layer *layer, struct message *error) {
    take_in_hand(run, layer);
    if (!begin_output(run, layer, error))
        return false;
    if (!begin_rejects(run, layer, error))
        return false;
    if (!needs_attributes_from_gdal(run))
        fields_skip_reading(layer->handle);
    if (!dataset_visit(&run->job->input, layer->handle, visit_feature, run, error))
        return false;
    end_layer(run, layer);
    return true;
}

/* ---- Reading the result back, as some drivers lose a CRS or a feature without a word ---- */

/* A format of one layer names it after the file, and not as it was asked to. */
static OGRLayerH find_written(const struct vector_run *run, const struct dataset *written,
                              const struct layer *layer) {
    const bool is_alone = run->layer_count == 1 && run->output.kept.length == 0;
    if (is_alone)
        return gdal.GDALDatasetGetLayer(written->handle, 0);
    return gdal.GDALDatasetGetLayerByName(written->handle, text_string(&layer->written_name));
}

static bool check_written_layer(const struct vector_run *run, const struct dataset *written,
                                const struct layer *layer, struct message *error) {
    const struct file_format *format = run->output.format;
    OGRLayerH handle = find_written(run, written, layer);
    const size_t count = handle ? (size_t)gdal.OGR_L_GetFeatureCount(handle, TRUE) : 0;
    const bool may_split_features = writes_with(&run->output, "DXF");
    if (count != layer->converted && !may_split_features) {
        error_set(error, SGB_BAD_DATA, "format-loses-features",
                  "%p would hold %zu of the %zu features of the layer '%p': write a .gpkg instead",
                  WORDS(format->title), count, layer->converted, AT_OGR_LAYER(layer->handle));
        message_attach(error, WRITE_A_GEOPACKAGE);
        return false;
    }
    const bool has_a_crs = count > 0 && layer->route && format->label == LABEL_ANY;
    if (!has_a_crs)
        return true;
    return systems_check_written(written, handle, sgb_route_target(layer->route), format, error);
}

static bool check_written_layers(const struct vector_run *run, const struct dataset *written,
                                 struct message *error) {
    for (size_t i = 0; i < run->layer_count; i++)
        if (!check_written_layer(run, written, &run->layers[i], error))
            return false;
    return true;
}

/* GDAL cannot open the files of some formats when they hold no feature. */
static bool check_written(const struct vector_run *run, struct message *error) {
    const struct staging *staging = &run->output.staging;
    struct dataset written = {0};
    bool ok = true;
    if (dataset_open(&written, staging->path, NULL))
        ok = check_written_layers(run, &written, error);
    else if (run->job->account.converted > 0)
        ok = FAIL(error, SGB_SYSTEM_ERROR, "cannot-write", "cannot write %p: it does not read back",
                  AT_FILE(staging->target));
    dataset_close(&written);
    return ok;
}

/* ---- The files ---- */

static bool open_sinks(struct vector_run *run, struct message *error) {
    const struct gis_request *request = run->job->request;
    if (!sink_open(&run->output, run->job, request->output, run->handles, error))
        return false;
    if (!keeps_rejects(run))
        return true;
    run->rejects.holds_rejects = true;
    return sink_open(&run->rejects, run->job, request->rejects, run->handles, error);
}

static bool commit(struct vector_run *run, struct message *error) {
    const sgb_end *target = sgb_route_target(first_route(run));
    struct staging *results[MOST_RESULTS];
    size_t count = 0;
    if (!sink_finish(&run->output, error))
        return false;
    if (!check_written(run, error))
        return false;
    if (!result_label(&run->output.staging, run->output.format, run->job, target, error))
        return false;
    if (keeps_rejects(run)) {
        if (!sink_finish(&run->rejects, error))
            return false;
        results[count++] = &run->rejects.staging;
    }
    results[count++] = &run->output.staging;
    return results_commit(results, count, run->job, error);
}

static void tell_limits_of_formats(const struct vector_run *run) {
    struct gis_job *job = run->job;
    const struct file_format *format = run->output.format;
    if (reads_with(run, "DXF"))
        job_say(job, SEVERITY_WARNING,
                CODED("drawing-simplified",
                      "GDAL reads a drawing's arcs and circles as lines, and its blocks and "
                      "dimensions as their parts. It passes over entities that it does not know"));
    if (reads_with(run, "LIBKML"))
        job_say(job, SEVERITY_NOTE,
                CODED("kml-simplified", "GDAL reads KML's folders side by side, its tracks as "
                                        "lines, and its overlays as outlines with no picture"));
    if (format->label == LABEL_NONE)
        job_say(job, SEVERITY_NOTE,
                CODED("format-records-no-crs", "%p records no CRS; %s%s names it"),
                WORDS(format->title), job->request->output, PROVENANCE_SUFFIX);
}

static void tell_kept(struct gis_job *job, const struct sink *sink) {
    if (sink->kept.length)
        job_say(job, SEVERITY_NOTE,
                CODED("other-layers-kept", "%p keeps its other layers and tables as they were:%s"),
                AT_FILE(sink->staging.target), sink->kept.data);
}

static void tell_account(const struct vector_run *run) {
    struct gis_job *job = run->job;
    tell_limits_of_formats(run);
    tell_kept(job, &run->output);
    tell_kept(job, &run->rejects);
    if (run->vertices.far_from_zone)
        job_say(job, SEVERITY_WARNING,
                CODED("far-from-zone", "points far outside the zone of their UTM coordinates: %zu"),
                run->vertices.far_from_zone);
    if (job->account.rejected)
        job_say(job, SEVERITY_INFO, CODED("rejects-saved", "the rejected features are saved in %p"),
                AT_FILE(job->request->rejects));
    job_say(job, SEVERITY_INFO,
            CODED("layer-converted", "features converted: %zu; rejected: %zu; layers: %zu"),
            job->account.converted, job->account.rejected, run->layer_count);
}

static bool convert(struct vector_run *run, struct message *error) {
    if (!open_layers(run, error))
        return false;
    if (!open_sinks(run, error))
        return false;
    for (size_t i = 0; i < run->layer_count; i++)
        if (!convert_layer(run, &run->layers[i], error))
            return false;
    if (!commit(run, error))
        return false;
    tell_account(run);
    return true;
}

/* ---- A rehearsal. After its first refusal it only reads. ---- */

static bool rehearse_feature(void *data, OGRFeatureH feature, struct message *error) {
    struct vector_run *run = data;
    if (!vertices_take(&run->vertices, gdal.OGR_F_GetGeometryRef(feature)))
        return FAIL_MEMORY(error);
    sampler_take_feature(&run->layer->sampler, &run->vertices);
    if (job_has_refused(run->job))
        return true;
    return convert_feature(run, feature, error) || job_defers(run->job, error);
}

static bool begin_sinks(struct vector_run *run, const struct layer *layer, struct message *error) {
    return begin_output(run, layer, error) && begin_rejects(run, layer, error);
}

static bool rehearse_layer(struct vector_run *run, struct layer *layer, struct message *error) {
    struct gis_job *job = run->job;
    take_in_hand(run, layer);
    if (!job_has_refused(job) && !begin_sinks(run, layer, error) && !job_defers(job, error))
        return false;
    sampler_begin_layer(&layer->sampler, &job->input, layer->handle);
    fields_skip_reading(layer->handle);
    if (!dataset_visit(&job->input, layer->handle, rehearse_feature, run, error))
        return false;
    if (!job_has_refused(job))
        tell_remarks(run, layer);
    sampler_show(&layer->sampler, job, layer->route);
    return true;
}

static bool rehearse(struct vector_run *run, struct message *error) {
    struct gis_job *job = run->job;
    if (!open_layers(run, error))
        return false;
    if (!job_has_refused(job) && !open_sinks(run, error) && !job_defers(job, error))
        return false;
    for (size_t i = 0; i < run->layer_count; i++)
        if (layer_has_geometry(run->handles[i]) && !rehearse_layer(run, &run->layers[i], error))
            return false;
    if (!job_has_refused(job))
        tell_account(run);
    return true;
}

static void run_free(struct vector_run *run) {
    sink_close(&run->output);
    sink_close(&run->rejects);
    for (size_t i = 0; i < run->layer_count; i++) {
        sgb_route_close(run->layers[i].route);
        text_free(&run->layers[i].written_name);
        sampler_free(&run->layers[i].sampler);
    }
    vertices_free(&run->vertices);
    messages_free(&run->last_route);
    free(run->layers);
    free((void *)run->handles);
    free(run);
}

bool vector_convert(struct gis_job *job, struct message *error) {
    struct vector_run *run = calloc(1, sizeof *run);
    if (!run)
        return FAIL_MEMORY(error);
    run->job = job;
    const bool ok = job->request->rehearsal ? rehearse(run, error) : convert(run, error);
    run_free(run);
    return ok;
}
