#include "formats/gis/dataset.h"

#include "adapters/proj/proj_db.h"
#include "adapters/system/file.h"
#include "adapters/system/inputs.h"
#include "core/base/name.h"
#include "formats/gis/fence.h"
#include "formats/gis/references.h"

/* SQLite makes two files beside a database in its mode WAL, unless it is told that nothing changes.
 * It must not be told so while another program has changes in the log. */
static bool has_a_log(const char *path) {
    char log[PATH_MAX];
    return path_printf(log, "%s-wal", path) && file_has_content(log);
}

/* GDAL warns of an option that a driver lacks, unless it starts with @. */
static void add_open_options(const char *path, struct words *options) {
    words_add(options, "@DOWNLOAD_SCHEMA=NO");
    if (path_has_extension(path, "geojson|json"))
        words_add(options, "@NATIVE_DATA=YES");
    if (path_has_extension(path, "gpkg"))
        words_add(options, "@LIST_ALL_TABLES=YES");
    if (path_has_extension(path, "gpkg") && !has_a_log(path))
        words_add(options, "@IMMUTABLE=YES");
}

/* Some drivers read the CRS only when asked, and their complaints would pass for damage later. */
static void read_each_crs(const struct dataset *dataset) {
    if (dataset->is_raster)
        dataset_srs(dataset, NULL);
    for (int i = 0; i < gdal.GDALDatasetGetLayerCount(dataset->handle); i++)
        dataset_srs(dataset, gdal.GDALDatasetGetLayer(dataset->handle, i));
}

static bool holds_nothing(const struct dataset *dataset) {
    return !dataset->is_raster && gdal.GDALDatasetGetLayerCount(dataset->handle) == 0 &&
           !gdal.GDALGetMetadata(dataset->handle, "SUBDATASETS");
}

bool dataset_open(struct dataset *dataset, const char *path, struct message *error) {
    struct words options = {0};
    dataset->path = path;
    /* A bare name could be taken for a connection, as in GPKG:name. */
    path_printf(dataset->gdal_name, "%s%s%s", path_has_extension(path, "zip") ? "/vsizip/" : "",
                *path == '/' ? "" : "./", path);
    add_open_options(path, &options);
    gdal_clear();
    dataset->handle = gdal.GDALOpenEx(dataset->gdal_name, GDAL_OF_VECTOR | GDAL_OF_RASTER, NULL,
                                      (const char *const *)options.list, NULL);
    words_free(&options);
    if (!dataset->handle)
        return FAIL(error, SGB_BAD_DATA, "unknown-format",
                    "%p is not a text file, a workbook or a whole file that sgb reads%s%s",
                    AT_FILE(path), gdal_complaint.level ? ": " : "", gdal_complaint.message);
    dataset->driver = gdal.GDALGetDriverShortName(gdal.GDALGetDatasetDriver(dataset->handle));
    dataset->is_raster = gdal.GDALGetRasterCount(dataset->handle) > 0;
    read_each_crs(dataset);
    dataset->has_a_guessed_datum = gdal_complaint.has_guessed_a_datum;
    if (holds_nothing(dataset))
        return FAIL(error, SGB_BAD_DATA, "no-layer-or-raster", "%p holds no layer and no raster",
                    AT_FILE(path));
    return true;
}

/* GDAL reads some of a file's sidecars only when asked, and others never. */
static void protect_sidecars(const char *path) {
    struct namesakes namesakes = {0};
    namesakes_find(&namesakes, path);
    for (const char *other = NULL; (other = namesakes_next(&namesakes, other));) {
        const char *owner = namesakes_other_owner(&namesakes, other);
        if (is_sidecar_of(other, path) && !owner)
            inputs_add(other);
    }
    namesakes_free(&namesakes);
}

/* The fence cannot see into a zip. */
static bool check_disguise(const struct dataset *dataset, struct message *error) {
    if (name_among(dataset->driver, "VRT|OGR_VRT") && !path_has_extension(dataset->path, "vrt"))
        return FAIL(error, SGB_BAD_DATA, "vrt-under-another-name",
                    "%p is a VRT under another name, which tells GDAL to read other files. If you "
                    "trust it, save it with the extension .vrt",
                    AT_FILE(dataset->path));
    return true;
}

bool dataset_open_input(struct dataset *dataset, const char *path, bool follows_references,
                        struct message *error) {
    if (!gdal_load(error))
        return false;
    if (!proj_check_database(error))
        return false;
    fence_enclose(path, follows_references);
    protect_sidecars(path);
    if (path_has_extension(path, "vrt"))
        references_follow(path, &dataset->sources);
    if (!fence_check_reading(error))
        return false;
    const bool is_open = dataset_open(dataset, path, error);
    if (!fence_check_reading(error) || !is_open)
        return false;
    return check_disguise(dataset, error);
}

