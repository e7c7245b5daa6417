#include "formats/gis/sink.h"

#include "adapters/proj/json_crs.h"
#include "adapters/system/file.h"
#include "formats/gis/fence.h"
#include "formats/gis/geopackage.h"

#include <math.h>

static bool fail_to_write(const struct sink *sink, struct message *error) {
    return FAIL(error, SGB_SYSTEM_ERROR, "cannot-write", "cannot write %p: %s",
                AT_FILE(sink->staging.target), gdal_complaint.message);
}

/* Adds to a refusal the remedy of writing this file as a GeoPackage, and is false. */
static bool advise_a_geopackage(const struct sink *sink, struct message *error) {
    message_attach(error, sink->holds_rejects ? REJECT_INTO_A_GEOPACKAGE : WRITE_A_GEOPACKAGE);
    return false;
}

static bool is_driver(const struct sink *sink, const char *driver) {
    return strcmp(sink->format->driver, driver) == 0;
}

static bool discards(const struct sink *sink) {
    return sink->job->request->rehearsal != NULL;
}

static bool keeps_its_format(const struct sink *sink) {
    return is_driver(sink, sink->job->input.driver);
}

static bool create(struct sink *sink, struct message *error) {
    const struct file_format *format = sink->format;
    GDALDriverH driver = gdal.GDALGetDriverByName(format->driver);
    if (!driver)
        return FAIL(error, SGB_SYSTEM_ERROR, "gdal-lacks-driver", "this GDAL was built without %s",
                    format->driver);
    gdal_clear();
    sink->dataset = gdal.GDALCreate(driver, sink->staging.path, 0, 0, 0, GDT_Unknown, NULL);
    if (!sink->dataset)
        return fail_to_write(sink, error);
    if (format->holds_metadata)
        gdal.GDALSetMetadata(sink->dataset, gdal.GDALGetMetadata(sink->job->input.handle, NULL),
                             NULL);
    return true;
}

static bool check_layer_count(const struct sink *sink, const OGRLayerH *layers,
                              struct message *error) {
    size_t count = 0;
    while (layers[count])
        count++;
    if (count <= 1 || sink->format->holds_layers)
        return true;
    error_set(error, SGB_BAD_ARGUMENT, "format-holds-one-layer",
              "%p has %zu layers, and %p holds one: write a .gpkg", AT_FILE(sink->job->input.path),
              count, WORDS(sink->format->title));
    advise_a_geopackage(sink, error);
    message_add(error, ", or choose one with %p", PARTIAL_REMEDY("--layer", "NAME"));
    return false;
}

/* A GeoPackage that holds other layers is updated, in a copy. Any other file starts empty. */
static bool open_dataset(struct sink *sink, const OGRLayerH *layers, struct message *error) {
    const struct newcomers newcomers = {.layers = layers, .are_rejects = sink->holds_rejects};
    if (!is_driver(sink, "GPKG"))
        return create(sink, error);
    if (!geopackage_open_copy(&sink->staging, &newcomers, &sink->dataset, &sink->kept, error))
        return false;
    if (sink->dataset)
        return true;
    return create(sink, error);
}

static void find_source_dbf(struct sink *sink) {
    const char *input = sink->job->input.path;
    const bool stays_a_shapefile = keeps_its_format(sink) && path_has_extension(input, "shp");
    if (!stays_a_shapefile || !path_find_beside(input, "dbf", sink->source_dbf))
        sink->source_dbf[0] = '\0';
}

