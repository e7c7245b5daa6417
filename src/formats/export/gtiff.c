/* PROJ's Geodetic TIFF grid. */
#include "adapters/stored/tiff.h"
#include "adapters/system/file.h"
#include "core/base/markup.h"
#include "formats/export/export.h"

#include <stdlib.h>
#include <string.h>

static uint16_t epsg_code(const sgb_end *end) {
    const char *code = end->crs;
    return (uint16_t)(strncmp(code, "EPSG:", 5) == 0 ? strtol(code + 5, NULL, 10) : 0);
}

static void add_item(struct text *xml, const char *name, const char *value) {
    text_printf(xml, "<Item name=\"%s\">", name);
    add_escaped(xml, value);
    text_add(xml, "</Item>\n");
}

static void describe_bands(struct text *xml, const sgb_route *route) {
    static const char *const names[] = {"latitude_offset", "longitude_offset",
                                        "latitude_offset_accuracy", "longitude_offset_accuracy"};
    const sgb_end *target = sgb_route_target(route);
    struct text value = {0};
    text_add(xml, "<GDALMetadata>\n");
    add_item(xml, "TYPE", "HORIZONTAL_OFFSET");
    add_item(xml, "area_of_use", "Brazil - onshore and offshore, within the grid");
    if (epsg_code(target))
        text_printf(&value, "%d", epsg_code(target));
    else
        text_add(&value, target->geographic_wkt);
    add_item(xml, epsg_code(target) ? "target_crs_epsg_code" : "target_crs_wkt",
             text_string(&value));
    text_free(&value);
    for (int band = 0; band < GRID_BANDS; band++)
        text_printf(xml,
                    "<Item name=\"DESCRIPTION\" sample=\"%d\" role=\"description\">%s</Item>\n"
                    "<Item name=\"UNITTYPE\" sample=\"%d\" role=\"unittype\">%s</Item>\n",
                    band, names[band], band, band < GRID_SIGMA_N ? "arc-second" : "metre");
    text_add(xml, "<Item name=\"positive_value\" sample=\"1\">east</Item>\n</GDALMetadata>");
}

/* GeoTIFF has no room for another authority's code, so such a CRS goes by name and ellipsoid. */
static void set_geo_keys(TIFF *file, const sgb_end *end) {
    uint16_t code = epsg_code(end);
    struct text names = {0};
    text_printf(&names, "GCS Name = %.100s|Datum = %.100s|Ellipsoid = %s|Primem = Greenwich||",
                end->title, end->datum_name, end->ellipsoid_name);
    const double figure[] = {end->semi_major_axis, end->semi_major_axis * (1 - end->flattening)};
    const uint16_t keys[][4] = {{1, 1, 0, code ? 3 : 9},
                                {KEY_MODEL, 0, 1, MODEL_GEOGRAPHIC},
                                {KEY_RASTER, 0, 1, PIXEL_IS_POINT},
                                {KEY_CRS, 0, 1, code ? code : USER_DEFINED},
                                {KEY_CITATION, TAG_GEO_TEXT, (uint16_t)names.length, 0},
                                {KEY_DATUM, 0, 1, USER_DEFINED},
                                {KEY_ANGLE_UNIT, 0, 1, UNIT_DEGREE},
                                {KEY_ELLIPSOID, 0, 1, USER_DEFINED},
                                {KEY_SEMI_MAJOR, TAG_GEO_DOUBLES, 1, 0},
                                {KEY_SEMI_MINOR, TAG_GEO_DOUBLES, 1, 1}};
    TIFFSetField(file, TAG_GEO_KEYS, 4 * (keys[0][3] + 1), keys);
    if (!code) {
        TIFFSetField(file, TAG_GEO_DOUBLES, 2, figure);
        TIFFSetField(file, TAG_GEO_TEXT, text_string(&names));
    }
    text_free(&names);
}

