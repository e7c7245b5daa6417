#include "table/table.h"

#include <string.h>

#define TEXT_OF(number) #number
#define LIMIT_TEXT(number) TEXT_OF(number)

bool table_open(struct table *table, const char *path, sgb_error *error) {
    table->preamble = (struct text){0};
    return source_open(&table->source, path, error);
}

void table_close(struct table *table) {
    source_close(&table->source);
    text_free(&table->preamble);
}

static enum line_kind bad_line(struct row_problem *problem, enum line_kind kind,
                               const char *cause) {
    *problem = (struct row_problem){-1, cause};
    return kind;
}

bool layout_is_header(const struct layout *layout, struct span line) {
    return layout->has_header && span_length(line) == span_length(layout->header) &&
           memcmp(line.start, layout->header.start, span_length(line)) == 0;
}

enum line_kind table_read_row(const struct layout *layout, struct span text, struct span *fields,
                              struct record *record, struct row *rows,
                              struct row_problem *problem) {
    record_read(text, layout->dialect, fields, layout->column_count, record);
    const bool spaces = layout->dialect.delimiter == ' ';
    size_t count = record->count < layout->column_count ? record->count : layout->column_count;
    if (span_length(record->text) > MAX_RECORD_BYTES)
        return bad_line(problem, LINE_OVER_LIMIT,
                        "longer than the limit of " LIMIT_TEXT(MAX_RECORD_BYTES) " bytes");
    if (text_is_comment(record->text) && record->lines == 1) {
        /* "#12" is a point's name; "#M12" and "# 12" are rows that someone switched off. */
        const char *c = record->text.start;
        bool numbers = row_has_numbers(layout->points, fields, count);
        if (!numbers || *c != '#' || c[1] < '0' || c[1] > '9')
            return numbers ? LINE_COMMENTED : LINE_OTHER;
    }
    if (record->count > MAX_COLUMNS)
        return bad_line(problem, LINE_OVER_LIMIT,
                        "more than the limit of " LIMIT_TEXT(MAX_COLUMNS) " columns");
    if (text_is_blank(record->text, layout->dialect) || layout_is_header(layout, record->text))
        return LINE_OTHER;
    if (record->stray_quote)
        return bad_line(problem, LINE_BAD, "a quote opens a field and does not close it");
    if (record->count > count &&
        !text_is_blank((struct span){fields[count - 1].end, record->text.end}, layout->dialect))
        return bad_line(
            problem, LINE_BAD,
            layout->dialect.delimiter == ','
                ? "more fields than the table has columns: do decimal commas split its numbers?"
                : "more fields than the table has columns");
    if (spaces && layout->has_header && count < layout->column_count)
        return bad_line(problem, LINE_BAD,
                        "fewer fields than the header, and spaces do not show which is missing");
    for (size_t i = 0; i < 2 && layout->points[i].at[ROLE_X] >= 0; i++)
        if (!row_read(&layout->points[i], fields, count, &rows[i], problem))
            return LINE_BAD;
    return LINE_ROW;
}

static void add_column(const struct layout *layout, int column, struct text *out) {
    text_printf(out, "column %d", column + 1);
    struct span name =
        layout->has_header ? field_content(layout->names[column], NULL) : (struct span){0};
    if (name.start == name.end)
        return;
    text_add(out, " (");
    add_excerpt(out, name);
    text_add(out, ")");
}

void table_describe_problem(const struct table *table, size_t line, const struct span *fields,
                            size_t count, struct row_problem problem, struct text *out) {
    text_printf(out, "%s: line %zu", table->source.name, line);
    if (problem.column >= 0) {
        text_add(out, ", ");
        add_column(&table->layout, problem.column, out);
    }
    text_add(out, ": ");
    if (problem.column >= 0 && (size_t)problem.column < count) {
        text_add(out, "'");
        add_excerpt(out, field_content(fields[problem.column], NULL));
        text_add(out, "' ");
    } else if (problem.column >= 0) {
        text_add(out, "the cell ");
    }
    text_add(out, problem.cause);
}

void table_describe(const struct table *table, struct text *out) {
    const struct layout *layout = &table->layout;
    const struct columns *point = layout->points;
    char delimiter = layout->dialect.delimiter, quoted[] = {'\'', delimiter, '\'', '\0'};
    text_printf(out, "input: %s, separated by %s", encoding_name(table->source.encoding),
                delimiter == ' '    ? "spaces"
                : delimiter == '\t' ? "tabs"
                                    : quoted);
    for (int axis = 0; axis < 3; axis++) {
        if (point->at[axis] < 0) {
            text_add(out, "; no height, so the result is 2D");
            break;
        }
        text_printf(out, "; %s from ", axis_name(point->request.kind, axis));
        add_column(layout, point->at[axis], out);
    }
    text_add(out, "\n");
}
