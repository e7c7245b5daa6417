#include "fronts/cli/transform_sheets.h"

#include "formats/convert/items.h"
#include "formats/table/remedies.h"
#include "formats/workbook/choice.h"
#include "formats/workbook/history.h"
#include "formats/workbook/save.h"
#include "fronts/cli/table_labels.h"
#include "fronts/cli/tell.h"

#include <stdio.h>

/* ---- Choosing ---- */

static bool choose_named_sheets(struct book *book, const struct arguments *arguments,
                                struct message *error) {
    for (size_t i = 0; i < arguments->given_count; i++) {
        const struct given *given = &arguments->given[i];
        if (strcmp(given->flag->name, "sheet") != 0)
            continue;
        if (!book_choose_named(book, given->value, error))
            return false;
    }
    return true;
}

static bool choose_sheets(struct book *book, const struct arguments *arguments,
                          struct message *error) {
    const bool wants_all = option(arguments, "all-sheets"), names_some = option(arguments, "sheet");
    if (wants_all && names_some)
        return FAIL(error, SGB_BAD_ARGUMENT, "options-conflict", "%p and %p exclude each other",
                    OPTION("--all-sheets"), OPTION("--sheet"));
    if (wants_all)
        return book_choose_all_with_points(book, error);
    if (names_some)
        return choose_named_sheets(book, arguments, error);
    /* A text table holds one sheet. */
    const bool can_hold_all =
        book->format &&
        path_format(file_or_stream(option(arguments, "output"), ""))->family == FAMILY_WORKBOOK;
    return book_choose_the_one(book,
                               PHRASE("choose one with %p, repeat that for more, or give %p",
                                      PARTIAL_REMEDY("--sheet", "NAME"),
                                      REMEDY_COMPLETE_IF(can_hold_all, "--all-sheets")),
                               error);
}

static bool has_several_chosen(const struct book *book) {
    return book_list_sheets(book, sheet_is_chosen, NULL) > 1;
}

enum { FILE_BLANK_BYTES = sizeof "FILE.xlsx" };

/* Writes the argument of the partial remedy -o FILE.xlsx, with any extension of a workbook. */
static void name_a_file(const char *extension, char file[FILE_BLANK_BYTES]) {
    snprintf(file, FILE_BLANK_BYTES, "FILE.%s", extension);
}

static bool refuse_several_as_text(const struct job *job, struct message *error) {
    const struct book *book = &job->workbook.book;
    struct text names = {0};
    book_list_sheets(book, sheet_is_chosen, &names);
    error_set(error, SGB_BAD_ARGUMENT, "several-sheets-to-text",
              "a text table holds one sheet, and several are chosen. Convert one a run with %p, ",
              PARTIAL_REMEDY("--sheet", "NAME"));
    if (book->format) {
        char file[FILE_BLANK_BYTES];
        name_a_file(book->extension, file);
        message_add(error, "or give %p for all of %s", PARTIAL_REMEDY("-o", file),
                    text_string(&names));
    } else {
        /* That is no remedy for this command, whose input stays an .xls. */
        message_add(error, "or save the workbook as .xlsx and give -o FILE.xlsx for all of %s",
                    text_string(&names));
    }
    text_free(&names);
    /* Adding --sheet is not enough where --all-sheets is given, since they exclude each other. */
    if (!option(job->arguments, "all-sheets"))
        book_offer_sheets(book, sheet_is_chosen, error);
    return false;
}

static bool refuse_other_content_type(const struct book *book, const char *output,
                                      struct message *error) {
    char file[FILE_BLANK_BYTES];
    name_a_file(book->extension, file);
    return FAIL(error, SGB_BAD_DATA, "extension-disagrees",
                "%p has the content of an .%s, which Excel would not open under the name %s: "
                "give %p",
                AT_FILE(book->path), book->extension, output, PARTIAL_REMEDY("-o", file));
}

/* Excel opens no file whose extension and content type differ. */
static bool check_extension(const struct book *book, const char *output, struct message *error) {
    if (!book->format)
        return refuse_other_workbook_format("csv", error);
    if (path_has_extension(output, book->extension))
        return true;
    if (path_format(output) == format_with_extension(book->extension))
        return refuse_other_content_type(book, output, error);
    return refuse_other_workbook_format(book->extension, error);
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
        if (has_several_chosen(book))
            return refuse_several_as_text(job, error);
        return true;
    }
    if (!check_extension(book, output, error))
        return false;
    if (*format != FORMAT_SAME && *format != FORMAT_ANP)
        return FAIL(error, SGB_BAD_ARGUMENT, "option-does-not-apply",
                    "a workbook keeps its own form, so %p can only be anp",
                    OPTION("--output-format"));
    *format = FORMAT_SAME;
    return true;
}

static bool is_left_with_points(const struct sheet *sheet) {
    return !sheet->is_chosen && sheet->holds_points;
}

static bool is_left_with_content(const struct sheet *sheet) {
    return !sheet->is_chosen && sheet_extent(sheet).rows;
}

static void tell_of_sheets_without_points(struct job *job) {
    struct text names = {0};
    const size_t count = book_list_sheets(&job->workbook.book, is_left_with_content, &names);
    if (count)
        NOTE(&job->summary, "sheets-without-points",
             "no points were found in the first %d rows of these sheets, which are not "
             "converted: %s",
             LINES_JUDGED, text_string(&names));
    text_free(&names);
}

