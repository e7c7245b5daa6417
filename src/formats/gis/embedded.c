#include "formats/gis/embedded.h"

#include "adapters/proj/json_crs.h"
#include "adapters/system/disk.h"
#include "core/base/memory.h"
#include "core/base/name.h"
#include "core/naming/datum_words.h"
#include "formats/gis/fence.h"
#include "formats/gis/file_system.h"

#include <expat.h>

/* The names of CRSs that have been met in a file so far. */
struct crs_names {
    const struct dataset *dataset;
    struct labels *labels;
    struct text last; /* features mostly repeat one name */
    size_t of_features;
    bool has_one_for_all;
};

static bool repeats_the_last(struct crs_names *names, const char *words) {
    if (names->last.data && strcmp(names->last.data, words) == 0)
        return true;
    text_clear(&names->last);
    text_add(&names->last, words);
    return false;
}

static void read_in_pieces(const struct dataset *dataset,
                           void (*take)(void *data, const char *bytes, size_t length), void *data) {
    char piece[1 << 16];
    VSILFILE *file = gdal.VSIFOpenL(dataset->gdal_name, "rb");
    if (!file)
        return;
    for (;;) {
        const size_t length = gdal.VSIFReadL(piece, 1, sizeof piece, file);
        if (length == 0)
            break;
        take(data, piece, length);
    }
    gdal.VSIFCloseL(file);
}

/* ---- Names ---- */

/* For plain words PROJ offers the CRS whose name is most like them, however little. */
static bool add_by_gdal(struct labels *labels, const char *origin, const char *name) {
    const bool is_a_definition = strpbrk(name, ":=[");
    struct text wkt = {0};
    OGRSpatialReferenceH srs = gdal.OSRNewSpatialReference(NULL);
    const bool is_read = gdal.OSRSetFromUserInput(srs, name) == OGRERR_NONE && gdal.OSRGetName(srs);
    const bool is_known = is_read && (is_a_definition || name_among(gdal.OSRGetName(srs), name));
    if (is_known) {
        srs_add_flat_wkt(srs, &wkt);
        labels_add(labels, STATES_ALL, origin, text_string(&wkt), NULL);
    }
    gdal.OSRRelease(srs);
    text_free(&wkt);
    return is_known;
}

static void add_name(struct labels *labels, const char *origin, const char *name) {
    static const char old_gml[] = "epsg.xml#";
    const struct system *system = system_of_datum_words(name);
    char code[32];
    if (strstr(name, old_gml)) {
        snprintf(code, sizeof code, "EPSG:%s", strstr(name, old_gml) + strlen(old_gml));
        name = code;
    }
    if (system)
        labels_add(labels, STATES_DATUM, origin, system->name, NULL);
    else if (!add_by_gdal(labels, origin, name))
        labels_add(labels, STATES_NOTHING, origin, NULL, name);
}

/* ---- GeoJSON ---- */

static void add_link(const struct crs_names *names, const char *origin, const char *link) {
    const char *neighbour = *link == '/' ? "" : names->dataset->path;
    char path[PATH_MAX], head[512] = "";
    const bool is_local = !is_an_address(link) && path_near(neighbour, link, path);
    if (is_local && fence_lets_read(path) && file_peek(path, head, sizeof head - 1))
        labels_add_prj(names->labels, origin, head, path);
    else if (strstr(link, "opengis.net/def/crs/"))
        add_name(names->labels, origin, link);
    else
        labels_add(names->labels, STATES_NOTHING, origin, NULL, link);
}

static void take_member(void *data, const char *json, bool is_of_the_file) {
    static const char origin[] = N_("its member crs");
    struct crs_names *names = data;
    struct text value = {0};
    if (is_of_the_file)
        names->has_one_for_all = true;
    else
        names->of_features++;
    if (repeats_the_last(names, json))
        return;
    const enum json_crs_kind kind = json_crs_read(json, &value);
    if (kind == CRS_NAME)
        add_name(names->labels, origin, text_string(&value));
    else if (kind == CRS_LINK)
        add_link(names, origin, text_string(&value));
    else if (kind == CRS_UNKNOWN)
        labels_add(names->labels, STATES_NOTHING, origin, NULL, json);
    text_free(&value);
}

static void scan_json(void *scan, const char *bytes, size_t length) {
    json_scan_add(scan, bytes, length);
}

static void mark_as_of_features(struct labels *labels, size_t first) {
    for (size_t i = first; i < labels->count; i++)
        labels->list[i].is_of_features = true;
}

void embedded_add_json(const struct dataset *dataset, struct labels *labels) {
    struct crs_names names = {.dataset = dataset, .labels = labels};
    struct json_scan scan = {.take = take_member, .data = &names};
    const size_t first = labels->count;
    read_in_pieces(dataset, scan_json, &scan);
    const bool leaves_some_unlabelled =
        !names.has_one_for_all && names.of_features > 0 && names.of_features < scan.geometries;
    if (leaves_some_unlabelled && labels->count > first)
        labels_add(labels, STATES_ALL, N_("its format"), "EPSG:4326", NULL);
    mark_as_of_features(labels, first);
    json_scan_free(&scan);
    text_free(&names.last);
}