void dataset_close(struct dataset *dataset) {
    if (dataset->handle)
        gdal.GDALClose(dataset->handle);
    if (dataset->srs_of_points)
        gdal.OSRRelease(dataset->srs_of_points);
    dataset->handle = NULL;
    dataset->srs_of_points = NULL;
    text_free(&dataset->sources);
}

/* GDAL reads an .aux.xml only when it is first asked for something. */
GDALDatasetH dataset_open_bare(const struct dataset *dataset) {
    const char *const drivers[] = {dataset->driver, NULL};
    gdal.CPLSetThreadLocalConfigOption("GDAL_PAM_ENABLED", "NO");
    return gdal.GDALOpenEx(dataset->gdal_name, GDAL_OF_RASTER, drivers, NULL, NULL);
}

void dataset_close_bare(GDALDatasetH bare) {
    if (bare)
        gdal.GDALClose(bare);
    gdal.CPLSetThreadLocalConfigOption("GDAL_PAM_ENABLED", NULL);
}

static OGRSpatialReferenceH srs_of_raster(const struct dataset *dataset) {
    if (dataset->srs_of_points)
        return dataset->srs_of_points;
    OGRSpatialReferenceH own = gdal.GDALGetSpatialRef(dataset->handle);
    return own ? own : gdal.GDALGetGCPSpatialRef(dataset->handle);
}

OGRSpatialReferenceH dataset_srs(const struct dataset *dataset, OGRLayerH layer) {
    OGRSpatialReferenceH srs = layer ? gdal.OGR_L_GetSpatialRef(layer) : srs_of_raster(dataset);
    const char *name = srs ? gdal.OSRGetName(srs) : NULL;
    if (!name || gdal.OSRIsLocal(srs))
        return NULL;
    /* A GeoPackage gives such a name to the CRS of a layer that has none. */
    const bool is_a_placeholder = strncasecmp(name, "Undefined ", strlen("Undefined ")) == 0;
    return is_a_placeholder ? NULL : srs;
}

bool srs_are_the_same(OGRSpatialReferenceH one, OGRSpatialReferenceH other) {
    static const char *const options[] = {"IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES", NULL};
    return gdal.OSRIsSameEx(one, other, options);
}

void srs_add_flat_wkt(OGRSpatialReferenceH srs, struct text *wkt) {
    static const char *const form[] = {"FORMAT=WKT2_2019", "MULTILINE=NO", NULL};
    OGRSpatialReferenceH flat = gdal.OSRClone(srs);
    char *exported = NULL;
    if (gdal.OSRIsCompound(flat))
        gdal.OSRDemoteTo2D(flat, NULL);
    gdal.OSRExportToWktEx(flat, &exported, form);
    text_add(wkt, exported ? exported : "");
    gdal.VSIFree(exported);
    gdal.OSRRelease(flat);
}

void dataset_place_message(const struct dataset *dataset, OGRLayerH layer,
                           struct message *message) {
    if (layer)
        message_reword(message, "%p, layer '%p': %p", AT_FILE(dataset->path), AT_OGR_LAYER(layer),
                       message);
    else
        message_reword(message, "%p: %p", AT_FILE(dataset->path), message);
}

/* `feature` is NULL after the last. */
static bool read_next(const struct dataset *dataset, OGRLayerH layer, OGRFeatureH *feature,
                      struct message *error) {
    gdal_clear();
    *feature = gdal.OGR_L_GetNextFeature(layer);
    if (gdal_complaint.level < CE_Failure)
        return true;
    if (!*feature)
        return FAIL(error, SGB_BAD_DATA, "damaged-layer", "%p, layer '%p' is damaged: %s",
                    AT_FILE(dataset->path), AT_OGR_LAYER(layer), gdal_complaint.message);
    error_set(error, SGB_BAD_DATA, "damaged-layer", "%p, layer '%p', feature %p is damaged: %s",
              AT_FILE(dataset->path), AT_OGR_LAYER(layer), AT_FEATURE(gdal.OGR_F_GetFID(*feature)),
              gdal_complaint.message);
    gdal.OGR_F_Destroy(*feature);
    *feature = NULL;
    return false;
}

bool dataset_visit(const struct dataset *dataset, OGRLayerH layer, feature_visitor *visit,
                   void *data, struct message *error) {
    gdal.OGR_L_ResetReading(layer);
    for (;;) {
        OGRFeatureH feature = NULL;
        if (!read_next(dataset, layer, &feature, error))
            return false;
        if (!feature)
            return true;
        const bool ok = visit(data, feature, error);
        gdal.OGR_F_Destroy(feature);
        if (!ok)
            return false;
    }
}
