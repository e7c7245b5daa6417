#include "fronts/inspect/tables.h"

#include "adapters/system/family.h"
#include "core/catalogue/datum.h"
#include "formats/convert/claim.h"
#include "formats/gis/likeness.h"
#include "formats/gis/source.h"
#include "formats/workbook/choice.h"
#include "formats/workbook/history.h"
#include "formats/workbook/workbook.h"

#include <stdlib.h>

static bool lay_out_as(sgb_kind kind, struct table *table, const struct workbook *workbook) {
    struct table_request request = table_request_for_any(kind);
    workbook_describe(workbook, &request);
    return table_read_layout(table, &request, NULL);
}

/* Whether the table has points, as angles or as UTM. Failing sound rows, a header will do. */
static bool lay_out(struct table *table, const struct workbook *workbook) {
    const struct study *study = &table->layout.points->study;
    for (int needs_sound_rows = 1; needs_sound_rows >= 0; needs_sound_rows--)
        for (sgb_kind kind = SGB_GEOGRAPHIC; kind <= SGB_PROJECTED; kind++)
            if (lay_out_as(kind, table, workbook) &&
                (needs_sound_rows ? study->sound : table->layout.header_line && study->rows))
                return true;
    return false;
}

struct statements {
    const struct system *system;
    bool differ, has_zones;
};

static void take_system(struct finding *finding, struct statements *statements,
                        const struct system *system) {
    if (!system)
        return;
    statements->differ |= statements->system && statements->system != system;
    statements->system = system;
    add_line_once(&finding->systems, "%s", system->title);
}

static void take_rows(struct finding *finding, const struct layout *layout, struct walk *walk,
                      struct statements *statements) {
    const struct columns *point = layout->points;
    struct text seen = {0};
    for (layout_walk(layout, walk); layout_next_row(layout, walk);) {
        const struct span cell = cell_at(walk->cells, point->at[ROLE_DATUM]);
        const size_t before = seen.length;
        struct row row;
        struct row_problem problem;
        if (!point->request.utm && row_read(point, walk->cells, &row, &problem))
            finding_add_place(finding, row.xyz[0], row.xyz[1]);
        if (span_length(cell))
            add_line_once(&seen, "%.*s", (int)span_length(cell), cell.start);
        if (seen.length == before)
            continue;
        struct claim claim;
        seen.data[seen.length - 1] = '\0';
        claim_read(&claim, seen.data + before);
        seen.data[seen.length - 1] = '\n';
        take_system(finding, statements, claim.system);
        statements->has_zones |= claim.zone.zone.number != 0;
        claim_free(&claim);
    }
    text_free(&seen);
}

static struct label label_of_titles(const struct layout *layout, struct walk *walk) {
    struct label label = layout->points->label;
    for (layout_walk(layout, walk); !label.system && walk_next(walk, layout->first_line - 1);)
        label.system = label_read(walk->record.text).system;
    return label;
}

struct scratch {
    struct workbook workbook;
    struct table table;
    struct walk walk;
    sgb_route *beside; /* from the CRS of its .prj to itself; or NULL */
};

