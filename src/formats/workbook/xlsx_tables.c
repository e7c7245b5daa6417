#include "formats/workbook/xlsx_tables.h"

#include "formats/convert/cells.h"
#include "formats/workbook/patch.h"
#include "formats/workbook/ranges.h"
#include "formats/workbook/references.h"
#include "formats/workbook/relations.h"
#include "formats/workbook/xstring.h"

#include <strings.h>

enum { MAX_TABLE_COLUMNS = 16384, MAX_RENAMED_COLUMNS = 4 * MAX_SHEETS };

struct table_reading {
    struct xml_reader reader;
    const struct sheet *sheet;
    size_t part;
    struct text *renamed; /* an array of struct renamed_column */

    struct text name;
    struct range range; /* its first row is 0 when the table has no headings */
    uint32_t column_count;
    struct text headings; /* as they will be, each with a NUL after it */

    const char *copied;
    struct text xml;
};

static void open_table(struct table_reading *table, const struct xml_tag *tag) {
    const char *name = xml_attribute(tag, "displayName");
    xstring_add_decoded(&table->name, *name ? name : xml_attribute(tag, "name"));
    const bool has_headings = xml_count(tag, "headerRowCount", 1) > 0;
    if (!has_headings || !range_parse(xml_attribute(tag, "ref"), &table->range))
        table->range = (struct range){0};
}

static struct fault rename_column(struct table_reading *table, const struct xml_tag *tag,
                                  const char *new) {
    if (ARRAY_COUNT(*table->renamed, struct renamed_column) == MAX_RENAMED_COLUMNS)
        return over_limit(MAX_RENAMED_COLUMNS, N_("columns of tables to rename"));
    const struct renamed_column empty = {.new = new,
                                         .table_part = table->part,
                                         .sheet_part = table->sheet->part,
                                         .range = table->range};
    struct renamed_column *column = array_append(table->renamed, &empty, sizeof empty);
    if (!column)
        return MEMORY_FAULT;
    text_add(&column->table, text_string(&table->name));
    xstring_add_decoded(&column->old, xml_attribute(tag, "name"));

    struct text value = {0};
    xstring_add_encoded(&value, new, true);
    add_span(&table->xml, (struct span){table->copied, tag->bytes.start});
    add_tag_with(&table->xml, tag->bytes, "name", text_string(&value));
    table->copied = tag->bytes.end;
    const bool failed = value.failed || column->table.failed || column->old.failed;
    text_free(&value);
    return failed ? MEMORY_FAULT : NO_FAULT;
}

/* A column is known by its place, as its name may be spelled otherwise than its cell. */
static struct fault take_column_tag(struct table_reading *table, const struct xml_tag *tag) {
    if (table->column_count == MAX_TABLE_COLUMNS)
        return over_limit(MAX_TABLE_COLUMNS, N_("columns in a table"));
    const struct edit *edit = sheet_edit_at(table->sheet, table->range.first_row,
                                            table->range.first_column + table->column_count);
    table->column_count++;
    if (edit)
        text_add(&table->headings, edit->text);
    else
        xstring_add_decoded(&table->headings, xml_attribute(tag, "name"));
    text_add_bytes(&table->headings, "", 1);
    return edit ? rename_column(table, tag, edit->text) : NO_FAULT;
}

static void on_tag(struct xml_reader *reader, const struct xml_tag *tag) {
    struct table_reading *table = (struct table_reading *)reader;
    if (tag->depth == 1 && xml_opens(tag, "table"))
        open_table(table, tag);
    else if (xml_opens(tag, "tableColumn"))
        reader->fault = take_column_tag(table, tag);
}

/* Excel wants each column of a table to have a name, and one of its own in any letter case. */
static bool is_a_fit_name(const struct table_reading *table, const char *name) {
    const struct span all = span_of_text(&table->headings);
    int count = 0;
    for (const char *heading = all.start; heading < all.end; heading += strlen(heading) + 1)
        if (strcasecmp(heading, name) == 0)
            count++;
    return *name && count == 1;
}

static bool check_names(const struct book *book, const struct table_reading *table,
                        struct message *error) {
    if (table->name.failed || table->headings.failed)
        return FAIL_MEMORY(error);
    EACH (const struct renamed_column, column, *table->renamed)
        if (column->table_part == table->part && !is_a_fit_name(table, column->new))
            return FAIL(error, SGB_BAD_DATA, "heading-not-allowed",
                        "%p: the heading '%s' must become '%s', which its Excel table does not "
                        "allow: convert that table to a range, or give %p",
                        AT_FILE(book->path), text_string(&column->old), column->new, CSV_REMEDY);
    return true;
}

static bool rename_in_table(struct book *book, const struct sheet *sheet, const char *name,
                            struct text *renamed, struct message *error) {
    struct part *part = book_part(book, name, error);
    if (!part)
        return false;
    struct table_reading table = {.reader = {.on_tag = on_tag},
                                  .sheet = sheet,
                                  .part = book_part_index(book, part),
                                  .renamed = renamed,
                                  .copied = part->xml.data};
    bool ok = xml_read(&part->xml, &table.reader, book->path, error);
    if (ok)
        ok = check_names(book, &table, error);
    if (ok && table.copied > part->xml.data)
        ok = part_splice(part, (struct span){part->xml.data, table.copied}, &table.xml, error);
    text_free(&table.name);
    text_free(&table.headings);
    text_free(&table.xml);
    return ok;
}

/* The tables of a sheet that has no edits are read too, as their formulas may name another's. */
static bool rename_in_tables_of(struct book *book, const struct sheet *sheet, struct text *renamed,
                                struct message *error) {
    struct text relations = {0};
    bool ok = relations_read(book, book_part_at(book, sheet->part)->name.data, &relations, error);
    EACH (const struct relation, relation, relations)
        if (ok && strcmp(text_string(&relation->type), "table") == 0)
            ok = rename_in_table(book, sheet, text_string(&relation->target), renamed, error);
    relations_free(&relations);
    return ok;
}

static bool may_name_a_column(const struct part *part) {
    return strchr(text_string(&part->xml), '[') || strstr(text_string(&part->xml), "&#");
}

static bool rename_everywhere(struct book *book, struct text *renamed, struct message *error) {
    EACH (const struct sheet, sheet, book->sheets)
        if (!rename_in_tables_of(book, sheet, renamed, error))
            return false;
    if (!renamed->length)
        return true;
    for (size_t i = 0; i < ARRAY_COUNT(book->parts, struct part); i++)
        if (may_name_a_column(book_part_at(book, i)) && !references_rename(book, i, renamed, error))
            return false;
    return true;
}

bool tables_follow_headings(struct book *book, struct message *error) {
    struct text renamed = {0};
    const bool ok = rename_everywhere(book, &renamed, error);
    EACH (struct renamed_column, column, renamed) {
        text_free(&column->table);
        text_free(&column->old);
    }
    text_free(&renamed);
    return ok;
}
