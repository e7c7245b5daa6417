/* PROJ's Geodetic TIFF grid. */
#include "adapters/stored/tiff.h"
#include "adapters/system/file.h"
#include "core/base/markup.h"
#include "core/base/wording.h"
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

static bool declare_geo_tags(TIFF *file) {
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
    return TIFFMergeFieldInfo(file, tags, COUNT(tags)) == 0;
}

static bool set_layout(TIFF *file, const struct grid *grid) {
    const uint32_t rows = (uint32_t)grid->rows, columns = (uint32_t)grid->columns;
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
    for (size_t i = 0; i < COUNT(plain); i++)
        if (!TIFFSetField(file, plain[i].tag, plain[i].value))
            return false;
    return TIFFSetField(file, TIFFTAG_EXTRASAMPLES, GRID_BANDS - 1, extra);
}

static bool set_position(TIFF *file, const struct grid *grid) {
    const double step = (grid->area.north - grid->area.south) / (double)(grid->rows - 1);
    const double scale[] = {step, step, 0};
    const double tiepoint[] = {0, 0, 0, grid->area.west, grid->area.north, 0};
    if (!TIFFSetField(file, TAG_PIXEL_SCALE, 3, scale))
        return false;
    return TIFFSetField(file, TAG_TIEPOINT, 6, tiepoint);
}

struct notes {
    struct text description, gdal_xml;
};

static bool set_notes(TIFF *file, const sgb_route *route, const struct notes *notes) {
    if (!TIFFSetField(file, TIFFTAG_IMAGEDESCRIPTION, notes->description.data))
        return false;
    if (!TIFFSetField(file, TIFFTAG_SOFTWARE, "proj-sgb " SGB_VERSION))
        return false;
    if (!TIFFSetField(file, TAG_GDAL_METADATA, notes->gdal_xml.data))
        return false;
    const sgb_leg *first = sgb_route_leg(route, 0);
    if (first && first->grid)
        return TIFFSetField(file, TIFFTAG_COPYRIGHT,
                            "Derived from IBGE's ProGriD grid. CC BY-SA 4.0");
    return true;
}

/* `line` has room for a row. */
static bool write_bands(TIFF *file, const struct grid *grid, float *line) {
    for (int band = 0; band < GRID_BANDS; band++)
        for (size_t row = 0; row < grid->rows; row++) {
            for (size_t column = 0; column < grid->columns; column++)
                line[column] = grid->nodes[row * grid->columns + column][band];
            if (TIFFWriteScanline(file, line, (uint32_t)row, (uint16_t)band) != 1)
                return false;
        }
    return TIFFFlush(file);
}

static bool write_grid(TIFF *file, const struct sampled *sampled, const struct notes *notes) {
    const struct grid *grid = &sampled->grid;
    if (!declare_geo_tags(file))
        return false;
    if (!set_layout(file, grid))
        return false;
    if (!set_position(file, grid))
        return false;
    if (!set_notes(file, sampled->route, notes))
        return false;
    set_geo_keys(file, sgb_route_source(sampled->route));
    float *line = malloc(grid->columns * sizeof *line);
    if (!line)
        return false;
    const bool ok = write_bands(file, grid, line);
    free(line);
    return ok;
}

static bool write_file(int fd, const char *path, const struct sampled *sampled,
                       const struct notes *notes, struct message *error) {
    if (notes->description.failed || notes->gdal_xml.failed)
        return FAIL_MEMORY(error);
    /* libtiff replaces these words, for every failure but that of our own memory. */
    struct message complaint = *PHRASE("out of memory");
    TIFF *file = tiff_open(fd, path, "wl", &complaint);
    const bool ok = file && write_grid(file, sampled, notes);
    if (!ok)
        error_set(error, SGB_SYSTEM_ERROR, "cannot-write", "cannot write %p: %p", AT_FILE(path),
                  &complaint);
    if (file)
        TIFFClose(file);
    return ok;
}

bool export_gtiff(const struct sampled *sampled, const char *path, struct message *error) {
    struct atomic_file output;
    if (!atomic_open(&output, path, true, error))
        return false;
    output.kind = RESULT_SELF_LABELLED;
    struct notes notes = {0};
    messages_word(&sampled->description, ENGLISH, &notes.description);
    describe_bands(&notes.gdal_xml, sampled->route);
    bool ok = write_file(output.fd, path, sampled, &notes, error);
    if (ok)
        ok = atomic_commit(&output, error);
    atomic_abort(&output);
    text_free(&notes.description);
    text_free(&notes.gdal_xml);
    return ok;
}
