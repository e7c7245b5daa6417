#include "formats/gis/arcgis.h"

#include "formats/gis/geotransform.h"

static const char *xml_of(const struct dataset *input) {
    const char *const *xml = (const char *const *)gdal.GDALGetMetadata(input->handle, "xml:ESRI");
    return xml && xml[0] ? xml[0] : "";
}

/* An empty list is written as one tag, with no closing one. */
bool arcgis_has_points(const struct dataset *input) {
    return strstr(xml_of(input), "</SourceGCPs>");
}

/* `how` says what about the georeference cannot be used. */
static bool refuse(const struct dataset *input, const struct message *how, struct message *error) {
    return FAIL(error, SGB_BAD_DATA, "arcgis-georeference-unusable",
                "%p was georeferenced by ArcGIS, in an .aux.xml, %p. In ArcGIS, save it as a new "
                "raster (Rectify, or Save as New), and convert that",
                AT_FILE(input->path), how);
}

/* The raster's own, or its world file's. GDAL may hide it once it has read the .aux.xml. */
static bool read_geotransform_beneath(const struct dataset *input, double terms[6]) {
    GDALDatasetH bare = dataset_open_bare(input);
    const bool has_one = bare && geotransform_read(bare, terms);
    dataset_close_bare(bare);
    return has_one;
}

bool arcgis_check_no_correction(const struct dataset *input, struct message *error) {
    double terms[6];
    if (strstr(xml_of(input), "</CoeffX>") && read_geotransform_beneath(input, terms))
        return refuse(input, PHRASE("by a formula with no control points"), error);
    return true;
}

/* ---- The links ---- */

static const CPLXMLNode *next_number(const CPLXMLNode *node) {
    while (node && !(node->eType == CXT_Element && strcmp(node->pszValue, "Double") == 0))
        node = node->psNext;
    return node;
}

static const CPLXMLNode *first_number(CPLXMLNode *xform, const char *list) {
    const CPLXMLNode *node = gdal.CPLGetXMLNode(xform, list);
    return node ? next_number(node->psChild) : NULL;
}

static size_t count_numbers(const CPLXMLNode *number) {
    size_t count = 0;
    for (; number; number = next_number(number->psNext))
        count++;
    return count;
}

/* NaN for what is no number. */
static double number_in(const char *text) {
    char *end = NULL;
    const double value = gdal.CPLStrtod(text, &end);
    return end > text && end[strspn(end, " \t\r\n")] == '\0' ? value : NAN;
}

/* Returns the number after the two. */
static const CPLXMLNode *read_pair(const CPLXMLNode *number, double pair[2]) {
    for (int axis = 0; axis < 2; axis++) {
        pair[axis] = number_in(gdal.CPLGetXMLValue(number, NULL, ""));
        number = next_number(number->psNext);
    }
    return number;
}

/* Each point's `pixel` is left in the raster's earlier coordinates. */
static bool read_links(const struct dataset *input, CPLXMLNode *xform, struct sheet *sheet,
                       struct message *error) {
    const CPLXMLNode *source = first_number(xform, "SourceGCPs");
    const CPLXMLNode *target = first_number(xform, "TargetGCPs");
    const size_t numbers = count_numbers(source);
    if (numbers < 6 || numbers % 2 || numbers != count_numbers(target))
        return refuse(input, PHRASE("but not by one list of three or more control points"), error);
    sheet->points = calloc(numbers / 2, sizeof *sheet->points);
    if (!sheet->points)
        return FAIL_MEMORY(error);
    sheet->count = numbers / 2;
    for (size_t i = 0; i < sheet->count; i++) {
        sheet->points[i].name = "";
        source = read_pair(source, sheet->points[i].pixel);
        target = read_pair(target, sheet->points[i].ground);
    }
    return true;
}

/* ---- From the earlier coordinates to pixels ---- */

static double tag_of(const struct dataset *input, const char *name) {
    const char *value = gdal.GDALGetMetadataItem(input->handle, name, NULL);
    return value ? gdal.CPLStrtod(value, NULL) : 0;
}

