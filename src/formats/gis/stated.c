#include "formats/gis/stated.h"

#include "adapters/system/sidecars.h"
#include "core/base/memory.h"
#include "core/base/name.h"
#include "formats/gis/embedded.h"
#include "formats/gis/envi.h"
#include "formats/gis/fence.h"
#include "formats/gis/guesses.h"
#include "formats/gis/inherited.h"

#define ITS_CRS N_("the file itself")

enum { MOST_PRJ_BYTES = 1 << 16 };

void stated_add_srs(struct labels *labels, enum statement kind, const char *origin,
                    OGRSpatialReferenceH srs, const char *words) {
    struct text wkt = {0};
    srs_add_flat_wkt(srs, &wkt);
    labels_add(labels, kind, origin, text_string(&wkt), words);
    text_free(&wkt);
}

/* ---- Formats whose CRS is a .prj ---- */

/* GDAL drops parts of a .prj, fails on some that we mend, and takes ArcInfo's datums for WGS 84. */
static bool has_its_crs_in_a_prj(const struct dataset *dataset) {
    return !dataset->srs_of_points && format_with_driver(dataset->driver)->keeps_crs_in_prj;
}

/* Through GDAL, which can look into a zip. */
static void add_prj_by_content(struct labels *labels, const char *folder, const char *wanted) {
    char path[PATH_MAX];
    char **names = gdal.VSIReadDir(folder);
    for (char **name = names; name && *name; name++) {
        GByte *content = NULL;
        if (strcasecmp(*name, wanted) == 0 && path_printf(path, "%s/%s", folder, *name) &&
            gdal.VSIIngestFile(NULL, path, &content, NULL, MOST_PRJ_BYTES))
            labels_add_prj(labels, labels_origin_of(path), (char *)content, (char *)content);
        gdal.VSIFree(content);
    }
    gdal.CSLDestroy(names);
}

static void add_prjs(const struct dataset *dataset, OGRLayerH layer, struct labels *labels) {
    const char *name = dataset->gdal_name;
    char path[PATH_MAX];
    if (name_among(dataset->driver, "AIG|AVCBin")) {
        path_printf(path, "%.*s", (int)(path_name(name) - 1 - name), name);
        add_prj_by_content(labels, path, "prj.adf");
    } else if (layer && path_has_extension(name, "zip|shz")) {
        path_printf(path, "%s.prj", gdal.OGR_L_GetName(layer));
        add_prj_by_content(labels, name, path);
        path_printf(path, "%s.qpj", gdal.OGR_L_GetName(layer));
        add_prj_by_content(labels, name, path);
    } else {
        labels_add_beside(labels, dataset->path, PRJ_ALWAYS);
    }
}

/* ---- Any format ---- */

static bool is_geojson(const struct dataset *dataset) {
    return name_among(dataset->driver, "GeoJSON|GeoJSONSeq|TopoJSON");
}

/* Only GDAL can part the horizontal CRS of a .prj from its heights. */
static void add_from_prjs(const struct dataset *dataset, OGRLayerH layer, struct labels *labels) {
    OGRSpatialReferenceH srs = dataset_srs(dataset, layer);
    if (srs && gdal.OSRIsCompound(srs))
        stated_add_srs(labels, STATES_ALL, ITS_CRS, srs, NULL);
    else
        add_prjs(dataset, layer, labels);
}

static void add_reading(const struct dataset *dataset, OGRSpatialReferenceH srs,
                        struct labels *labels) {
    struct text words = {0};
    const bool is_a_guess = datum_is_a_guess(dataset, srs, &words);
    stated_add_srs(labels, is_a_guess ? STATES_PROJECTION : STATES_ALL, ITS_CRS, srs,
                   text_string(&words));
    remark_on_relabelling(dataset, srs, &labels->remarks);
    text_free(&words);
}

void stated_read_own(const struct dataset *dataset, OGRLayerH layer, struct labels *labels) {
    OGRSpatialReferenceH srs = dataset_srs(dataset, layer);
    if (has_its_crs_in_a_prj(dataset))
        add_from_prjs(dataset, layer, labels);
    if (labels->count > 0 || !srs)
        return;
    if (strcmp(dataset->driver, "ENVI") == 0)
        envi_add_label(dataset, srs, labels);
    else
        add_reading(dataset, srs, labels);
}

static bool read_provenance(const struct dataset *dataset, OGRLayerH layer, struct labels *labels,
                            struct message *error) {
    GDALMajorObjectH holder = layer ? layer : dataset->handle;
    if (!labels_read_provenance(labels, dataset->path, error))
        return false;
    for (enum provenance_key key = 0; key < MADE_KEY_COUNT; key++) {
        const char *value = gdal.GDALGetMetadataItem(holder, provenance_names[key], NULL);
        if (value && !labels->made.values[key].length)
            text_add(&labels->made.values[key], value);
    }
    return true;
}

/* A result of sgb may lie beside the .prj of its input. */
static void add_other_prjs(const struct dataset *dataset, struct labels *labels) {
    const bool is_a_result = labels->made.values[MADE_BY].length > 0;
    const bool holds_a_crs = labels->count > 0 || is_geojson(dataset);
    if (has_its_crs_in_a_prj(dataset) || (is_a_result && !labels->has_changed && holds_a_crs))
        return;
    labels_add_beside(labels, dataset->path,
                      holds_a_crs || is_a_result ? PRJ_IF_UNSHARED : PRJ_ALWAYS);
    const bool has_its_own_record = is_a_result && !labels->has_changed && !dataset->sources.length;
    if (has_its_own_record && labels->count == 0)
        labels_add_provenance(labels);
}

bool stated_read(const struct dataset *dataset, OGRLayerH layer, struct labels *labels,
                 struct message *error) {
    OGRSpatialReferenceH srs = dataset_srs(dataset, layer);
    if (!read_provenance(dataset, layer, labels, error))
        return false;
    if (srs && gdal.OSRGetCoordinateEpoch(srs) > 0)
        labels->epoch = gdal.OSRGetCoordinateEpoch(srs);
    if (!inherited_add_labels(dataset, layer, labels, error))
        return false;
    if (is_geojson(dataset))
        embedded_add_json(dataset, labels);
    else
        stated_read_own(dataset, layer, labels);
    if (layer && strcmp(dataset->driver, "GML") == 0)
        embedded_add_gml(dataset, layer, labels);
    if (layer && strcmp(dataset->driver, "GPKG") == 0)
        embedded_add_geopackage(dataset, layer, labels);
    add_other_prjs(dataset, labels);
    if (is_geojson(dataset) && labels->count == 0 && srs)
        stated_add_srs(labels, STATES_BY_DEFAULT, N_("the rule of its format"), srs, NULL);
    if (!fence_check_reading(error))
        return false;
    return memory_check(error);
}
