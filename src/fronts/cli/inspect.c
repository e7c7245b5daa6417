/* sgb inspect. */
#include "adapters/system/file.h"
#include "formats/gis/gis.h"
#include "formats/workbook/workbook.h"
#include "fronts/cli/command.h"
#include "fronts/inspect/layers.h"
#include "fronts/inspect/show.h"
#include "fronts/inspect/tables.h"

#include <fts.h>

/* In a folder, only these are opened. The other files of a Shapefile or a raster are not among
 * them. */
#define SOUGHT                                                                                     \
    "shp|gpkg|dxf|dgn|kml|kmz|geojson|gml|gpx|fgb|tab|mif|sqlite|zip|tif|tiff|img|jp2|ecw|asc|"    \
    "ers|bil|rst|sdat|vrt|xlsx|xlsm|ods|xls|csv|tsv|txt|xyz"
#define PICTURES "png|jpg|jpeg|bmp|gif"

struct inspection {
    bool as_json, follows_references, has_failed;
    size_t files, troubled;
};

static bool has_a_world_file(const char *path) {
    static const char *const extensions[] = {"wld", "pgw", "pngw", "jgw", "jpgw", "bpw", "gfw"};
    char beside[PATH_MAX];
    bool found = path_printf(beside, "%s.aux.xml", path) && file_has_content(beside);
    for (size_t i = 0; i < COUNT(extensions); i++)
        found = found || path_find_beside(path, extensions[i], beside);
    return found;
}

static bool is_sought(const char *path) {
    const bool is_hidden = *path_name(path) == '.' || strncmp(path_name(path), "~$", 2) == 0;
    return !is_hidden && (path_has_extension(path, SOUGHT) ||
                          (path_has_extension(path, PICTURES) && has_a_world_file(path)));
}

/* So that `sgb inspect *` reports a Shapefile once. */
static bool is_a_sidecar(const char *path) {
    struct namesakes namesakes = {0};
    namesakes_find(&namesakes, path);
    const bool has_an_owner = namesakes_owner_of_main(&namesakes);
    namesakes_free(&namesakes);
    return has_an_owner || strstr(path, ".aux.xml") || strstr(path, ".shp.xml") ||
           strstr(path, PROVENANCE_SUFFIX) || path_has_extension(path, "ovr|msk");
}

static void print(struct inspection *inspection, const struct finding *finding) {
    struct text out = {0};
    text_add(&out, inspection->as_json ? inspection->files ? ",\n " : "["
                   : inspection->files ? "\n"
                                       : "");
    (inspection->as_json ? finding_show_json : finding_show)(finding, &out);
    inspection->has_failed |= finish_with(&out, NULL) != EXIT_DONE;
    inspection->files++;
    inspection->troubled += finding->problems.length > 0;
}

/* A file that was named is always reported. One in a folder is passed over if it holds no
 * coordinates. */
static void inspect_file(struct inspection *inspection, const char *path, bool was_named) {
    struct finding finding = finding_begin(path);
    finding.follows_references = inspection->follows_references;
    struct message why;
    bool ok = true;
    if (path_has_extension(path, "prj|wkt"))
        inspect_crs_file(&finding);
    else
        ok = (!is_a_workbook(path) && is_a_gis_file(path) ? inspect_layers
                                                          : inspect_tables)(&finding, &why);
    if (!ok || (was_named && finding.pieces == 0))
        add_line_once(&finding.problems, "%s",
                      ok ? "no coordinates were found in it" : legacy_text(&why));
    inspection->has_failed |= !ok && why.status == SGB_SYSTEM_ERROR;
    if (finding.pieces || was_named || (!ok && !path_has_extension(path, "zip|txt|sqlite")))
        print(inspection, &finding);
    finding_free(&finding);
}

static int by_name(const FTSENT **a, const FTSENT **b) {
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

static int run_inspect(const struct arguments *arguments) {
    struct inspection inspection = {.as_json = option(arguments, "json"),
                                    .follows_references = option(arguments, "follow-references")};
    for (char **operand = arguments->operands; *operand; operand++) {
        FTS *tree = fts_open((char *[]){*operand, NULL}, FTS_LOGICAL | FTS_NOCHDIR, by_name);
        inspection.has_failed |= !tree;
        for (FTSENT *entry; tree && (entry = fts_read(tree));) {
            const bool was_named = entry->fts_level == FTS_ROOTLEVEL,
                       is_a_geodatabase =
                           entry->fts_info == FTS_D && path_has_extension(entry->fts_path, "gdb");
            if (is_a_geodatabase || (!was_named && entry->fts_name[0] == '.'))
                fts_set(tree, entry, FTS_SKIP);
            if (entry->fts_info == FTS_DNR || entry->fts_info == FTS_NS ||
                entry->fts_info == FTS_ERR) {
                note("error: cannot read %s: %s", entry->fts_path, strerror(entry->fts_errno));
                inspection.has_failed = true;
            } else if (is_a_geodatabase ||
                       (entry->fts_info == FTS_F &&
                        (was_named ? arguments->operand_count == 1 || !is_a_sidecar(entry->fts_path)
                                   : is_sought(entry->fts_path)))) {
                inspect_file(&inspection, entry->fts_path, was_named);
            }
        }
        if (tree)
            fts_close(tree);
    }
    struct text end = {0};
    text_add(&end, !inspection.as_json ? "" : inspection.files ? "]\n" : "[]\n");
    const int status = finish_with(&end, NULL);
    note("files: %zu; with problems: %zu", inspection.files, inspection.troubled);
    return inspection.has_failed ? EXIT_FAILED : status;
}

const struct command inspect_command = {
    .name = "inspect",
    .summary = "Tell which datum each file is on, what is wrong, and how to convert it",
    .usage = "FILE|FOLDER... [--json]",
    .flags = {(const struct flag[]){
        {"json", .help = "print a list, with path, datum and problems for each file"},
        {"follow-references", .help = "let a file, such as a VRT, read others outside its folder"},
        {0}}},
    .details =
        "Reads vector files, rasters, workbooks and text tables, and changes none. A folder is "
        "searched\n"
        "with all that is under it. In a command, a word in capitals is for you to fill in.\n"
        "Problems in the files do not change the exit status.\n\n"
        "Example:\n  sgb inspect acervo/\n",
    .least_operands = 1,
    .most_operands = INT_MAX,
    .run = run_inspect,
};