bool sink_open(struct sink *sink, struct gis_job *job, const char *path, const OGRLayerH *layers,
               struct message *error) {
    sink->job = job;
    sink->format = format_for(path, false, error);
    if (!sink->format)
        return advise_a_geopackage(sink, error);
    if (!check_layer_count(sink, layers, error))
        return false;
    if (discards(sink))
        return true;
    if (!result_open(&sink->staging, path, sink->format, error))
        return false;
    if (!open_dataset(sink, layers, error))
        return false;
    OGRStyleTableH styles = gdal.GDALDatasetGetStyleTable(job->input.handle);
    if (styles)
        gdal.GDALDatasetSetStyleTable(sink->dataset, styles);
    if (gdal.GDALDatasetTestCapability(sink->dataset, ODsCTransactions))
        sink->in_transaction =
            gdal.GDALDatasetStartTransaction(sink->dataset, FALSE) == OGRERR_NONE;
    find_source_dbf(sink);
    return true;
}

static void end_layer(struct sink *sink) {
    fields_free(&sink->fields);
    if (sink->srs)
        gdal.OSRRelease(sink->srs);
    sink->srs = NULL;
}

void sink_close(struct sink *sink) {
    if (sink->dataset)
        gdal.GDALClose(sink->dataset);
    end_layer(sink);
    dbf_close(&sink->dbf);
    staging_close(&sink->staging);
    text_free(&sink->kept);
}

/* ---- Layers ---- */

/* By default MapInfo's steps are 11 cm in degrees, and 3 cm in UTM. */
static void add_bounds(const struct survey *survey, struct words *options) {
    const double size =
        fmax(survey->most[0] - survey->least[0], survey->most[1] - survey->least[1]);
    const double margin = fmax(0.05 * size, fabs(survey->most[1]) > 90 ? 10e3 : 0.1);
    if (isfinite(size))
        words_add(options, "BOUNDS=%.9f,%.9f,%.9f,%.9f", survey->least[0] - margin,
                  survey->least[1] - margin, survey->most[0] + margin, survey->most[1] + margin);
}

static void add_column_names(OGRLayerH source, struct words *options) {
    const char *ids = gdal.OGR_L_GetFIDColumn(source),
               *geometry = gdal.OGR_L_GetGeometryColumn(source);
    OGRFeatureDefnH fields = gdal.OGR_L_GetLayerDefn(source);
    if (*ids || gdal.OGR_FD_GetFieldIndex(fields, "fid") >= 0)
        words_add(options, "FID=%s", *ids ? ids : "ogc_fid");
    if (*geometry || gdal.OGR_FD_GetFieldIndex(fields, "geom") >= 0)
        words_add(options, "GEOMETRY_NAME=%s", *geometry ? geometry : "ogc_geom");
}

static void add_layer_options(const struct sink *sink, OGRLayerH source, struct words *options) {
    const char *members = gdal.GDALGetMetadataItem(source, "NATIVE_DATA", "NATIVE_DATA");
    if (sink->format->layer_option)
        words_add(options, "%s", sink->format->layer_option);
    if (sink->format->needs_bounds)
        add_bounds(&sink->survey, options);
    if (is_driver(sink, "ESRI Shapefile") && !sink_copies_dbf(sink))
        words_add(options, "ENCODING=UTF-8");
    if (is_driver(sink, "MapInfo File"))
        words_add(options, "ENCODING=CP1252");
    if (is_driver(sink, "GPKG"))
        add_column_names(source, options);
    if (sink->kept.length)
        words_add(options, "OVERWRITE=YES");
    if (is_driver(sink, "GeoJSON") && members) {
        words_add(options, "NATIVE_DATA=%s", members);
        words_add(options, "NATIVE_MEDIA_TYPE=application/vnd.geo+json");
    }
}

/* GDAL writes the shapes alone only to a Shapefile that it finds without a .dbf. */
static bool begin_dbf(struct sink *sink, struct message *error) {
    char path[PATH_MAX];
    gdal.GDALClose(sink->dataset);
    sink->dataset = NULL;
    if (!path_beside(sink->staging.path, "dbf", path) || remove(path) != 0)
        return fail_to_write(sink, error);
    sink->dataset =
        gdal.GDALOpenEx(sink->staging.path, GDAL_OF_VECTOR | GDAL_OF_UPDATE, NULL, NULL, NULL);
    sink->layer = sink->dataset ? gdal.GDALDatasetGetLayer(sink->dataset, 0) : NULL;
    if (!sink->layer)
        return fail_to_write(sink, error);
    return dbf_open(&sink->dbf, sink->source_dbf, path, error);
}