/* ---- GML ---- */

struct gml_reader {
    struct crs_names names;
    OGRLayerH layer;
    int depth;
    int foreign_depth; /* of a feature of another layer; or 0 */
    int own_depth;     /* of a feature of this one; or 0 */
};

static const char *without_prefix(const char *name) {
    return strrchr(name, ':') ? strrchr(name, ':') + 1 : name;
}

/* GDAL names a layer after the element of its features. */
static void enter_feature(struct gml_reader *gml, const char *element) {
    GDALDatasetH handle = gml->names.dataset->handle;
    for (int i = 0; i < gdal.GDALDatasetGetLayerCount(handle); i++) {
        OGRLayerH layer = gdal.GDALDatasetGetLayer(handle, i);
        if (strcmp(gdal.OGR_L_GetName(layer), element) != 0)
            continue;
        if (layer == gml->layer)
            gml->own_depth = gml->depth;
        else
            gml->foreign_depth = gml->depth;
    }
}

/* A server may give the bounds in a CRS of their own. */
static bool is_a_bounding_box(const char *element) {
    return strcmp(element, "Envelope") == 0 || strcmp(element, "Box") == 0;
}

static void XMLCALL on_start(void *data, const char *name, const char **attributes) {
    struct gml_reader *gml = data;
    const char *element = without_prefix(name);
    gml->depth++;
    if (!gml->own_depth && !gml->foreign_depth && gml->depth > 1)
        enter_feature(gml, element);
    if (gml->foreign_depth || is_a_bounding_box(element))
        return;
    for (const char **attribute = attributes; *attribute; attribute += 2) {
        const bool names_a_crs = strcmp(attribute[0], "srsName") == 0 && *attribute[1];
        if (names_a_crs && !repeats_the_last(&gml->names, attribute[1]))
            add_name(gml->names.labels, N_("its srsName"), attribute[1]);
    }
}

static void XMLCALL on_end(void *data, const char *name) {
    struct gml_reader *gml = data;
    (void)name;
    if (gml->depth == gml->own_depth || gml->depth == gml->foreign_depth) {
        gml->own_depth = 0;
        gml->foreign_depth = 0;
    }
    gml->depth--;
}

static void parse_xml(void *parser, const char *bytes, size_t length) {
    if (XML_Parse(parser, bytes, (int)length, XML_FALSE) == XML_STATUS_ERROR &&
        XML_GetErrorCode(parser) == XML_ERROR_NO_MEMORY)
        memory_note_failure();
}

/* Such as Windows-1252. The names that matter here are in ASCII. */
static int XMLCALL read_as_latin1(void *data, const char *name, XML_Encoding *encoding) {
    (void)data, (void)name;
    for (int byte = 0; byte < 256; byte++)
        encoding->map[byte] = byte;
    return XML_STATUS_OK;
}

/* Damage is for GDAL to report, when it reads the features. */
void embedded_add_gml(const struct dataset *dataset, OGRLayerH layer, struct labels *labels) {
    struct gml_reader gml = {.names = {.dataset = dataset, .labels = labels}, .layer = layer};
    const size_t first = labels->count;
    XML_Parser parser = XML_ParserCreate(NULL);
    if (!parser) {
        memory_note_failure();
        return;
    }
    XML_SetUserData(parser, &gml);
    XML_SetElementHandler(parser, on_start, on_end);
    XML_SetUnknownEncodingHandler(parser, read_as_latin1, NULL);
    read_in_pieces(dataset, parse_xml, parser);
    XML_ParserFree(parser);
    mark_as_of_features(labels, first);
    text_free(&gml.names.last);
}

/* ---- GeoPackage ---- */

/* Each geometry repeats its layer's SRS. Where all agree on another, the layer has been relabelled;
 * where they differ, features of another layer have been added. */
void embedded_add_geopackage(const struct dataset *dataset, OGRLayerH layer,
                             struct labels *labels) {
    struct text query = {0};
    const size_t first = labels->count;
    text_add(&query, "WITH used AS (SELECT DISTINCT ST_SRID(");
    text_add_quoted(&query, gdal.OGR_L_GetGeometryColumn(layer), '"', "\"\"");
    text_add(&query, ") AS id FROM ");
    text_add_quoted(&query, gdal.OGR_L_GetName(layer), '"', "\"\"");
    text_add(&query, ") SELECT definition FROM gpkg_spatial_ref_sys, used WHERE srs_id = id"
                     " AND id > 0 AND (SELECT count(*) FROM used WHERE id > 0) > 1");
    OGRLayerH rows = gdal.GDALDatasetExecuteSQL(dataset->handle, text_string(&query), NULL, NULL);
    while (rows) {
        OGRFeatureH row = gdal.OGR_L_GetNextFeature(rows);
        if (!row)
            break;
        add_name(labels, N_("a geometry's SRS"), gdal.OGR_F_GetFieldAsString(row, 0));
        gdal.OGR_F_Destroy(row);
    }
    if (rows)
        gdal.GDALDatasetReleaseResultSet(dataset->handle, rows);
    mark_as_of_features(labels, first);
    text_free(&query);
}
