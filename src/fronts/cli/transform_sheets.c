#include "fronts/cli/transform_sheets.h"

#include "formats/convert/items.h"
#include "formats/workbook/choice.h"
#include "formats/workbook/history.h"
#include "formats/workbook/save.h"
#include "fronts/cli/table_labels.h"

/* ---- Choosing ---- */

static bool choose_sheets(struct book *book, const struct arguments *arguments,
                          struct message *error) {
    if (option(arguments, "all-sheets") && option(arguments, "sheet"))
        return FAIL(error, SGB_BAD_ARGUMENT, "?", "--all-sheets and --sheet exclude each other");
    if (option(arguments, "all-sheets"))
        return book_choose_all_with_points(book, error);
    if (!option(arguments, "sheet"))
        return book_choose_the_one(
            book, "choose one with --sheet NAME, repeat that for more, or give --all-sheets",
            error);
    for (size_t i = 0; i < arguments->given_count; i++)
        if (strcmp(arguments->given[i].flag->name, "sheet") == 0 &&
            !book_choose_named(book, arguments->given[i].value, error))
            return false;
    return true;
}

static bool has_several_chosen(const struct book *book) {
    return book_list_sheets(book, sheet_is_chosen, NULL) > 1;
}

static bool refuse_several_as_text(const struct book *book, struct message *error) {
    struct text names = {0};
    book_list_sheets(book, sheet_is_chosen, &names);
    error_set(
        error, SGB_BAD_ARGUMENT, "?",
        "a text table holds one sheet, and several are chosen. Convert one a run with --sheet "
        "NAME, or %sgive -o FILE.%s for all of %s",
        book->format ? "" : "save the workbook as .xlsx and ",
        book->format ? book->extension : "xlsx", text_string(&names));
    text_free(&names);
    return false;
}

/* Excel opens no file whose extension and content type differ. */
static bool check_extension(const struct book *book, const char *output, struct message *error) {
    if (book->format && path_has_extension(output, book->extension))
        return true;
    if (book->format && path_format(output) == format_with_extension(book->extension))
        return FAIL(error, SGB_BAD_DATA, "?",
                    "%s has the content of an .%s, which Excel would not open under the name %s: "
                    "give -o FILE.%s",
                    book->path, book->extension, output, book->extension);
    return refuse_other_workbook_format(book->format ? book->extension : "csv", error);
}

/* A workbook is written again only as itself. As text it is CSV, unless another form is asked for.
 */
static bool settle_output(struct job *job, struct message *error) {
    const char *output = file_or_stream(option(job->arguments, "output"), "");
    const struct book *book = &job->workbook.book;
    enum format *format = &job->writing.format;
    job->workbook.is_rewritten = path_format(output)->family == FAMILY_WORKBOOK;
    if (!job->workbook.is_rewritten) {
        if (*format == FORMAT_SAME)
            *format = FORMAT_CSV;
        return !has_several_chosen(book) || refuse_several_as_text(book, error);
    }
    if (!check_extension(book, output, error))
        return false;
    if (*format != FORMAT_SAME && *format != FORMAT_ANP)
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "a workbook keeps its own form, so --output-format can only be anp");
    *format = FORMAT_SAME;
    return true;
}

static bool is_left_with_points(const struct sheet *sheet) {
    return !sheet->is_chosen && sheet->holds_points;
}

static bool is_left_with_content(const struct sheet *sheet) {
    return !sheet->is_chosen && sheet_extent(sheet).rows;
}

static void tell_what_is_left(struct job *job) {
    const struct book *book = &job->workbook.book;
    struct text names = {0};
    if (option(job->arguments, "all-sheets")) {
        if (book_list_sheets(book, is_left_with_content, &names))
            NOTE(&job->summary, "sheets-without-points",
                 "no points were found in the first %d rows of these sheets, which are not "
                 "converted: %s",
                 LINES_JUDGED, text_string(&names));
    } else if (job->workbook.is_rewritten && book_list_sheets(book, is_left_with_points, &names)) {
        WARN(&job->summary, "sheets-left",
             "other sheets hold points, which this run leaves as they are: %s",
             text_string(&names));
    }
    text_free(&names);
}

/* ---- One sheet ---- */

/* A conversion rewrites the labels that it finds, so a row that states its datum states it truly.
 * `has_layout` is false when the table could not be read. */
static bool check_not_converted(const struct job *job, bool has_layout, struct message *error) {
    const struct routes *routes = &job->routes;
    const struct columns *point = job->table.layout.points;
    const bool has_datum_column = has_layout && point->at[ROLE_DATUM] >= 0;
    const struct workbook *workbook = &job->workbook;
    if (routes->datum_given || !routes->main.route)
        return true;
    if (routes->datum_by_row)
        return has_datum_column || !has_layout ||
               history_check(&workbook->book, workbook->sheet, (struct claimed_source){0}, error);
    const struct claimed_source claim = {.end = sgb_route_source(routes->main.route),
                                         .is_of_every_row = !routes->zone_by_row,
                                         .is_labelled = has_datum_column ||
                                                        (has_layout && point->label.system)};
    return history_check(&workbook->book, workbook->sheet, claim, error);
}