static bool has_a_paper_size(const struct dataset *input) {
    enum { INCHES = 2, CENTIMETRES = 3 };
    const double unit = tag_of(input, "TIFFTAG_RESOLUTIONUNIT");
    return (unit == INCHES || unit == CENTIMETRES) && tag_of(input, "TIFFTAG_XRESOLUTION") > 0 &&
           tag_of(input, "TIFFTAG_YRESOLUTION") > 0;
}

static bool counts_rows_downwards(const struct sheet *sheet) {
    double sum = 0;
    for (size_t i = 0; i < sheet->count; i++)
        sum += sheet->points[i].pixel[1];
    return sum > 0;
}

/* ArcGIS places a raster by its geotransform; a scan that has none by its size on paper, from the
 * lower left corner; and any other by its pixels, mostly with negative rows. */
static void find_earlier_geotransform(const struct dataset *input, const struct sheet *sheet,
                                      double terms[6]) {
    if (geotransform_read(input->handle, terms) || read_geotransform_beneath(input, terms))
        return;
    memset(terms, 0, 6 * sizeof *terms);
    if (has_a_paper_size(input)) {
        terms[1] = 1 / tag_of(input, "TIFFTAG_XRESOLUTION");
        terms[5] = -1 / tag_of(input, "TIFFTAG_YRESOLUTION");
        terms[3] = -terms[5] * sheet->size[1];
    } else {
        terms[1] = 1;
        terms[5] = counts_rows_downwards(sheet) ? 1 : -1;
    }
}

static bool is_on_the_raster(const struct sheet *sheet, const double pixel[2]) {
    const double reach = 0.55; /* from the middle: a point may be picked just beyond an edge */
    return fabs(pixel[0] / sheet->size[0] - 0.5) <= reach &&
           fabs(pixel[1] / sheet->size[1] - 0.5) <= reach;
}

/* False when a point falls off the raster. */
static bool turn_into_pixels(const struct dataset *input, struct sheet *sheet) {
    double earlier[6], inverse[6];
    find_earlier_geotransform(input, sheet, earlier);
    if (!gdal.GDALInvGeoTransform(earlier, inverse))
        return false;
    for (size_t i = 0; i < sheet->count; i++) {
        double *pixel = sheet->points[i].pixel;
        gdal.GDALApplyGeoTransform(inverse, pixel[0], pixel[1], &pixel[0], &pixel[1]);
        if (!is_on_the_raster(sheet, pixel))
            return false;
    }
    return true;
}

static bool read_srs(const struct dataset *input, const CPLXMLNode *xform,
                     OGRSpatialReferenceH *srs, struct message *error) {
    char *wkt = (char *)gdal.CPLGetXMLValue(xform, "SpatialReference.WKT", NULL);
    if (!wkt)
        return true;
    *srs = gdal.OSRNewSpatialReference(NULL);
    if (gdal.OSRImportFromWkt(*srs, &wkt) != OGRERR_NONE)
        return refuse(input, PHRASE("in a CRS that cannot be read"), error);
    return true;
}

static bool read_xform(const struct dataset *input, CPLXMLNode *xform, struct sheet *sheet,
                       OGRSpatialReferenceH *srs, struct message *error) {
    if (!read_links(input, xform, sheet, error))
        return false;
    if (!turn_into_pixels(input, sheet))
        return refuse(input,
                      PHRASE("by control points that do not lie on the image. If it had a world "
                             "file, put that back beside it"),
                      error);
    return read_srs(input, xform, srs, error);
}

bool arcgis_read_points(const struct dataset *input, struct sheet *sheet, OGRSpatialReferenceH *srs,
                        struct message *error) {
    CPLXMLNode *tree = gdal.CPLParseXMLString(xml_of(input));
    CPLXMLNode *xform = gdal.CPLGetXMLNode(tree, "=GeodataXform");
    const bool ok = read_xform(input, xform, sheet, srs, error);
    gdal.CPLDestroyXMLNode(tree);
    return ok;
}
