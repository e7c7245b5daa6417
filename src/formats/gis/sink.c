#include "formats/gis/sink.h"

#include "adapters/proj/json_crs.h"
#include "adapters/system/file.h"
#include "formats/gis/fence.h"
#include "formats/gis/geopackage.h"

#include <math.h>

static bool fail_to_write(const struct sink *sink, struct message *error) {
    return FAIL(error, SGB_SYSTEM_ERROR, "?", "cannot write %s: %s", sink->staging.target,
                gdal_complaint.message);
}

static bool is_driver(const struct sink *sink, const char *driver) {
    return strcmp(sink->format->driver, driver) == 0;
}

static bool keeps_its_format(const struct sink *sink) {
    return is_driver(sink, sink->job->input.driver);
}

static bool create(struct sink *sink, struct message *error) {
    const struct file_format *format = sink->format;
    GDALDriverH driver = gdal.GDALGetDriverByName(format->driver);
    if (!driver)
        return FAIL(error, SGB_SYSTEM_ERROR, "?", "this GDAL was built without %s", format->driver);
    gdal_clear();
    sink->dataset = gdal.GDALCreate(driver, sink->staging.path, 0, 0, 0, GDT_Unknown, NULL);
    if (!sink->dataset)
        return fail_to_write(sink, error);
    if (format->holds_metadata)
        gdal.GDALSetMetadata(sink->dataset, gdal.GDALGetMetadata(sink->job->input.handle, NULL),
                             NULL);
    return true;
}

bool sink_open(struct sink *sink, struct gis_job *job, const char *path, const OGRLayerH *layers,
               struct message *error) {
    size_t layer_count = 0;
    while (layers[layer_count])
        layer_count++;
    sink->job = job;
    sink->format = format_for(path, false, error);
    if (!sink->format)
        return false;
    if (layer_count > 1 && !sink->format->holds_layers)
        return FAIL(
            error, SGB_BAD_ARGUMENT, "?",
            "%s has %zu layers, and %s holds one: write a .gpkg, or choose one with --layer NAME",
            job->input.path, layer_count, sink->format->title);
    if (!result_open(&sink->staging, path, sink->format, error))
        return false;
    if (is_driver(sink, "GPKG") &&
        !geopackage_open_copy(&sink->staging, &(struct newcomers){layers, sink->holds_rejects},
                              &sink->dataset, &sink->kept, error))
        return false;
    if (!sink->dataset && !create(sink, error))
        return false;
    if (gdal.GDALDatasetGetStyleTable(job->input.handle))
        gdal.GDALDatasetSetStyleTable(sink->dataset,
                                      gdal.GDALDatasetGetStyleTable(job->input.handle));
    sink->in_transaction = gdal.GDALDatasetTestCapability(sink->dataset, ODsCTransactions) &&
                           gdal.GDALDatasetStartTransaction(sink->dataset, FALSE) == OGRERR_NONE;
    if (!keeps_its_format(sink) || !path_has_extension(job->input.path, "shp") ||
        !path_find_beside(job->input.path, "dbf", sink->source_dbf))
        sink->source_dbf[0] = '\0';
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
    if (is_driver(sink, "ESRI Shapefile") && !sink->source_dbf[0])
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
    sink->dataset =
        path_beside(sink->staging.path, "dbf", path) && remove(path) == 0
            ? gdal.GDALOpenEx(sink->staging.path, GDAL_OF_VECTOR | GDAL_OF_UPDATE, NULL, NULL, NULL)
            : NULL;
    sink->layer = sink->dataset ? gdal.GDALDatasetGetLayer(sink->dataset, 0) : NULL;
    return (sink->layer || fail_to_write(sink, error)) &&
           dbf_open(&sink->dbf, sink->source_dbf, path, error);
}

