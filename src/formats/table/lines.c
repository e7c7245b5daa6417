#include "formats/table/lines.h"

#include "formats/table/spot.h"

#include <stdlib.h>
#include <string.h>

static enum line_kind refuse(struct line *line, enum line_kind kind, const char *code,
                             const char *words) {
    line->problem =
        (struct row_problem){.column = WHOLE_ROW,
                             .cause = {code, words},
                             .remedy = kind == LINE_FATAL ? REMEDY_IN_CAUSE : REMEDY_NONE};
    return kind;
}

static void split(const struct layout *layout, struct span text, struct span *fields,
                  struct line *line) {
    record_read(text, layout->dialect, fields, layout->column_count, &line->record);
    line->cells =
        (struct cells){fields, line->record.count < layout->column_count ? line->record.count
                                                                         : layout->column_count};
}

static struct span first_line_of(struct span text) {
    const char *end = text.start;
    while (end < text.end && *end != '\n' && *end != '\r')
        end++;
    return (struct span){text.start, end};
}

/* Any two of these signs will do. */
static bool looks_like_a_row(const struct layout *layout, const struct line *line) {
    const bool has_numbers = row_has_numbers(layout->points, line->cells, NULL);
    const bool is_wide_enough = line->record.count >= layout->column_count;
    if (has_numbers && is_wide_enough)
        return true;
    return (has_numbers || is_wide_enough) && spot_in_line(line->record.text);
}

/* Two ditto marks read as one quoted cell, which joins several lines that each hold a point. */
static bool hides_a_row(const struct layout *layout, struct span text) {
    struct span fields[MAX_COLUMNS];
    struct line inner;
    size_t rows = 0;
    while (text.start < text.end) {
        split(layout, first_line_of(text), fields, &inner);
        if (looks_like_a_row(layout, &inner))
            rows++;
        text.start = inner.record.text.end + 1;
    }
    return rows > 1;
}

static void keep_first_line(const struct layout *layout, struct span text, struct span *fields,
                            struct line *line) {
    const struct span first = first_line_of(text);
    split(layout, first, fields, line);
    line->record.next =
        first.end +
        (first.end[0] == '\r' && first.end + 1 < text.end && first.end[1] == '\n' ? 2 : 1);
    line->record.stray_quote = true;
}

static bool is_same(struct span a, struct span b) {
    return span_length(a) && span_length(a) == span_length(b) &&
           memcmp(a.start, b.start, span_length(a)) == 0;
}

static bool starts_another_table(const struct layout *layout, struct span text) {
    struct header *scratch = malloc(sizeof *scratch);
    const bool is_header =
        scratch && line_is_a_header(text, layout->dialect, &layout->request, scratch);
    free(scratch);
    return is_header;
}

static inline bool has_surplus_fields(const struct layout *layout, const struct line *line) {
    if (line->record.count <= line->cells.count)
        return false;
    const struct span surplus = {line->cells.fields[line->cells.count - 1].end,
                                 line->record.text.end};
    return !text_is_blank(surplus, layout->dialect);
}

static void refuse_surplus_fields(const struct layout *layout, struct line *line) {
    if (layout->dialect.delimiter == ',')
        refuse(
            line, LINE_BAD,
            CODED("too-many-fields",
                  "more fields than the table has columns: do decimal commas split its numbers?"));
    else
        refuse(line, LINE_BAD, CODED("too-many-fields", "more fields than the table has columns"));
}

static inline bool has_the_tables_shape(const struct layout *layout, struct line *line) {
    if (line->record.stray_quote) {
        refuse(
            line, LINE_BAD,
            CODED(
                "unclosed-quote",
                "a quote opens a field and does not close it, or closes it only after other rows"));
        return false;
    }
    if (has_surplus_fields(layout, line)) {
        refuse_surplus_fields(layout, line);
        return false;
    }
    if (layout->dialect.delimiter == ' ' && layout->header.count &&
        line->record.count < layout->column_count) {
        refuse(line, LINE_BAD,
               CODED("too-few-fields",
                     "fewer fields than the header, and spaces do not show which is missing"));
        return false;
    }
    return true;
}

static inline bool is_row(const struct layout *layout, struct line *line, struct row *rows) {
    if (!has_the_tables_shape(layout, line))
        return false;
    if (!row_read(&layout->points[0], line->cells, &rows[0], &line->problem))
        return false;
    return layout->request.point_count == 1 ||
           row_read(&layout->points[1], line->cells, &rows[1], &line->problem);
}

static enum line_kind judge_title(const struct layout *layout, struct line *line) {
    if (!spot_in_line(line->record.text) &&
        !(layout->dialect.delimiter != ' ' && row_has_numbers(layout->points, line->cells, NULL)))
        return LINE_OTHER;
    if (layout->header.count)
        return refuse(line, LINE_BAD,
                      CODED("point-above-table", "a point stands above the header"));
    return refuse(line, LINE_BAD,
                  CODED("point-above-table",
                        "a point stands above the table, in another form than its rows"));
}

