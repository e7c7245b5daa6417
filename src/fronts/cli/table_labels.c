#include "fronts/cli/table_labels.h"

#include "adapters/system/inputs.h"
#include "core/base/name.h"
#include "core/catalogue/fit_format.h"
#include "formats/gis/likeness.h"
#include "formats/gis/source.h"
#include "formats/workbook/history.h"

#include <string.h>

/* ---- The input ---- */

/* A table that replaces itself loses its labels, and keeps such files as its .csvt. */
static void protect_sidecars(const char *input, bool is_replaced) {
    struct namesakes namesakes = {0};
    namesakes_find(&namesakes, input);
    for (const char *path = NULL; (path = namesakes_next(&namesakes, path));) {
        const bool is_a_label =
            sidecar_is_a_label(path_extension(path)) || strcasestr(path, PROVENANCE_SUFFIX);
        if (is_sidecar_of(path, input) && !(is_replaced && is_a_label))
            inputs_add(path);
    }
    namesakes_free(&namesakes);
}

static bool read_labels(const char *input, struct labels *labels, struct message *error) {
    if (!labels_read_provenance(labels, input, error))
        return false;
    labels_add_beside(labels, input, PRJ_UNLESS_A_SHAPEFILES);
    return true;
}

/* Rows that state their own datum outrank a label of the whole file. */
static bool leaves_labels_aside(const char *from) {
    return from && (strncmp(from, "by-row", strlen("by-row")) == 0 || name_among(from, LOCAL_GRID));
}

/* With NAME/utm the rows give the zones, so only the datum is claimed. */
static bool settle(struct job *job, const struct labels *labels, struct message *error) {
    const char *from = option(job->arguments, "from");
    struct source_system source = {0};
    struct text claimed = {0};
    if (from)
        name_take_utm_suffix(from, &claimed);
    const struct claims claims = {.from = from ? text_string(&claimed) : NULL,
                                  .datum = option(job->arguments, "datum"),
                                  .is_a_table = true};
    const struct rehearsal *rehearsal = job->rehearsal;
    bool ok = source_settle(&source, labels, &claims, error);
    if (rehearsal && !rehearsal->meet_source(rehearsal->data, ok ? source.name : NULL, error))
        ok = rehearsal_stop(error);
    else if (!ok)
        message_reword(error, "%p: %p", AT_FILE(job->arguments->operands[0]), error);
    else if (!from)
        text_add(&job->from, source.name);
    listener_tell(&job_listener, &source.remarks);
    text_free(&claimed);
    return ok;
}

bool table_labels_weigh(struct job *job, struct message *error) {
    const char *input = job->arguments->operands[0], *from = option(job->arguments, "from");
    struct labels labels = {0};
    if (!input || !file_has_content(input))
        return true;
    if (!job->rehearsal)
        protect_sidecars(input, file_same(input, option(job->arguments, "output")));
    bool ok = read_labels(input, &labels, error);
    const bool says_something = labels.count > 0 || (from && labels.made.values[MADE_BY].length);
    if (ok && says_something && !leaves_labels_aside(from))
        ok = settle(job, &labels, error);
    job->has_a_prj = labels.has_a_prj;
    labels_free(&labels);
    return ok;
}

/* ---- The sheets that a run leaves ---- */

/* Adds the names of those that hold points, but for any that the workbook records as converted to
 * `target`. With NULL, any recorded conversion will do. Returns whether there are some. */
static bool list_sheets_left(const struct job *job, const char *target, struct text *names) {
    const struct book *book = &job->workbook.book;
    bool has_some = false;
    if (!job->workbook.is_rewritten)
        return false;
    EACH (const struct sheet, sheet, book->sheets) {
        if (sheet->is_chosen || !sheet->holds_points)
            continue;
        const char *recorded = history_target(book, sheet);
        if (recorded && (!target || strcmp(recorded, target) == 0))
            continue;
        text_printf(names, "%s'%s'", has_some ? ", " : "", text_string(&sheet->name));
        has_some = true;
    }
    return has_some;
}

bool table_labels_check_sheets(const struct job *job, struct message *error) {
    const char *input = job->arguments->operands[0];
    struct text names = {0};
    if (!job->has_a_prj || !file_same(input, option(job->arguments, "output")))
        return true;
    const bool loses_a_label = list_sheets_left(job, NULL, &names);
    if (loses_a_label) {
        error_set(
            error, SGB_BAD_DATA, "prj-labels-other-sheets",
            "%p: the .prj beside it labels all its sheets, and could neither stay nor change if "
            "only some were converted. Give %p, or another name to %p. This run would leave %s",
            AT_FILE(input), PARTIAL_REMEDY("--all-sheets"), OPTION("-o"), text_string(&names));
        message_attach(error, PARTIAL_REMEDY("-o", "FILE"));
    }
    text_free(&names);
    return !loses_a_label;
}

/* ---- The result ---- */

void table_labels_hand_on(struct job *job) {
    const sgb_end *target = job->writing.target;
    const bool holds_its_crs = job->writing.format == FORMAT_GEOJSON;
    const bool has_one_crs = !job->routes.to_own_zone && strcmp(target->name, LOCAL_GRID) != 0;
    job->output.kind = holds_its_crs ? RESULT_SELF_LABELLED : RESULT_UNLABELLED;
    job->rejects.kind = RESULT_UNLABELLED;
    if (!job->has_a_prj || holds_its_crs || job->output.direct)
        return;
    if (!has_one_crs) {
        NOTE(&job->summary, "no-prj-written",
             "the result gets no .prj, as no one CRS describes it");
        return;
    }
    struct text left = {0};
    if (list_sheets_left(job, target->label, &left)) {
        NOTE(&job->summary, "no-prj-written",
             "the result gets no .prj, as that would also label %s. To convert what is left, give "
             "its system with %p",
             text_string(&left), OPTION("--from"));
    } else {
        likeness_add_prj(target, &job->prj);
        job->output.prj = &job->prj;
    }
    text_free(&left);
}
