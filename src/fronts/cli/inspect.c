/* sgb inspect. */
#include "adapters/system/family.h"
#include "adapters/system/file.h"
#include "fronts/cli/command.h"
#include "fronts/inspect/layers.h"
#include "fronts/inspect/show.h"
#include "fronts/inspect/tables.h"

#include <fts.h>
#include <string.h>

struct inspection {
    bool as_json, follows_references, has_failed;
    size_t files, troubled;
};

/* Whether an .aux.xml or a world file may put the picture on the map. */
static bool is_placed(const char *path) {
    char aux[PATH_MAX];
    if (path_printf(aux, "%s.aux.xml", path) && file_has_content(aux))
        return true;
    bool has_a_world_file = false;
    struct namesakes namesakes = {0};
    namesakes_find(&namesakes, path);
    for (const char *other = NULL; (other = namesakes_next(&namesakes, other));)
        if (path_has_extension(other, "wld") ||
            path_has_extension(other, path_format(path)->world_files))
            has_a_world_file = true;
    namesakes_free(&namesakes);
    return has_a_world_file;
}

/* In a folder, only these are opened. */
static bool is_sought(const char *path) {
    const struct file_format *format = path_format(path);
    const bool is_hidden = *path_name(path) == '.' || strncmp(path_name(path), "~$", 2) == 0;
    if (is_hidden || format->sought == NOT_SOUGHT ||
        path_has_extension(path, format->generic_extensions))
        return false;
    return format->sought != SOUGHT_IF_PLACED || is_placed(path);
}

/* So that `sgb inspect *` reports a Shapefile once. */
static bool is_a_sidecar(const char *path) {
    struct namesakes namesakes = {0};
    namesakes_find(&namesakes, path);
    const bool has_an_owner = namesakes_owner_of_main(&namesakes);
    namesakes_free(&namesakes);
    return has_an_owner || is_a_sidecar_name(path_name(path));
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
    const enum file_family family = file_family(path);
    if (family == FAMILY_CRS)
        inspect_crs_file(&finding);
    else if (family_is_for_gdal(family))
        ok = inspect_layers(&finding, &why);
    else
        ok = inspect_tables(&finding, &why);
    if (!ok || (was_named && finding.pieces == 0))
        add_line_once(&finding.problems, "%s",
                      ok ? "no coordinates were found in it" : legacy_text(&why));
    inspection->has_failed |= !ok && why.status == SGB_SYSTEM_ERROR;
    if (finding.pieces || was_named || (!ok && path_format(path)->sought != SOUGHT_QUIETLY))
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
                           entry->fts_info == FTS_D && path_format(entry->fts_path)->is_a_folder;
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