/* A name may start with #, and the coordinates after it be misspelt. */
static bool is_meant_as_a_row(const struct layout *layout, struct cells cells) {
    const int *at = layout->points->at;
    return row_has_numbers(layout->points, cells, NULL) ||
           (layout->dialect.delimiter != ' ' && cell_starts_with_a_digit(cell_at(cells, at[0])) &&
            cell_starts_with_a_digit(cell_at(cells, at[1])));
}

static enum line_kind judge_comment(const struct layout *layout, struct line *line) {
    const struct zone given = layout->points->request.zone;
    if (spot_in_line(line->record.text))
        return refuse(line, LINE_BAD,
                      CODED("point-in-comment",
                            "a comment holds a point, which would stay in the old system"));
    const struct stated_zone stated =
        given.number ? label_read(line->record.text).zone : (struct stated_zone){0};
    if (stated.zone.number && !zone_agrees(stated, given))
        return refuse(line, LINE_FATAL,
                      CODED("comment-zone-disagrees",
                            "a comment says another zone than that of the system given: put each "
                            "zone's rows in a file of their own, or take the comment away"));
    return LINE_OTHER;
}

/* For a line of the table that is no row. It stays a bad one unless it is known to hold no point.
 */
static enum line_kind judge_other(const struct layout *layout, struct line *line) {
    const struct span text = line->record.text;
    if (line->number == layout->header_line || is_same(text, layout->header_text))
        return LINE_HEADER;
    if (is_same(text, layout->units_text))
        return LINE_UNITS;
    if (text_is_blank(text, layout->dialect))
        return LINE_OTHER;
    if (text_is_comment(text) && line->record.lines == 1 && !is_meant_as_a_row(layout, line->cells))
        return judge_comment(layout, line);
    if (starts_another_table(layout, text))
        return refuse(line, LINE_FATAL,
                      CODED("several-tables", "another table starts here, under other headings: "
                                              "put each table in a file of its own"));
    return LINE_BAD;
}

_Static_assert(MAX_RECORD_BYTES == 1048576 && MAX_COLUMNS == 1024, "two causes spell these out");

static inline enum line_kind judge(const struct layout *layout, struct line *line,
                                   struct row *rows) {
    if (span_length(line->record.text) > MAX_RECORD_BYTES)
        return refuse(line, LINE_FATAL,
                      CODED("line-too-long", "longer than the limit of 1048576 bytes"));
    if (line->number < layout->first_line)
        return judge_title(layout, line);
    if (line->record.count > MAX_COLUMNS && !text_is_comment(line->record.text))
        return refuse(line, LINE_FATAL,
                      CODED("too-many-columns", "more than the limit of 1024 columns"));
    return line->number != layout->header_line && is_row(layout, line, rows)
               ? LINE_ROW
               : judge_other(layout, line);
}

static bool is_a_summary(const struct layout *layout, const struct line *line) {
    const struct sheet_port *sheet = layout->request.sheet;
    struct row_problem unused = {0};
    bool has_a_sum = false;
    for (int axis = 0; axis < 2; axis++) {
        const int column = layout->points->at[axis];
        if (sheet->judge(sheet->data, line->number, column, &unused) == CELL_SUMS_ITS_COLUMN)
            has_a_sum = true;
        else if (cell_has_a_digit(cell_at(line->cells, column)))
            return false;
    }
    return has_a_sum;
}

static bool check_sheet_cell(const struct sheet_port *sheet, int column, struct line *line) {
    struct row_problem problem = {.column = column, .remedy = REMEDY_IN_CAUSE};
    const enum cell_state state = sheet->judge(sheet->data, line->number, column, &problem);
    if (state == CELL_AS_ITS_TEXT || !problem.cause.code)
        return true;
    line->kind = state == CELL_BAD ? LINE_BAD : LINE_FATAL;
    line->problem = problem;
    return false;
}

static bool check_sheet_point(const struct sheet_port *sheet, const struct columns *point,
                              struct line *line) {
    for (int axis = 0; axis < 3 && point->at[axis] >= 0; axis++)
        for (int part = 0; part < columns_width(point, axis); part++)
            if (!check_sheet_cell(sheet, point->at[axis] + part, line))
                return false;
    return true;
}

static void check_sheet_cells(const struct layout *layout, struct line *line) {
    const struct table_request *request = &layout->request;
    if (is_a_summary(layout, line)) {
        line->kind = LINE_OTHER;
        return;
    }
    for (size_t i = 0; i < request->point_count; i++)
        if (!check_sheet_point(request->sheet, &layout->points[i], line))
            return;
    for (size_t i = 0; request->all_copies && i < layout->copy_count; i++)
        if (!check_sheet_point(request->sheet, &layout->copies[i], line))
            return;
}

void line_read(const struct layout *layout, struct span text, struct span *fields,
               struct line *line, struct row *rows) {
    split(layout, text, fields, line);
    if (line->record.lines > 1 && line->number != layout->header_line &&
        hides_a_row(layout, line->record.text))
        keep_first_line(layout, text, fields, line);
    line->kind = judge(layout, line, rows);
    if (layout->request.sheet && line->number >= layout->first_line && line->kind != LINE_HEADER &&
        line->kind != LINE_UNITS)
        check_sheet_cells(layout, line);
}