/* That a sheet is already converted is the better cause for whatever else is wrong with it. */
static bool open_sheet(struct job *job, struct sheet *sheet, struct message *error) {
    const bool follows_another = job->workbook.sheet != NULL;
    items_free(&job->items);
    table_close(&job->table);
    memset(&job->items, 0, sizeof job->items);
    memset(&job->table, 0, sizeof job->table);
    if (follows_another && !job_open_routes(job, error))
        return false;
    if (!workbook_open_table(&job->workbook, sheet, &job->table, error))
        return false;
    const bool has_layout = job_read_layout(job, error);
    return check_not_converted(job, has_layout, error) && has_layout;
}

static void describe_routes(const struct job *job, struct provenance *provenance) {
    const struct routes *routes = &job->routes;
    for (size_t i = 0; i < routes->way_count; i++)
        if (routes->ways[i]->rows)
            provenance_add(provenance, job->workbook.book.path, routes->ways[i]->route);
    if (!routes_vary(routes))
        provenance_add(provenance, job->workbook.book.path, routes->main.route);
    if (routes->to_own_zone)
        text_add(&provenance->values[MADE_TARGET_CRS], " / UTM, each point in its own zone");
}

static bool take_results(struct job *job, const struct atomic_file *converted,
                         struct message *error) {
    struct provenance provenance = {0};
    struct text lines = {0};
    describe_routes(job, &provenance);
    bool ok = scratch_read(converted, &lines, error);
    if (ok && !text_reserve(&lines, TEXT_MARGIN))
        ok = FAIL_MEMORY(error);
    if (ok) {
        memset(lines.data + lines.length, 0, TEXT_MARGIN);
        ok = workbook_take_results(&job->workbook, &job->items,
                                   (struct span){lines.data, lines.data + lines.length},
                                   &provenance, error);
    }
    provenance_free(&provenance);
    text_free(&lines);
    return ok;
}

/* Sheets have their own columns, so the rejects of each stand under its name and its header. */
static bool add_rejects_of_sheet(struct job *job, const struct atomic_file *rejects,
                                 struct message *error) {
    struct text section = {0};
    text_printf(&section, "# sheet '%s'\n", text_string(&job->workbook.sheet->name));
    bool ok = scratch_read(rejects, &section, error);
    if (ok)
        ok = atomic_write(&job->rejects, section.data, section.length, error);
    text_free(&section);
    return ok;
}

static bool convert_into_cells(struct job *job, bool is_one_of_several, struct message *error) {
    struct atomic_file converted = {.fd = -1}, rejects = {.fd = -1};
    const size_t rejected_before = job->tally.bad_rows;
    bool ok = scratch_open(&converted, NULL, error);
    if (ok)
        ok = scratch_open(&rejects, NULL, error);
    if (ok)
        ok = job_convert(job, &converted, is_one_of_several ? &rejects : &job->rejects, error);
    if (ok)
        ok = take_results(job, &converted, error);
    if (ok && is_one_of_several && job->tally.bad_rows > rejected_before)
        ok = add_rejects_of_sheet(job, &rejects, error);
    atomic_abort(&converted);
    atomic_abort(&rejects);
    return ok;
}

static bool convert_one_of_several(struct job *job, struct sheet *sheet, struct message *error) {
    job->names_its_sheet = true;
    const struct tally before = job->tally;
    const bool ok = open_sheet(job, sheet, error) && convert_into_cells(job, true, error);
    if (ok)
        INFORM(&job->summary, "sheet-converted", "sheet '%p': rows: %zu; rejected: %zu",
               AT_SHEET(text_string(&sheet->name)), job->tally.rows - before.rows,
               job->tally.bad_rows - before.bad_rows);
    else
        note("note: the sheet '%s' stops the run. To leave it out, name each of the others with "
             "--sheet",
             text_string(&sheet->name));
    return ok;
}

/* ---- The workbook ---- */

static bool convert_sheets(struct job *job, struct message *error) {
    struct book *book = &job->workbook.book;
    if (has_several_chosen(book)) {
        EACH (struct sheet, sheet, book->sheets)
            if (sheet->is_chosen && !convert_one_of_several(job, sheet, error))
                return false;
        return true;
    }
    if (!open_sheet(job, book_first_chosen(book), error))
        return false;
    return job->workbook.is_rewritten ? convert_into_cells(job, false, error)
                                      : job_convert(job, &job->output, &job->rejects, error);
}

static bool save_workbook(struct job *job, struct message *error) {
    if (!workbook_rewrite(&job->workbook, error))
        return false;
    if (job->workbook.book.has_formulas)
        NOTE(&job->summary, "formulas-recalculated",
             "the formulas are worked out again when the workbook is next opened");
    return workbook_pack(&job->workbook, &job->output, error);
}

bool transform_sheets(struct job *job, struct message *error) {
    if (!workbook_open(&job->workbook, job->arguments->operands[0], error))
        return false;
    if (!choose_sheets(&job->workbook.book, job->arguments, error))
        return false;
    if (!settle_output(job, error))
        return false;
    if (!table_labels_check_sheets(job, error))
        return false;
    if (!convert_sheets(job, error))
        return false;
    tell_what_is_left(job);
    return !job->workbook.is_rewritten || save_workbook(job, error);
}
