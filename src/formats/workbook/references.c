#include "formats/workbook/references.h"

#include "formats/convert/cells.h"
#include "formats/workbook/ranges.h"
#include "formats/workbook/xstring.h"

#include <ctype.h>
#include <strings.h>

/* Within brackets, an apostrophe stands before each of these. */
#define ESCAPED "[]#'@"

struct renaming {
    struct xml_reader reader;
    const struct text *renamed;
    size_t part;
    struct range cell; /* the last that was opened */
    struct text formula, decoded, rewritten, column;
    bool is_changed;
    const struct renamed_column *quoted; /* one that a formula names within a string */

    const char *content, *copied; /* places in the part */
    struct text xml;
};

static bool is_in_a_name(char c) {
    return isalnum((unsigned char)c) || (c & 0x80) || c == '_' || c == '.' || c == '\\';
}

/* A reference that names no table is to the one that it stands in. */
static bool refers_to(const struct renaming *renaming, struct span table,
                      const struct renamed_column *column) {
    if (span_length(table))
        return span_length(table) == column->table.length &&
               strncasecmp(table.start, column->table.data, column->table.length) == 0;
    if (renaming->part == column->table_part)
        return true;
    return renaming->part == column->sheet_part &&
           range_holds(column->range, renaming->cell.first_row, renaming->cell.first_column);
}

static void add_heading(struct text *out, const char *heading) {
    for (const char *c = heading; *c; c++) {
        if (strchr(ESCAPED, *c))
            text_add(out, "'");
        text_add_bytes(out, c, 1);
    }
}

/* Reads a heading into renaming->column, without its escapes, and returns where it ends. */
static const char *read_heading(struct renaming *renaming, const char *at) {
    text_clear(&renaming->column);
    while (*at && *at != '[' && *at != ']') {
        const bool is_an_escape = *at == '\'' && at[1];
        if (is_an_escape)
            at++;
        text_add_bytes(&renaming->column, at, 1);
        at++;
    }
    return at;
}

/* The column of that table whose old heading was just read; NULL when it keeps its heading. */
static const struct renamed_column *find_renamed(const struct renaming *renaming,
                                                 struct span table) {
    EACH (const struct renamed_column, column, *renaming->renamed)
        if (refers_to(renaming, table, column) &&
            strcasecmp(text_string(&renaming->column), text_string(&column->old)) == 0)
            return column;
    return NULL;
}

/* Copies what follows an opening bracket, up to the next bracket, and returns where that is. */
static const char *take_column_name(struct renaming *renaming, struct span table, const char *at) {
    const bool is_of_this_row = *at == '@', is_a_keyword = *at == '#';
    const char *end = read_heading(renaming, is_of_this_row ? at + 1 : at);
    const bool names_a_column = !is_a_keyword && *end == ']';
    const struct renamed_column *column = names_a_column ? find_renamed(renaming, table) : NULL;
    if (!column) {
        add_span(&renaming->rewritten, (struct span){at, end});
        return end;
    }
    if (is_of_this_row)
        text_add(&renaming->rewritten, "@[");
    add_heading(&renaming->rewritten, column->new);
    if (is_of_this_row)
        text_add(&renaming->rewritten, "]");
    renaming->is_changed = true;
    return end;
}

/* From an opening bracket to its match: [a], or [[#This Row],[a]:[b]]. */
static const char *take_brackets(struct renaming *renaming, struct span table, const char *at) {
    int depth = 0;
    do {
        const char c = *at;
        text_add_bytes(&renaming->rewritten, at, 1);
        at++;
        if (c == '[') {
            depth++;
            at = take_column_name(renaming, table, at);
        } else if (c == ']') {
            depth--;
        }
    } while (depth && *at);
    return at;
}

/* A string that names a column may be a reference, through INDIRECT, or mere text. We cannot tell
 * which, so it is noted for a refusal. */
static void look_in_string(struct renaming *renaming, struct span string) {
    EACH (const struct renamed_column, column, *renaming->renamed) {
        text_clear(&renaming->column);
        text_add(&renaming->column, "[");
        add_heading(&renaming->column, text_string(&column->old));
        text_add(&renaming->column, "]");
        if (memmem(string.start, span_length(string), text_string(&renaming->column),
                   renaming->column.length))
            renaming->quoted = column;
    }
}

