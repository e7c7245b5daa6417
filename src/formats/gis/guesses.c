#include "formats/gis/guesses.h"

#include "adapters/stored/tiff.h"
#include "adapters/system/disk.h"
#include "core/base/name.h"
#include "core/catalogue/datum.h"
#include "core/naming/datum_words.h"

#include <fcntl.h>
#include <unistd.h>

static bool has_node(OGRSpatialReferenceH srs, const char *node, const char *start) {
    const char *name = gdal.OSRGetAttrValue(srs, node, 0);
    return name && strncmp(name, start, strlen(start)) == 0;
}

/* ---- MapInfo ---- */

/* The second number of "CoordSys Earth Projection 8, 92, ...". 0 where there is none. */
static long find_mapinfo_datum(const char *path) {
    char head[1 << 14] = "";
    VSILFILE *file = gdal.VSIFOpenL(path, "rb");
    if (!file)
        return 0;
    gdal.VSIFReadL(head, 1, sizeof head - 1, file);
    gdal.VSIFCloseL(file);
    const char *clause = strcasestr(head, "CoordSys");
    const char *comma = clause ? clause + strcspn(clause, ",\r\n") : "";
    return *comma == ',' ? strtol(comma + 1, NULL, 10) : 0;
}

/* In a .mif, or in the .tab that places a picture, GDAL takes an unknown number for WGS 84. */
static bool has_an_unknown_mapinfo_datum(const struct dataset *dataset, struct text *words) {
    enum { WGS84 = 104, WGS84_SPHERE = 157, BY_SHIFT = 999, BY_HELMERT = 9999 };
    long number = 0;
    char **files = gdal.GDALGetFileList(dataset->handle);
    for (char **file = files; file && *file && number == 0; file++)
        if (path_has_extension(*file, "mif|tab"))
            number = find_mapinfo_datum(*file);
    gdal.CSLDestroy(files);
    const bool is_understood = number == 0 || number == WGS84 || number == WGS84_SPHERE ||
                               number == BY_SHIFT || number == BY_HELMERT;
    if (!is_understood)
        text_printf(words, "MapInfo %ld", number);
    return !is_understood;
}

/* ---- GeoTIFF ---- */

static void add_citations(const char *path, struct text *citations) {
    struct message complaint = {0};
    size_t length = 0;
    const int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return;
    TIFF *file = tiff_open(fd, path, "r", &complaint);
    const char *text = file ? tiff_tag(file, TAG_GEO_TEXT, TIFF_ASCII, &length) : NULL;
    if (text)
        text_add_bytes(citations, text, length);
    if (file)
        TIFFClose(file);
    close(fd);
}

/* Erdas Imagine writes the code of a zone on WGS 84, and the real datum in words. */
static bool cites_an_old_datum(const struct dataset *dataset, struct text *words) {
    static const char key[] = "Datum = ";
    struct text citations = {0}, name = {0};
    if (strcmp(dataset->driver, "GTiff") == 0)
        add_citations(dataset->gdal_name, &citations);
    const char *at = strstr(text_string(&citations), key);
    if (at)
        text_add_bytes(&name, at + strlen(key), strcspn(at + strlen(key), "|\r\n"));
    const struct system *system = system_of_datum_words(text_string(&name));
    const bool is_old = system && !system->modern;
    if (is_old)
        text_add(words, text_string(&name));
    text_free(&citations);
    text_free(&name);
    return is_old;
}

bool datum_is_a_guess(const struct dataset *dataset, OGRSpatialReferenceH srs, struct text *words) {
    if (dataset->has_a_guessed_datum || has_node(srs, "SPHEROID", "unretrievable"))
        return true;
    if (!has_node(srs, "DATUM", "WGS_1984"))
        return false;
    return has_an_unknown_mapinfo_datum(dataset, words) || cites_an_old_datum(dataset, words);
}

/* ---- An .aux.xml ---- */

void remark_on_relabelling(const struct dataset *dataset, OGRSpatialReferenceH srs,
                           struct messages *remarks) {
    char sidecar[PATH_MAX];
    if (!name_among(dataset->driver, "GTiff|HFA") ||
        !path_printf(sidecar, "%s.aux.xml", dataset->path) || !file_exists(sidecar))
        return;
    GDALDatasetH bare = dataset_open_bare(dataset);
    OGRSpatialReferenceH own = bare ? gdal.GDALGetSpatialRef(bare) : NULL;
    if (own && !gdal.OSRIsLocal(own) && !srs_are_the_same(own, srs))
        WARN(remarks, "aux-xml-overrules-raster",
             "its .aux.xml says %s, which is used, but the raster itself says %s. "
             "If that is right, move the .aux.xml away",
             gdal.OSRGetName(srs), gdal.OSRGetName(own));
    dataset_close_bare(bare);
}