/* `recorded` is the system that sgb last converted the table to; or NULL. */
static void take_table(struct finding *finding, struct scratch *scratch,
                       const struct system *recorded) {
    const struct layout *layout = &scratch->table.layout;
    const sgb_end *beside = scratch->beside ? sgb_route_source(scratch->beside) : NULL;
    struct walk *walk = &scratch->walk;
    const struct columns *point = layout->points;
    struct statements statements = {.has_zones =
                                        point->at[ROLE_ZONE] >= 0 || point->label.zone.zone.number};
    take_rows(finding, layout, walk, &statements);
    const bool is_by_row = statements.system;
    if (!is_by_row)
        take_system(finding, &statements,
                    recorded ? recorded : label_of_titles(layout, walk).system);
    if (!is_by_row && beside)
        take_system(finding, &statements, system_of_end(beside));
    finding_add_piece(finding,
                      statements.system && !statements.differ ? statements.system->name : NULL);
    if (!statements.system)
        add_line_once(&finding->problems, "unknown datum: no column, heading or title names one");
    if (statements.differ && !is_by_row)
        add_line_once(&finding->problems, "its .prj names another datum than the table does");
    const bool follows_its_prj =
        beside && !is_by_row && !statements.has_zones && beside->kind == point->request.kind;
    if (point->request.utm && !statements.has_zones && !follows_its_prj)
        add_line_once(&finding->problems,
                      "the coordinates are UTM, but no column or heading gives their zone");
    if (point->study.sound < point->study.rows)
        add_line_once(
            &finding->problems,
            "%zu of the first %zu rows do not read as points around Brazil; sgb transform says why",
            point->study.rows - point->study.sound, point->study.rows);
    finding->needs_converting |= !finding->datum || strcmp(finding->datum, "sirgas2000") != 0;
    if (finding->to.length)
        return;
    if (follows_its_prj) {
        finding_choose_target(finding, beside);
        return;
    }
    const char *zone = !point->request.utm ? "" : statements.has_zones ? "/utm" : "/ZONE";
    text_printf(&finding->from, " --from %s%s",
                is_by_row           ? "by-row"
                : statements.system ? statements.system->name
                                    : "DATUM",
                zone);
    text_printf(&finding->to, "sirgas2000%s", zone);
}

static bool inspect_sheet(struct finding *finding, struct scratch *scratch, struct sheet *sheet,
                          struct message *error) {
    struct workbook *workbook = &scratch->workbook;
    const bool ok = workbook_open_table(workbook, sheet, &scratch->table, error);
    sheet->is_chosen = ok && lay_out(&scratch->table, workbook);
    if (sheet->is_chosen)
        take_table(finding, scratch, history_system(&workbook->book, sheet));
    table_close(&scratch->table);
    return ok;
}

/* The command's --from is that of the first sheet. */
static void advise_on_sheets(struct finding *finding, const struct book *book) {
    const struct sheet *first = book_first_chosen(book);
    if (!first || book_list_sheets(book, sheet_holds_points, NULL) < 2)
        return;
    add_line_once(&finding->problems, "several sheets hold points, and the command converts one%s",
                  book->format ? ": --all-sheets converts all that share its --from" : "");
    text_add(&finding->from, " --sheet ");
    text_add_quoted(&finding->from, text_string(&first->name), '\'', "'\\''");
}

static bool inspect_sheets(struct finding *finding, struct scratch *scratch,
                           struct message *error) {
    struct book *book = &scratch->workbook.book;
    if (!workbook_open(&scratch->workbook, finding->path, error))
        return false;
    finding->extension = book->format ? book->extension : "csv";
    EACH (struct sheet, sheet, book->sheets)
        if (sheet->holds_points && !inspect_sheet(finding, scratch, sheet, error))
            return false;
    advise_on_sheets(finding, book);
    return true;
}

/* A .prj beside a table speaks where the table itself does not. */
static void read_beside(struct finding *finding, struct scratch *scratch) {
    struct labels labels = {0};
    struct source_system source = {0};
    struct message why;
    labels_add_beside(&labels, finding->path, PRJ_UNLESS_A_SHAPEFILES);
    if (labels.count && source_settle(&source, &labels, &(struct claims){.is_a_table = true}, &why))
        scratch->beside = likeness_open(source.name, NULL, &why);
    if (labels.count && !scratch->beside)
        add_line_once(&finding->problems, "%s", legacy_text(&why));
    messages_free(&source.remarks);
    labels_free(&labels);
}

bool inspect_tables(struct finding *finding, struct message *error) {
    struct scratch *scratch = calloc(1, sizeof *scratch);
    const bool has_sheets = is_a_workbook(finding->path);
    if (!scratch)
        return FAIL_MEMORY(error);
    text_add(&finding->format, has_sheets ? "workbook" : "text");
    read_beside(finding, scratch);
    const bool ok = has_sheets ? inspect_sheets(finding, scratch, error)
                               : table_open(&scratch->table, finding->path, error);
    if (ok && !has_sheets && lay_out(&scratch->table, &scratch->workbook))
        take_table(finding, scratch, NULL);
    table_close(&scratch->table);
    workbook_close(&scratch->workbook);
    sgb_route_close(scratch->beside);
    free(scratch);
    return ok;
}
