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
    return renaming->part == column->table_part ||
           (renaming->part == column->sheet_part &&
            range_holds(column->range, renaming->cell.first_row, renaming->cell.first_column));
}

static void add_heading(struct text *out, const char *heading) {
    for (const char *c = heading; *c; c++) {
        text_add(out, strchr(ESCAPED, *c) ? "'" : "");
        text_add_bytes(out, c, 1);
    }
}

/* Copies what follows an opening bracket, up to the next bracket, and returns where that is. */
static const char *take_column_name(struct renaming *renaming, struct span table, const char *at) {
    const bool is_of_this_row = *at == '@';
    const char *end = at + is_of_this_row;
    text_clear(&renaming->column);
    for (; *end && *end != '[' && *end != ']'; end++) {
        end += *end == '\'' && end[1];
        text_add_bytes(&renaming->column, end, 1);
    }
    EACH (const struct renamed_column, column, *renaming->renamed) {
        if (*at == '#' || *end != ']' || !refers_to(renaming, table, column) ||
            strcasecmp(text_string(&renaming->column), text_string(&column->old)) != 0)
            continue;
        text_add(&renaming->rewritten, is_of_this_row ? "@[" : "");
        add_heading(&renaming->rewritten, column->new);
        text_add(&renaming->rewritten, is_of_this_row ? "]" : "");
        renaming->is_changed = true;
        return end;
    }
    add_span(&renaming->rewritten, (struct span){at, end});
    return end;
}

/* From an opening bracket to its match: [a], or [[#This Row],[a]:[b]]. */
static const char *take_brackets(struct renaming *renaming, struct span table, const char *at) {
    int depth = 0;
    do {
        const char c = *at++;
        text_add_bytes(&renaming->rewritten, &c, 1);
        depth += (c == '[') - (c == ']');
        if (c == '[')
            at = take_column_name(renaming, table, at);
    } while (depth && *at);
    return at;
}

/* INDIRECT makes a reference of a string, but so much else does not that it cannot be changed. */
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
    end += *end != '\0';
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
    for (const char *at = formula; *at;) {
        if (*at == '"' || *at == '\'')
            at = take_quoted(renaming, at);
        else if (*at == '[')
            at = take_brackets(renaming, table_before(formula, at), at);
        else
            text_add_bytes(&renaming->rewritten, at++, 1);
    }
}

/* Those of cells, names, conditional formats, validations and tables. */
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

bool references_rename(struct book *book, size_t index, const struct text *renamed,
                       struct message *error) {
    struct part *part = book_part_at(book, index);
    struct renaming renaming = {
        {.on_tag = on_tag}, .renamed = renamed, .part = index, .copied = part->xml.data};
    bool ok = xml_read(&part->xml, &renaming.reader, book->path, error);
    if (ok && renaming.quoted)
        ok = FAIL(error, SGB_BAD_DATA, "?",
                  "%s: the heading '%s' must change, and a formula names it within quotes: take "
                  "the datum out of that heading and that formula, or give -o FILE.csv",
                  book->path, text_string(&renaming.quoted->old));
    if (ok && (renaming.decoded.failed || renaming.rewritten.failed || renaming.column.failed))
        ok = FAIL_MEMORY(error);
    if (ok && renaming.copied > part->xml.data)
        ok =
            part_splice(part, (struct span){part->xml.data, renaming.copied}, &renaming.xml, error);
    text_free(&renaming.formula);
    text_free(&renaming.decoded);
    text_free(&renaming.rewritten);
    text_free(&renaming.column);
    text_free(&renaming.xml);
    return ok;
}
