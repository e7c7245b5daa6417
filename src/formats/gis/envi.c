#include "formats/gis/envi.h"

#include "adapters/system/path.h"
#include "core/base/name.h"
#include "core/naming/datum_words.h"
#include "formats/gis/likeness.h"
#include "formats/gis/stated.h"

#define ITS_HEADER N_("its header")

enum { MOST_HEADER_BYTES = 1 << 24 };

/* Free it with VSIFree. */
static char *read_header(const struct dataset *dataset) {
    GByte *content = NULL;
    char **files = gdal.GDALGetFileList(dataset->handle);
    for (char **file = files; file && *file && !content; file++)
        if (path_has_extension(*file, "hdr") &&
            !gdal.VSIIngestFile(NULL, *file, &content, NULL, MOST_HEADER_BYTES))
            content = NULL;
    gdal.CSLDestroy(files);
    return (char *)content;
}

/* Adds what stands between the braces of "name = {...}". */
static void add_value(const char *header, const char *name, struct text *value) {
    for (const char *line = header; *line; line += strcspn(line, "\r\n")) {
        line += strspn(line, " \t\r\n");
        if (strncasecmp(line, name, strlen(name)) != 0)
            continue;
        const char *start = line + strlen(name);
        start += strspn(start, " \t={");
        text_add_bytes(value, start, strcspn(start, "}"));
        return;
    }
}

static bool is_a_name(const char *field) {
    const bool is_a_number = field[strspn(field, "0123456789+-.eE")] == '\0';
    return !is_a_number && !strchr(field, '=') && !name_among(field, "north|south");
}

/* The datum is the first name after the first field, in both of these:
 *   map info = {projection, six numbers, [zone, hemisphere,] datum, units=...}
 *   projection info = {a code, numbers, datum, the projection's name, units=...} */
static void add_datum_of(const char *header, const char *name, struct text *datum) {
    struct text value = {0};
    add_value(header, name, &value);
    char **fields = gdal.CSLTokenizeString2(text_string(&value), ",",
                                            CSLT_STRIPLEADSPACES | CSLT_STRIPENDSPACES);
    for (int i = 1; fields && fields[0] && fields[i] && !datum->length; i++)
        if (is_a_name(fields[i]))
            text_add(datum, fields[i]);
    gdal.CSLDestroy(fields);
    text_free(&value);
}

/* GDAL prefers this WKT to the rest of the header, if it can read it. */
static bool has_readable_wkt(const char *header) {
    struct text value = {0};
    add_value(header, "coordinate system string", &value);
    char *wkt = value.data;
    OGRSpatialReferenceH srs = gdal.OSRNewSpatialReference(NULL);
    const bool is_readable = value.length && gdal.OSRImportFromWkt(srs, &wkt) == OGRERR_NONE;
    gdal.OSRRelease(srs);
    text_free(&value);
    return is_readable;
}

static void add_on_datum(struct labels *labels, OGRSpatialReferenceH srs, const sgb_end *end) {
    OGRSpatialReferenceH datum = gdal.OSRNewSpatialReference(NULL), moved = gdal.OSRClone(srs);
    gdal.OSRSetFromUserInput(datum, end->geographic_wkt);
    gdal.OSRCopyGeogCSFrom(moved, datum);
    if (gdal.OSRIsProjected(moved))
        gdal.OSRSetProjCS(moved, "unnamed");
    stated_add_srs(labels, STATES_ALL, ITS_HEADER, moved, NULL);
    gdal.OSRRelease(datum);
    gdal.OSRRelease(moved);
}

static void add_by_name(const char *header, OGRSpatialReferenceH srs, struct labels *labels) {
    struct text datum = {0};
    add_datum_of(header, "map info", &datum);
    add_datum_of(header, "projection info", &datum);
    const struct system *system = system_of_datum_words(text_string(&datum));
    sgb_route *route = system ? likeness_open(system->name, NULL, NULL) : NULL;
    if (route)
        add_on_datum(labels, srs, sgb_route_source(route));
    else
        stated_add_srs(labels, STATES_PROJECTION, ITS_HEADER, srs, text_string(&datum));
    sgb_route_close(route);
    text_free(&datum);
}

void envi_add_label(const struct dataset *dataset, OGRSpatialReferenceH srs,
                    struct labels *labels) {
    char *header = read_header(dataset);
    if (header && has_readable_wkt(header))
        stated_add_srs(labels, STATES_ALL, ITS_HEADER, srs, NULL);
    else
        add_by_name(header ? header : "", srs, labels);
    gdal.VSIFree(header);
}