static bool write_grid(TIFF *file, const struct sampled *sampled, const char *xml) {
    static const TIFFFieldInfo tags[] = {{TAG_PIXEL_SCALE, TIFF_VARIABLE, TIFF_VARIABLE,
                                          TIFF_DOUBLE, FIELD_CUSTOM, 1, 1, "ModelPixelScale"},
                                         {TAG_TIEPOINT, TIFF_VARIABLE, TIFF_VARIABLE, TIFF_DOUBLE,
                                          FIELD_CUSTOM, 1, 1, "ModelTiepoint"},
                                         {TAG_GEO_KEYS, TIFF_VARIABLE, TIFF_VARIABLE, TIFF_SHORT,
                                          FIELD_CUSTOM, 1, 1, "GeoKeyDirectory"},
                                         {TAG_GEO_DOUBLES, TIFF_VARIABLE, TIFF_VARIABLE,
                                          TIFF_DOUBLE, FIELD_CUSTOM, 1, 1, "GeoDoubleParams"},
                                         {TAG_GEO_TEXT, TIFF_VARIABLE, TIFF_VARIABLE, TIFF_ASCII,
                                          FIELD_CUSTOM, 1, 0, "GeoAsciiParams"},
                                         {TAG_GDAL_METADATA, TIFF_VARIABLE, TIFF_VARIABLE,
                                          TIFF_ASCII, FIELD_CUSTOM, 1, 0, "GDALMetadata"}};
    const struct grid *grid = &sampled->grid;
    const uint32_t rows = (uint32_t)grid->rows, columns = (uint32_t)grid->columns;
    const double step = (grid->area.north - grid->area.south) / (rows - 1);
    const uint16_t extra[GRID_BANDS - 1] = {EXTRASAMPLE_UNSPECIFIED};
    const struct {
        uint32_t tag, value;
    } plain[] = {{TIFFTAG_IMAGEWIDTH, columns},
                 {TIFFTAG_IMAGELENGTH, rows},
                 {TIFFTAG_SAMPLESPERPIXEL, GRID_BANDS},
                 {TIFFTAG_BITSPERSAMPLE, 32},
                 {TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_IEEEFP},
                 {TIFFTAG_PLANARCONFIG, PLANARCONFIG_SEPARATE},
                 {TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK},
                 {TIFFTAG_COMPRESSION, COMPRESSION_ADOBE_DEFLATE},
                 {TIFFTAG_PREDICTOR, PREDICTOR_FLOATINGPOINT},
                 {TIFFTAG_ROWSPERSTRIP, 64}};
    bool ok = TIFFMergeFieldInfo(file, tags, COUNT(tags)) == 0;
    for (size_t i = 0; i < COUNT(plain); i++)
        ok = ok && TIFFSetField(file, plain[i].tag, plain[i].value);
    ok = ok && TIFFSetField(file, TIFFTAG_EXTRASAMPLES, GRID_BANDS - 1, extra) &&
         TIFFSetField(file, TAG_PIXEL_SCALE, 3, (double[]){step, step, 0}) &&
         TIFFSetField(file, TAG_TIEPOINT, 6,
                      (double[]){0, 0, 0, grid->area.west, grid->area.north, 0}) &&
         TIFFSetField(file, TIFFTAG_IMAGEDESCRIPTION, sampled->description.data) &&
         TIFFSetField(file, TIFFTAG_SOFTWARE, "proj-sgb " SGB_VERSION) &&
         TIFFSetField(file, TAG_GDAL_METADATA, xml);
    const sgb_leg *first = sgb_route_leg(sampled->route, 0);
    if (ok && first && first->grid)
        ok =
            TIFFSetField(file, TIFFTAG_COPYRIGHT, "Derived from IBGE's ProGriD grid. CC BY-SA 4.0");
    if (ok)
        set_geo_keys(file, sgb_route_source(sampled->route));
    float *line = malloc(columns * sizeof *line);
    for (uint32_t n = 0; ok && line && n < rows * GRID_BANDS; n++) {
        for (size_t column = 0; column < columns; column++)
            line[column] = grid->nodes[(size_t)(n % rows) * columns + column][n / rows];
        ok = TIFFWriteScanline(file, line, n % rows, (uint16_t)(n / rows)) == 1;
    }
    ok = ok && line && TIFFFlush(file);
    free(line);
    return ok;
}

bool export_gtiff(const struct sampled *sampled, const char *path, struct message *error) {
    struct atomic_file output;
    if (!atomic_open(&output, path, true, error))
        return false;
    struct text xml = {0};
    describe_bands(&xml, sampled->route);
    struct message complaint = *PHRASE("out of memory");
    TIFF *file = xml.failed ? NULL : tiff_open(output.fd, path, "wl", &complaint);
    bool ok =
        (file && write_grid(file, sampled, xml.data)) ||
        FAIL(error, SGB_SYSTEM_ERROR, "?", "cannot write %s: %s", path, legacy_text(&complaint));
    if (file)
        TIFFClose(file);
    output.kind = RESULT_SELF_LABELLED;
    ok = ok && atomic_commit(&output, error);
    atomic_abort(&output);
    text_free(&xml);
    return ok;
}
