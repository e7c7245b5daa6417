#include "formats/gis/geopackage.h"

#include "formats/gis/formats.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/sendfile.h>
#include <unistd.h>

/* What a program that crashed had not yet written into the file itself. */
static const char *const parts[] = {"", "-wal", "-journal"};

static bool is_a_database(const char *path) {
    static const char signature[] = "SQLite format 3";
    char head[sizeof signature] = "";
    file_peek(path, head, sizeof head);
    return memcmp(head, signature, sizeof signature) == 0;
}

/* Such a program would go on writing to the file that the result has replaced. */
static bool is_locked_by_another(const char *path) {
    struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    const int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return false;
    const bool is_locked = fcntl(fd, F_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
    close(fd);
    return is_locked;
}

static bool copy_file(const char *from, const char *to) {
    const size_t most_at_once = 1 << 30;
    const int source = open(from, O_RDONLY | O_CLOEXEC);
    if (source < 0)
        return errno == ENOENT;
    const int copy = open(to, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
    ssize_t sent = copy < 0 ? -1 : 1;
    while (sent > 0)
        sent = sendfile(copy, source, NULL, most_at_once);
    close(source);
    const bool is_closed = copy >= 0 && close(copy) == 0;
    return sent == 0 && is_closed;
}

static bool copy_parts(const struct staging *staging, struct message *error) {
    char from[PATH_MAX], to[PATH_MAX];
    for (size_t i = 0; i < COUNT(parts); i++) {
        if (!path_printf(from, "%s%s", staging->target, parts[i]))
            return fail_errno(error, TO_WRITE, staging->target);
        if (!path_printf(to, "%s%s", staging->path, parts[i]))
            return fail_errno(error, TO_WRITE, staging->target);
        if (!copy_file(from, to))
            return fail_errno(error, TO_WRITE, staging->target);
    }
    return true;
}

static OGRLayerH layer_named(const OGRLayerH *layers, const char *name) {
    for (; *layers; layers++)
        if (strcasecmp(gdal.OGR_L_GetName(*layers), name) == 0)
            return *layers;
    return NULL;
}

/* The names of the target's tables, each after a space. */
struct tables {
    struct text *kept;
    struct text foreign; /* of a layer's name and another kind, such as a raster or a view */
    struct text shared;  /* of a layer's name, and of use to the other layers or to the user */
};

static bool holds_rejects(GDALDatasetH copy, const char *name) {
    OGRLayerH layer = gdal.GDALDatasetGetLayerByName(copy, name);
    return layer && gdal.GDALGetMetadataItem(layer, REJECTS_MARK, NULL);
}

/* A table such as layer_styles serves all the layers. Rejects replace only earlier rejects. */
static void sort_table(GDALDatasetH copy, const struct newcomers *newcomers, const char *name,
                       const char *kind, struct tables *tables) {
    OGRLayerH layer = layer_named(newcomers->layers, name);
    const bool has_geometry = layer && gdal.OGR_L_GetGeomType(layer) != wkbNone;
    if (!layer)
        text_printf(tables->kept, " '%s'", name);
    else if (strcmp(kind, has_geometry ? "features" : "attributes") != 0)
        text_printf(&tables->foreign, " '%s'", name);
    else if (!has_geometry || (newcomers->are_rejects && !holds_rejects(copy, name)))
        text_printf(&tables->shared, " '%s'", name);
}

static bool sort_tables(GDALDatasetH copy, const struct newcomers *newcomers,
                        struct tables *tables) {
    static const char query[] =
        "SELECT name, coalesce((SELECT data_type FROM gpkg_contents"
        " WHERE type = 'table' AND lower(table_name) = lower(name)), type)"
        " FROM sqlite_master WHERE type IN ('table', 'view') AND name NOT GLOB 'gpkg_*'"
        " AND name NOT GLOB 'rtree_*' AND name NOT GLOB 'sqlite_*' ORDER BY name";
    gdal_clear();
    OGRLayerH rows = gdal.GDALDatasetExecuteSQL(copy, query, NULL, NULL);
    while (rows) {
        OGRFeatureH row = gdal.OGR_L_GetNextFeature(rows);
        if (!row)
            break;
        sort_table(copy, newcomers, gdal.OGR_F_GetFieldAsString(row, 0),
                   gdal.OGR_F_GetFieldAsString(row, 1), tables);
        gdal.OGR_F_Destroy(row);
    }
    if (rows)
        gdal.GDALDatasetReleaseResultSet(copy, rows);
    return gdal_complaint.level < CE_Failure;
}

static bool check_tables(const char *target, const struct newcomers *newcomers,
                         const struct tables *tables, struct message *error) {
    if (tables->foreign.length)
        return FAIL(error, SGB_BAD_ARGUMENT, "would-replace-a-table",
                    "the result would replace%s in %p, which is another kind of table: give the "
                    "result another name",
                    tables->foreign.data, AT_FILE(target));
    if (!tables->kept->length)
        return true;
    if (tables->shared.length && newcomers->are_rejects)
        return FAIL(error, SGB_BAD_ARGUMENT, "rejects-would-replace-a-layer",
                    "the rejected features would replace%s in %p: give --rejects another file",
                    tables->shared.data, AT_FILE(target));
    if (tables->shared.length)
        return FAIL(error, SGB_BAD_ARGUMENT, "would-replace-a-shared-table",
                    "the result would replace%s in %p, which its other layers may need: give the "
                    "result another name, or choose a layer with %p",
                    tables->shared.data, AT_FILE(target), PARTIAL_REMEDY("--layer", "NAME"));
    if (is_locked_by_another(target))
        return FAIL(error, SGB_SYSTEM_ERROR, "open-in-another-program",
                    "%p is open in another program, whose changes to its other layers would be "
                    "lost: close it there, or give the result another name",
                    AT_FILE(target));
    return true;
}

static bool check_copy(const struct staging *staging, const struct newcomers *newcomers,
                       GDALDatasetH copy, struct text *kept, struct message *error) {
    struct tables tables = {.kept = kept};
    bool ok = copy && sort_tables(copy, newcomers, &tables);
    if (ok)
        ok = check_tables(staging->target, newcomers, &tables, error);
    else
        error_set(error, SGB_BAD_DATA, "would-replace-a-database",
                  "%p is a database that cannot be read as a GeoPackage, so what it holds would be "
                  "lost: give the result another name. %s",
                  AT_FILE(staging->target), gdal_complaint.message);
    if (!ok)
        message_attach(error,
                       newcomers->are_rejects ? REJECT_INTO_A_GEOPACKAGE : WRITE_A_GEOPACKAGE);
    text_free(&tables.foreign);
    text_free(&tables.shared);
    return ok;
}

bool geopackage_open_copy(const struct staging *staging, const struct newcomers *newcomers,
                          GDALDatasetH *copy, struct text *kept, struct message *error) {
    if (!is_a_database(staging->target))
        return true;
    if (!copy_parts(staging, error))
        return false;
    gdal_clear();
    *copy = gdal.GDALOpenEx(staging->path, GDAL_OF_VECTOR | GDAL_OF_UPDATE,
                            (const char *const[]){"GPKG", NULL}, NULL, NULL);
    if (!check_copy(staging, newcomers, *copy, kept, error))
        return false;
    if (kept->length)
        return true;
    gdal.GDALClose(*copy);
    *copy = NULL;
    if (remove(staging->path) != 0)
        return fail_errno(error, TO_WRITE, staging->target);
    return true;
}