/* For the refusals of others that say what this format cannot hold. */
static bool pass_on_refusal(const struct sink *sink, struct message *error) {
    if (message_is(error, "format-holds-one-geometry-type") ||
        message_is(error, "format-cannot-hold-attributes"))
        advise_a_geopackage(sink, error);
    return false;
}

bool sink_add_layer(struct sink *sink, OGRLayerH source, OGRSpatialReferenceH srs,
                    const struct moving *moving, struct message *error) {
    const struct file_format *format = sink->format;
    struct words options = {0};
    end_layer(sink);
    sink->srs = srs;
    if (discards(sink)) {
        sink->holds_curves = sink->holds_m = is_driver(sink, "GPKG");
        return true;
    }
    if (!survey_layer(&sink->job->input, source, format, moving, &sink->survey, error))
        return pass_on_refusal(sink, error);
    add_layer_options(sink, source, &options);
    gdal_clear();
    sink->layer = gdal.GDALDatasetCreateLayer(sink->dataset, gdal.OGR_L_GetName(source),
                                              format->label == LABEL_NONE ? NULL : srs,
                                              sink->survey.type, options.list);
    words_free(&options);
    if (!sink->layer)
        return fail_to_write(sink, error);
    if (format->holds_metadata && keeps_its_format(sink))
        gdal.GDALSetMetadata(sink->layer, gdal.GDALGetMetadata(source, NULL), NULL);
    if (format->holds_metadata)
        gdal.GDALSetMetadataItem(sink->layer, REJECTS_MARK, sink->holds_rejects ? "YES" : NULL,
                                 NULL);
    sink->holds_curves = gdal.OGR_L_TestCapability(sink->layer, OLCCurveGeometries);
    sink->holds_m = gdal.OGR_L_TestCapability(sink->layer, OLCMeasuredGeometries);
    if (sink_copies_dbf(sink))
        return begin_dbf(sink, error);
    if (!fields_create(&sink->fields, sink->job, source, sink->dataset, sink->layer, error))
        return pass_on_refusal(sink, error);
    return true;
}

void sink_label_layer(const struct sink *sink, const struct provenance *provenance) {
    if (!sink->format->holds_metadata)
        return;
    for (enum provenance_key key = 0; key < MADE_KEY_COUNT; key++)
        gdal.GDALSetMetadataItem(sink->layer, provenance_names[key],
                                 provenance_value(provenance, key), NULL);
}

/* ---- Features ---- */

static bool holds_geometry(const struct sink *sink, OGRGeometryH geometry,
                           const struct vertices *vertices, struct message *error) {
    if (sink->format->needs_geometry && vertices->count == 0)
        return FAIL(error, SGB_BAD_DATA, "format-needs-geometry",
                    "it has no geometry, which the format cannot hold: write a .gpkg instead");
    if (!geometry || keeps_its_format(sink))
        return true;
    if (!sink->holds_curves && gdal.OGR_G_HasCurveGeometry(geometry, TRUE))
        return FAIL(error, SGB_BAD_DATA, "format-cannot-hold-arcs",
                    "it has arcs, which the format cannot hold: write a .gpkg instead");
    if (!sink->holds_m && gdal.OGR_G_IsMeasured(geometry))
        return FAIL(error, SGB_BAD_DATA, "format-cannot-hold-measures",
                    "it has measures (M), which the format cannot hold: write a .gpkg instead");
    if (sink->format->is_flat && vertices_have_heights(vertices))
        return FAIL(error, SGB_BAD_DATA, "format-cannot-hold-heights",
                    "it has heights, which the format cannot hold: write a .gpkg instead");
    return true;
}