static void warn_of_sheets_with_points(struct job *job) {
    struct text names = {0};
    const size_t count = book_list_sheets(&job->workbook.book, is_left_with_points, &names);
    if (count)
        WARN(&job->summary, "sheets-left",
             "other sheets hold points, which this run leaves as they are: %s",
             text_string(&names));
    text_free(&names);
}

static void tell_what_is_left(struct job *job) {
    if (option(job->arguments, "all-sheets"))
        tell_of_sheets_without_points(job);
    else if (job->workbook.is_rewritten)
        warn_of_sheets_with_points(job);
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
    if (routes->datum_by_row) {
        if (has_datum_column || !has_layout)
            return true;
        const struct claimed_source any_datum = {.end = NULL};
        return history_check(&workbook->book, workbook->sheet, any_datum, error);
    }
    const bool has_a_label = has_layout && point->label.system;
    const struct claimed_source claim = {.end = sgb_route_source(routes->main.route),
                                         .is_of_every_row = !routes->zone_by_row,
                                         .is_labelled = has_datum_column || has_a_label};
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
    if (!check_not_converted(job, has_layout, error))
        return false;
    return has_layout;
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

/* The cells take the results of a whole sheet, or none. */
static bool fills_cells(const struct job *job) {
    return !job->rehearsal || !(job->rehearsal->leaves_cells || job->is_cut_short);
}

static bool convert_into_cells(struct job *job, bool is_one_of_several, struct message *error) {
    struct atomic_file converted = {.fd = -1}, rejects = {.fd = -1};
    const size_t rejected_before = job->tally.bad_rows;
    bool ok = scratch_open(&converted, NULL, error);
    if (ok)
        ok = scratch_open(&rejects, NULL, error);
    if (ok)
        ok = job_convert(job, &converted, is_one_of_several ? &rejects : &job->rejects, error);
    if (ok && fills_cells(job)) {
        job->has_filled_cells = true;
        ok = take_results(job, &converted, error);
    }
    if (ok && is_one_of_several && job->tally.bad_rows > rejected_before)
        ok = add_rejects_of_sheet(job, &rejects, error);
    atomic_abort(&converted);
    atomic_abort(&rejects);
    return ok;
}

static void tell_which_stops_the_run(const char *sheet) {
    struct message message;
    message_set(&message, SEVERITY_NOTE, "sheet-stops-run",
                "the sheet '%p' stops the run. To leave it out, name each of the others with %p",
                AT_SHEET(sheet), OPTION("--sheet"));
    message_attach(&message, PARTIAL_REMEDY("--sheet", "NAME"));
    tell(&message);
}

static bool convert_one_of_several(struct job *job, struct sheet *sheet, struct message *error) {
    const char *name = text_string(&sheet->name);
    const struct tally before = job->tally;
    job->names_its_sheet = true;
    bool ok = open_sheet(job, sheet, error);
    if (ok)
        ok = convert_into_cells(job, true, error);
    if (!ok) {
        tell_which_stops_the_run(name);
        return false;
    }
    INFORM(&job->summary, "sheet-converted", "sheet '%p': rows: %zu; rejected: %zu", AT_SHEET(name),
           job->tally.rows - before.rows, job->tally.bad_rows - before.bad_rows);
    return true;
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
    if (job->workbook.is_rewritten)
        return convert_into_cells(job, false, error);
    return job_convert(job, &job->output, &job->rejects, error);
}

static bool save_workbook(struct job *job, struct message *error) {
    if (!workbook_rewrite(&job->workbook, error))
        return false;
    if (job->workbook.book.has_formulas)
        NOTE(&job->summary, "formulas-recalculated",
             "the formulas are worked out again when the workbook is next opened");
    return job->rehearsal || workbook_pack(&job->workbook, &job->output, error);
}

static bool transform_open_book(struct job *job, struct message *error) {
    if (!choose_sheets(&job->workbook.book, job->arguments, error))
        return false;
    if (!settle_output(job, error))
        return false;
    if (!table_labels_check_sheets(job, error))
        return false;
    if (!convert_sheets(job, error))
        return false;
    tell_what_is_left(job);
    if (!job->workbook.is_rewritten || !fills_cells(job))
        return true;
    return save_workbook(job, error);
}

static void move_book(struct book *from, struct book *to) {
    *to = *from;
    *from = (struct book){0};
    EACH (struct sheet, sheet, to->sheets)
        sheet->is_chosen = false;
}

static bool rehearse_sheets(struct job *job, struct message *error) {
    const struct rehearsal *rehearsal = job->rehearsal;
    struct book *book = &job->workbook.book, *kept = &rehearsal->kept_workbook->book;
    if (kept->path)
        move_book(kept, book);
    else if (!workbook_open(&job->workbook, job->arguments->operands[0], error))
        return false;
    const bool goes_on = rehearsal->meet_book(rehearsal->data, book);
    const bool ok = goes_on ? transform_open_book(job, error) : rehearsal_stop(error);
    if (!job->has_filled_cells)
        move_book(book, kept);
    return ok;
}

bool transform_sheets(struct job *job, struct message *error) {
    if (job->rehearsal)
        return rehearse_sheets(job, error);
    if (!workbook_open(&job->workbook, job->arguments->operands[0], error))
        return false;
    return transform_open_book(job, error);
}
