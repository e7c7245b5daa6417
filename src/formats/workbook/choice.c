#include "formats/workbook/choice.h"

#include "core/base/name.h"
#include "formats/convert/cells.h"
#include "formats/table/reading.h"
#include "formats/table/spot.h"
#include "formats/workbook/text.h"

#include <stdlib.h>

enum { MOST_BYTES_JUDGED = 1 << 18 };

struct sheet_judging {
    struct reading reading; /* room to work in */
    bool lacks_memory;
};

static bool has_a_likely_reading(struct span head, sgb_kind kind, struct sheet_judging *judging) {
    struct table_request request = table_request_for_any(kind);
    struct message why;
    request.delimiter = SHEET_DELIMITER;
    if (reading_choose(head, &request, &judging->reading, &why))
        return judging->reading.header_line && judging->reading.rows;
    judging->lacks_memory |= why.status == SGB_SYSTEM_ERROR;
    return false;
}

static bool has_points(struct span head, struct sheet_judging *judging) {
    const struct dialect dialect = {.delimiter = SHEET_DELIMITER};
    if (!span_length(head))
        return false;
    for (const char *line = head.start; line < head.end; line = line_after(line))
        if (spot_in_fields((struct span){line, strchr(line, '\n')}, dialect))
            return true;
    for (sgb_kind kind = SGB_GEOGRAPHIC; kind <= SGB_GEOCENTRIC; kind++)
        if (has_a_likely_reading(head, kind, judging))
            return true;
    return false;
}

static struct extent first_rows(const struct sheet *sheet) {
    const struct extent whole = sheet_extent(sheet);
    return (struct extent){.rows = whole.rows < LINES_JUDGED ? whole.rows : LINES_JUDGED,
                           .columns = whole.columns < MAX_COLUMNS ? whole.columns : MAX_COLUMNS};
}

static void make_head(const struct book *book, const struct sheet *sheet, struct text *head) {
    text_clear(head);
    sheet_add_lines(book, sheet, first_rows(sheet), MOST_BYTES_JUDGED, head);
}

/* A small file may repeat a cell all over thousands of sheets. Looking for points in that much text
 * would be slow, so the text is measured first. */
static struct fault measure_heads(const struct book *book) {
    struct text head = {0};
    size_t bytes = 0;
    EACH (const struct sheet, sheet, book->sheets) {
        make_head(book, sheet, &head);
        bytes += head.length;
        if (bytes > MAX_HEAD_BYTES)
            break;
    }
    const bool failed = head.failed;
    text_free(&head);
    if (bytes > MAX_HEAD_BYTES)
        return over_limit(MAX_HEAD_BYTES >> 20, N_("MiB of text in the first rows of its sheets"));
    return failed ? MEMORY_FAULT : NO_FAULT;
}

bool book_look_for_points(struct book *book, struct message *error) {
    if (!fault_check(measure_heads(book), book->path, error))
        return false;
    struct sheet_judging *judging = calloc(1, sizeof *judging);
    if (!judging)
        return FAIL_MEMORY(error);
    struct text head = {0};
    EACH (struct sheet, sheet, book->sheets) {
        make_head(book, sheet, &head);
        sheet->holds_points = !head.failed && has_points(span_of_text(&head), judging);
    }
    const bool failed = head.failed || judging->lacks_memory;
    text_free(&head);
    free(judging);
    return !failed || FAIL_MEMORY(error);
}

size_t book_list_sheets(const struct book *book, bool (*test)(const struct sheet *),
                        struct text *names) {
    size_t count = 0;
    EACH (const struct sheet, sheet, book->sheets) {
        if (!test(sheet))
            continue;
        if (names)
            text_printf(names, "%s'%s'", count ? ", " : "", text_string(&sheet->name));
        count++;
    }
    return count;
}

void book_offer_sheets(const struct book *book, bool (*test)(const struct sheet *),
                       struct message *refusal) {
    EACH (const struct sheet, sheet, book->sheets)
        if (test(sheet))
            message_attach(refusal, REMEDY("--sheet", text_string(&sheet->name)));
}

static bool is_any_sheet(const struct sheet *sheet) {
    return sheet != NULL;
}

/* The sheet of exactly that name, or else the first that differs only in case, accents and spaces.
 */
static struct sheet *sheet_named(const struct book *book, const char *name) {
    struct sheet *alike = NULL;
    EACH (struct sheet, sheet, book->sheets) {
        const char *own = text_string(&sheet->name);
        if (strcmp(own, name) == 0)
            return sheet;
        if (!alike && !strchr(own, '|') && name_among(name, own))
            alike = sheet;
    }
    return alike;
}

bool book_choose_named(struct book *book, const char *name, struct message *error) {
    struct sheet *sheet = sheet_named(book, name);
    if (sheet) {
        sheet->is_chosen = true;
        return true;
    }
    struct text names = {0};
    book_list_sheets(book, is_any_sheet, &names);
    error_set(error, SGB_BAD_ARGUMENT, "unknown-sheet", "%p has no sheet '%s', only %s",
              AT_FILE(book->path), name, text_string(&names));
    book_offer_sheets(book, sheet_holds_points, error);
    text_free(&names);
    return false;
}

bool book_choose_all_with_points(struct book *book, struct message *error) {
    EACH (struct sheet, sheet, book->sheets)
        sheet->is_chosen = sheet->holds_points;
    if (book_first_chosen(book))
        return true;
    EACH (struct sheet, sheet, book->sheets) {
        sheet->is_chosen = sheet_extent(sheet).rows > 0;
        if (sheet->is_chosen)
            return true;
    }
    return FAIL(error, SGB_BAD_DATA, "empty-file", "%p is empty", AT_FILE(book->path));
}

bool book_choose_the_one(struct book *book, const struct message *advice, struct message *error) {
    if (book_list_sheets(book, sheet_holds_points, NULL) <= 1)
        return book_choose_all_with_points(book, error);
    struct text names = {0};
    book_list_sheets(book, sheet_holds_points, &names);
    error_set(error, SGB_BAD_DATA, "sheet-not-chosen", "%p has points in the sheets %s: %p",
              AT_FILE(book->path), text_string(&names), advice);
    book_offer_sheets(book, sheet_holds_points, error);
    text_free(&names);
    return false;
}

struct sheet *book_first_chosen(const struct book *book) {
    EACH (struct sheet, sheet, book->sheets)
        if (sheet->is_chosen)
            return sheet;
    return NULL;
}
