#include "formats/gis/formats.h"

#include "adapters/system/file.h"
#include "formats/gis/gis.h"

#include <string.h>
#include <strings.h>

static const struct gis_format formats[] = {
    {"gpkg", "GPKG", "GeoPackage", .for_vectors = true, .holds_layers = true, .holds_ids = true,
     .holds_metadata = true},
    {"shp", "ESRI Shapefile", "a Shapefile", .is_read_with_prj = true, .for_vectors = true,
     .has_one_type = true},
    {"geojson|json", "GeoJSON", "GeoJSON", .for_vectors = true, .label = LABEL_WGS84,
     .holds_ids = true},
    {"kml|kmz", "LIBKML", "KML", .for_vectors = true, .label = LABEL_WGS84, .holds_layers = true},
    {"dxf", "DXF", "DXF", .needs_geometry = true, .for_vectors = true, .label = LABEL_NONE},
    {"tab", "MapInfo File", "MapInfo", .for_vectors = true, .is_flat = true, .needs_bounds = true},
    {"mif", "MapInfo File", "MapInfo", .for_vectors = true, .is_flat = true},
    {"fgb", "FlatGeobuf", "FlatGeobuf", .layer_option = "SPATIAL_INDEX=NO", .needs_geometry = true,
     .for_vectors = true},
    {"gml", "GML", "GML", .for_vectors = true, .holds_layers = true},
    {"csv", "CSV", "CSV", .layer_option = "GEOMETRY=AS_WKT", .for_vectors = true,
     .is_read_with_prj = true, .label = LABEL_NONE},
    {"tif|tiff", "GTiff", "GeoTIFF", .for_rasters = true, .holds_metadata = true},
    {"img", "HFA", "Erdas Imagine", .for_rasters = true, .holds_metadata = true},
    {"png", "PNG", "PNG", .for_rasters = true}};

const struct gis_format *format_for(const char *path, bool is_raster, struct message *error) {
    struct text known = {0};
    const struct gis_format *found = NULL;
    for (const struct gis_format *format = formats; format < formats + COUNT(formats); format++) {
        if (!(is_raster ? format->for_rasters : format->for_vectors))
            continue;
        found = path_has_extension(path, format->extensions) ? format : found;
        text_printf(&known, " .%.*s", (int)strcspn(format->extensions, "|"), format->extensions);
    }
    if (!found)
        error_set(error, SGB_BAD_ARGUMENT, "?",
                  "%s: the name of a file for %s must end with one of%s", path,
                  is_raster ? "a raster" : "features", text_string(&known));
    text_free(&known);
    return found;
}

bool format_check_label(const struct gis_format *format, const sgb_end *end,
                        struct message *error) {
    if (format->label == LABEL_WGS84 &&
        !(end->kind == SGB_GEOGRAPHIC && end->modern && end->prime_meridian == 0))
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "programs read %s as latitude and longitude on WGS 84, so %s would land in the "
                    "wrong place: give --to sirgas2000, or write a .gpkg",
                    format->title, end->label);
    return true;
}

bool is_a_gis_name(const char *path) {
    return path_has_extension(path, "gpkg|shp|kml|kmz|dxf|mif|fgb|gml|tif|tiff|img");
}

/* UTF-16 has NULs too, in every other byte of its plain letters. */
static bool is_binary(const char *head, size_t length) {
    const bool has_a_mark =
        length >= 2 && (memcmp(head, "\xFF\xFE", 2) == 0 || memcmp(head, "\xFE\xFF", 2) == 0);
    const bool alternates =
        length >= 4 && !head[0] == !head[2] && !head[1] == !head[3] && !head[0] != !head[1];
    return memchr(head, '\0', length) && !has_a_mark && !alternates;
}

/* The pixels of such a raster may be any bytes at all. */
static bool has_a_header_beside(const char *path) {
    static const struct {
        const char *extensions, *header, *word;
    } kinds[] = {{"dat|img|raw|bin|bsq|bil|bip", "hdr", "ENVI"},
                 {"bsq|bil|bip|flt", "hdr", "nrows"},
                 {"sdat", "sgrd", "CELLSIZE"},
                 {"rst", "rdc", "Idrisi"}};
    for (size_t i = 0; i < COUNT(kinds); i++) {
        char header[PATH_MAX], head[1024] = "";
        const bool has_one = path_has_extension(path, kinds[i].extensions) &&
                             path_find_beside(path, kinds[i].header, header);
        if (has_one && file_peek(header, head, sizeof head - 1) && strcasestr(head, kinds[i].word))
            return true;
    }
    return false;
}

/* Tables have been given most of these extensions too, so the first word counts. */
bool is_a_gis_file(const char *path) {
    static const struct {
        const char *extensions, *start;
    } texts[] = {{"dxf|shp|gpkg|tif|tiff", ""},
                 {"geojson|json|geojsonl|geojsons|topojson", "{"},
                 {"kml|gml|gpx|vrt|xml", "<"},
                 {"tab", "!table"},
                 {"mif", "version"},
                 {"asc", "ncols"},
                 {"ers", "DatasetHeader"},
                 {"grd", "DSAA"},
                 {"map", "OziExplorer"},
                 {"pdf", "%PDF"}};
    char head[512] = "";
    const size_t length = path ? file_peek(path, head, sizeof head - 1) : 0;
    const char *first = head + strspn(head, "\xEF\xBB\xBF \t\r\n");
    if (strstr(head, "<VRTDataset") || strstr(head, "<OGRVRTDataSource"))
        return true;
    for (size_t i = 0; length && i < COUNT(texts); i++)
        if (path_has_extension(path, texts[i].extensions) &&
            strncasecmp(first, texts[i].start, strlen(texts[i].start)) == 0)
            return true;
    return is_binary(head, length) || (length && has_a_header_beside(path)) ||
           (path && length == 0 && path_has_extension(path, "gdb"));
}