/* A string, or the name of a sheet. A doubled quote reads as the end of one and the start of
 * another. */
static const char *take_quoted(struct renaming *renaming, const char *at) {
    const char *end = strchrnul(at + 1, *at);
    if (*end)
        end++;
    if (*at == '"')
        look_in_string(renaming, (struct span){at, end});
    add_span(&renaming->rewritten, (struct span){at, end});
    return end;
}

/* With [1]! before it, the table is another workbook's. That is kept in the name, which then
 * matches none. */
static struct span table_before(const char *formula, const char *bracket) {
    struct span table = {bracket, bracket};
    while (table.start > formula && is_in_a_name(table.start[-1]))
        table.start--;
    if (table.start - formula >= 2 && strncmp(table.start - 2, "]!", 2) == 0)
        table.start -= 2;
    return table;
}

static void rewrite_formula(struct renaming *renaming, const char *formula) {
    renaming->is_changed = false;
    text_clear(&renaming->rewritten);
    const char *at = formula;
    while (*at) {
        if (*at == '"' || *at == '\'') {
            at = take_quoted(renaming, at);
        } else if (*at == '[') {
            at = take_brackets(renaming, table_before(formula, at), at);
        } else {
            text_add_bytes(&renaming->rewritten, at, 1);
            at++;
        }
    }
}

/* The formulas of cells, names, conditional formats, validations and tables. */
static bool holds_a_formula(const struct xml_tag *tag) {
    static const char *const names[] = {"f",
                                        "definedName",
                                        "formula",
                                        "formula1",
                                        "formula2",
                                        "calculatedColumnFormula",
                                        "totalsRowFormula"};
    for (size_t i = 0; i < COUNT(names); i++)
        if (xml_is(tag, names[i]))
            return true;
    return false;
}

static void close_formula(struct renaming *renaming, const struct xml_tag *tag) {
    text_clear(&renaming->decoded);
    xstring_add_decoded(&renaming->decoded, text_string(&renaming->formula));
    rewrite_formula(renaming, text_string(&renaming->decoded));
    if (!renaming->is_changed)
        return;
    add_span(&renaming->xml, (struct span){renaming->copied, renaming->content});
    xstring_add_encoded(&renaming->xml, text_string(&renaming->rewritten), false);
    renaming->copied = tag->bytes.start;
}

static void on_tag(struct xml_reader *reader, const struct xml_tag *tag) {
    struct renaming *renaming = (struct renaming *)reader;
    const bool ends_a_formula = reader->text && !tag->attributes;
    reader->text = NULL;
    if (ends_a_formula) {
        close_formula(renaming, tag);
    } else if (xml_opens(tag, "c")) {
        if (!range_parse(xml_attribute(tag, "r"), &renaming->cell))
            renaming->cell = (struct range){0};
    } else if (tag->attributes && holds_a_formula(tag)) {
        text_clear(&renaming->formula);
        renaming->content = tag->bytes.end;
        reader->text = &renaming->formula;
    }
}

static bool rename_in_part(const struct book *book, struct part *part, struct renaming *renaming,
                           struct message *error) {
    if (!xml_read(&part->xml, &renaming->reader, book->path, error))
        return false;
    if (renaming->quoted)
        return FAIL(error, SGB_BAD_DATA, "heading-quoted-in-formula",
                    "%p: the heading '%s' must change, and a formula names it within quotes: take "
                    "the datum out of that heading and that formula, or give %p",
                    AT_FILE(book->path), text_string(&renaming->quoted->old), CSV_REMEDY);
    if (renaming->decoded.failed || renaming->rewritten.failed || renaming->column.failed)
        return FAIL_MEMORY(error);
    const struct span rewritten = {part->xml.data, renaming->copied};
    if (!span_length(rewritten))
        return true;
    return part_splice(part, rewritten, &renaming->xml, error);
}

bool references_rename(struct book *book, size_t index, const struct text *renamed,
                       struct message *error) {
    struct part *part = book_part_at(book, index);
    struct renaming renaming = {
        .reader = {.on_tag = on_tag}, .renamed = renamed, .part = index, .copied = part->xml.data};
    const bool ok = rename_in_part(book, part, &renaming, error);
    text_free(&renaming.formula);
    text_free(&renaming.decoded);
    text_free(&renaming.rewritten);
    text_free(&renaming.column);
    text_free(&renaming.xml);
    return ok;
}