bool sink_add_layer(struct sink *sink, OGRLayerH source, OGRSpatialReferenceH srs,
                    const struct moving *moving, struct message *error) {
    const struct file_format *format = sink->format;
    struct words options = {0};
    end_layer(sink);
    sink->srs = srs;
    if (!survey_layer(&sink->job->input, source, format, moving, &sink->survey, error))
        return false;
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
    return sink->source_dbf[0]
               ? begin_dbf(sink, error)
               : fields_create(&sink->fields, sink->job, source, sink->dataset, sink->layer, error);
}

void sink_label_layer(const struct sink *sink, const struct provenance *provenance) {
    for (enum provenance_key key = 0; sink->format->holds_metadata && key < MADE_KEY_COUNT; key++)
        gdal.GDALSetMetadataItem(sink->layer, provenance_names[key],
                                 provenance_value(provenance, key), NULL);
}

/* ---- Features ---- */

const char *sink_flaw(const struct sink *sink, OGRGeometryH geometry,
                      const struct vertices *vertices) {
    if (sink->format->needs_geometry && vertices->count == 0)
        return "it has no geometry, which the format cannot hold: write a .gpkg instead";
    if (!geometry || keeps_its_format(sink))
        return NULL;
    if (!sink->holds_curves && gdal.OGR_G_HasCurveGeometry(geometry, TRUE))
        return "it has arcs, which the format cannot hold: write a .gpkg instead";
    if (!sink->holds_m && gdal.OGR_G_IsMeasured(geometry))
        return "it has measures (M), which the format cannot hold: write a .gpkg instead";
    if (sink->format->is_flat && vertices_have_heights(vertices))
        return "it has heights, which the format cannot hold: write a .gpkg instead";
    return NULL;
}

/* GDAL would copy a GeoJSON feature's old CRS along with its other members. */
static void drop_old_crs(OGRFeatureH feature) {
    char *members = json_without_crs(gdal.OGR_F_GetNativeData(feature));
    if (members)
        gdal.OGR_F_SetNativeData(feature, members);
    free(members);
}

/* GDAL only warns when it cuts a value short, or drops a letter that the encoding lacks. */
bool sink_write(struct sink *sink, OGRFeatureH feature, struct message *error) {
    OGRFeatureH copy = gdal.OGR_F_Create(gdal.OGR_L_GetLayerDefn(sink->layer));
    OGRGeometryH geometry = gdal.OGR_F_StealGeometry(feature);
    const GIntBig id = gdal.OGR_F_GetFID(feature);
    gdal_clear();
    const bool fits = sink->source_dbf[0] || fields_copy(&sink->fields, feature, copy);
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
        return FAIL(error, SGB_BAD_DATA, "?", "it cannot be written whole to %s: %s",
                    sink->staging.target,
                    fits ? gdal_complaint.message : "a text is too long for the format");
    return !sink->source_dbf[0] || dbf_add(&sink->dbf, id, error);
}

/* The copy takes the place of the empty table that GDAL wrote, and the name of its encoding goes
 * along. */
static bool finish_dbf(struct sink *sink, struct message *error) {
    const size_t longest_name = 1024;
    char from[PATH_MAX];
    struct text encoding = {0};
    if (!dbf_finish(&sink->dbf, error))
        return false;
    const bool ok = !path_find_beside(sink->source_dbf, "cpg", from) ||
                    (file_read(from, longest_name, &encoding, error) &&
                     staging_add_beside(&sink->staging, "cpg", &encoding, error));
    text_free(&encoding);
    return ok;
}

bool sink_finish(struct sink *sink, struct message *error) {
    gdal_clear();
    const bool is_committed =
        !sink->in_transaction || gdal.GDALDatasetCommitTransaction(sink->dataset) == OGRERR_NONE;
    gdal.GDALClose(sink->dataset);
    sink->dataset = NULL;
    if (!fence_check_writing(sink->staging.target, error))
        return false;
    if (!is_committed || gdal_complaint.level >= CE_Failure)
        return fail_to_write(sink, error);
    staging_start_saving(&sink->staging);
    return !sink->source_dbf[0] || finish_dbf(sink, error);
}