bool sink_check_geometry(const struct sink *sink, OGRGeometryH geometry,
                         const struct vertices *vertices, struct message *error) {
    if (!holds_geometry(sink, geometry, vertices, error))
        return advise_a_geopackage(sink, error);
    return true;
}

/* GDAL would copy a GeoJSON feature's old CRS along with its other members. */
static void drop_old_crs(OGRFeatureH feature) {
    char *members = json_without_crs(gdal.OGR_F_GetNativeData(feature));
    if (members)
        gdal.OGR_F_SetNativeData(feature, members);
    free(members);
}

/* `fits` is false when a text is too long, of which GDAL says nothing. */
static bool refuse_feature(const struct sink *sink, bool fits, struct message *error) {
    const char *target = sink->staging.target;
    if (fits)
        error_set(error, SGB_BAD_DATA, "feature-not-written-whole",
                  "it cannot be written whole to %s: %s", target, gdal_complaint.message);
    else
        error_set(error, SGB_BAD_DATA, "text-too-long",
                  "it cannot be written whole to %s: a text is too long for the format", target);
    if (!is_driver(sink, "GPKG"))
        advise_a_geopackage(sink, error);
    return false;
}

/* GDAL only warns when it cuts a value short, or drops a letter that the encoding lacks. */
bool sink_write(struct sink *sink, OGRFeatureH feature, struct message *error) {
    if (discards(sink))
        return true;
    OGRFeatureH copy = gdal.OGR_F_Create(gdal.OGR_L_GetLayerDefn(sink->layer));
    OGRGeometryH geometry = gdal.OGR_F_StealGeometry(feature);
    const GIntBig id = gdal.OGR_F_GetFID(feature);
    gdal_clear();
    bool fits = true;
    if (!sink_copies_dbf(sink))
        fits = fields_copy(&sink->fields, feature, copy);
    drop_old_crs(copy);
    if (geometry && sink->survey.promotes)
        geometry = gdal.OGR_G_ForceTo(geometry, sink->survey.type, NULL);
    if (geometry) {
        gdal.OGR_G_AssignSpatialReference(geometry, sink->srs);
        gdal.OGR_F_SetGeometryDirectly(copy, geometry);
    }
    gdal.OGR_F_SetFID(copy, sink->format->holds_ids ? id : OGRNullFID);
    const bool is_written = gdal.OGR_L_CreateFeature(sink->layer, copy) == OGRERR_NONE;
    gdal.OGR_F_Destroy(copy);
    if (!is_written || !fits || gdal_complaint.level != CE_None)
        return refuse_feature(sink, fits, error);
    if (sink_copies_dbf(sink))
        return dbf_add(&sink->dbf, id, error);
    return true;
}

/* Completes the copied .dbf, and copies the .cpg that names its encoding, if there is one. */
static bool finish_dbf(struct sink *sink, struct message *error) {
    const size_t longest_name = 1024;
    char from[PATH_MAX];
    struct text encoding = {0};
    if (!dbf_finish(&sink->dbf, error))
        return false;
    if (!path_find_beside(sink->source_dbf, "cpg", from))
        return true;
    bool ok = file_read(from, longest_name, &encoding, error);
    if (ok)
        ok = staging_add_beside(&sink->staging, "cpg", &encoding, error);
    text_free(&encoding);
    return ok;
}

bool sink_finish(struct sink *sink, struct message *error) {
    gdal_clear();
    bool is_committed = true;
    if (sink->in_transaction)
        is_committed = gdal.GDALDatasetCommitTransaction(sink->dataset) == OGRERR_NONE;
    gdal.GDALClose(sink->dataset);
    sink->dataset = NULL;
    if (!fence_check_writing(sink->staging.target, error))
        return false;
    if (!is_committed || gdal_complaint.level >= CE_Failure)
        return fail_to_write(sink, error);
    staging_start_saving(&sink->staging);
    if (sink_copies_dbf(sink))
        return finish_dbf(sink, error);
    return true;
}
