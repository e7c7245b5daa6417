/* sgb inspect. */
#include "adapters/system/family.h"
#include "adapters/system/file.h"
#include "core/base/memory.h"
#include "fronts/cli/transform_file.h"
#include "fronts/inspect/pieces.h"
#include "fronts/inspect/sheets.h"
#include "fronts/inspect/show.h"

#include <fts.h>
#include <string.h>

struct inspection {
    bool as_json, follows_references, has_one_operand, has_failed;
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
    if (inspection->as_json) {
        text_add(&out, inspection->files ? ",\n " : "[");
        finding_show_json(finding, &out);
    } else {
        text_add(&out, inspection->files ? "\n" : "");
        finding_show(finding, &out);
    }
    if (finish_with(&out, NULL) != EXIT_DONE)
        inspection->has_failed = true;
    inspection->files++;
    if (finding->problems.count)
        inspection->troubled++;
}

static bool rehearse(const struct suggestion *command, const struct rehearsal *rehearsal,
                     const struct listener *listener, struct message *error) {
    char *operands[] = {(char *)command->input, NULL};
    struct arguments arguments = {
        .command = &transform_command, .operands = operands, .operand_count = 1};
    const struct file_request request = {
        .arguments = &arguments, .listener = listener, .rehearsal = rehearsal};
    struct account account;
    arguments_give(&arguments, "output", text_string(&command->output));
    for (const struct setting *setting = command->settings;
         setting < command->settings + command->count; setting++)
        arguments_give(&arguments, text_string(&setting->name), text_string(&setting->tried));
    return transform_file(&request, &account, error);
}

static void find_out(struct finding *finding) {
    const enum file_family family = file_family(finding->path);
    if (family == FAMILY_CRS)
        inspect_crs_file(finding);
    else if (family_is_for_gdal(family))
        inspect_pieces(finding, rehearse);
    else
        inspect_sheets(finding, rehearse);
}

/* A file that was named is always reported. One in a folder is passed over if it holds no
 * coordinates. */
static void inspect_file(struct inspection *inspection, const char *path, bool was_named) {
    struct finding finding;
    finding_begin(&finding, path);
    if (inspection->follows_references)
        suggestion_set(&finding.command, "follow-references", NULL);
    find_out(&finding);
    finding_end(&finding);
    if (finding_has_failed(&finding))
        inspection->has_failed = true;
    const bool is_damaged = finding.is_unreadable && path_format(path)->sought != SOUGHT_QUIETLY;
    if (finding.pieces || was_named || is_damaged)
        print(inspection, &finding);
    finding_free(&finding);
}

static int by_name(const FTSENT **a, const FTSENT **b) {
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

static bool cannot_be_read(const FTSENT *entry) {
    return entry->fts_info == FTS_DNR || entry->fts_info == FTS_NS || entry->fts_info == FTS_ERR;
}

static bool is_wanted(const struct inspection *inspection, const FTSENT *entry) {
    if (entry->fts_info != FTS_F)
        return false;
    if (entry->fts_level != FTS_ROOTLEVEL)
        return is_sought(entry->fts_path);
    return inspection->has_one_operand || !is_a_sidecar(entry->fts_path);
}

static void inspect_entry(struct inspection *inspection, FTS *tree, FTSENT *entry) {
    const bool was_named = entry->fts_level == FTS_ROOTLEVEL;
    const bool is_a_geodatabase =
        entry->fts_info == FTS_D && path_format(entry->fts_path)->is_a_folder;
    if (is_a_geodatabase || (!was_named && entry->fts_name[0] == '.'))
        fts_set(tree, entry, FTS_SKIP);
    if (cannot_be_read(entry)) {
        TELL_ERROR("cannot-read", "cannot read %p: %p", AT_FILE(entry->fts_path),
                   SYSTEM_CAUSE(entry->fts_errno));
        inspection->has_failed = true;
    } else if (is_a_geodatabase || is_wanted(inspection, entry)) {
        inspect_file(inspection, entry->fts_path, was_named);
    }
}

static void inspect_tree(struct inspection *inspection, char *root) {
    FTS *tree = fts_open((char *[]){root, NULL}, FTS_LOGICAL | FTS_NOCHDIR, by_name);
    if (!tree) {
        inspection->has_failed = true;
        return;
    }
    for (FTSENT *entry = fts_read(tree); entry; entry = fts_read(tree))
        inspect_entry(inspection, tree, entry);
    fts_close(tree);
}

static int run_inspect(const struct arguments *arguments) {
    struct inspection inspection = {.as_json = option(arguments, "json"),
                                    .follows_references = option(arguments, "follow-references"),
                                    .has_one_operand = arguments->operand_count == 1};
    struct text end = {0};
    struct message error;
    for (char **operand = arguments->operands; *operand; operand++)
        inspect_tree(&inspection, *operand);
    if (inspection.as_json)
        text_add(&end, inspection.files ? "]\n" : "[]\n");
    const int status = finish_with(&end, NULL);
    TELL_INFO("files-inspected", "files: %zu; with problems: %zu", inspection.files,
              inspection.troubled);
    if (!memory_check(&error))
        return report(&error);
    return inspection.has_failed ? EXIT_FAILED : status;
}

const struct command inspect_command = {
    .name = "inspect",
    .summary = N_("Tell which datum each file is on, what is wrong, and how to convert it"),
    .usage = N_("FILE|FOLDER... [--json]"),
    .flags = {(const struct flag[]){
        {"json", .help = N_("print a list, with path, datum and problems for each file")},
        {"follow-references",
         .help = N_("let a file, such as a VRT, read others outside its folder")},
        {0}}},
    .details =
        N_("Reads vector files, rasters, workbooks and text tables, and changes none. A folder is "
           "searched\n"
           "with all that is under it. In a command, a word in capitals is for you to fill in.\n"
           "Problems in the files do not change the exit status.\n\n"
           "Example:\n  sgb inspect acervo/\n"),
    .least_operands = 1,
    .most_operands = INT_MAX,
    .run = run_inspect,
};
