/* A workbook in memory: its cells, and where each stands in its XML. */
#ifndef SGB_WORKBOOK_BOOK_H
#define SGB_WORKBOOK_BOOK_H

#include "archive/archive.h"
#include "convert/provenance.h"
#include "workbook/xml.h"

#include <stdint.h>

enum cell_kind { CELL_EMPTY, CELL_TEXT, CELL_NUMBER, CELL_DATE };

struct sheet_cell {
    uint32_t column, repeat; /* columns count from 0; one cell may stand for several */
    uint32_t text;           /* where it starts among the book's texts */
    uint32_t merged_rows;    /* from it down; 0 or 1 for none */
    enum cell_kind kind;
    bool is_formula, lacks_value;
    bool is_masked; /* its format suits one unit only */
    /* Places in the XML: its start tag ends at `content`, and its value lies within. */
    uint32_t start, content, value, value_end, end;
};

struct sheet_row {
    uint32_t number, repeat; /* rows count from 1 */
    uint32_t first, count;   /* of its cells */
};

/* A member of the archive. */
struct part {
    struct text name, xml;
    bool is_changed;
};

struct sheet {
    struct text name;
    size_t part;
    struct text rows, cells; /* arrays of the structs above, in order */
};

/* A cell's new value. */
struct edit {
    uint32_t row, column;
    enum cell_kind kind;
    const char *text;
    bool drops_style; /* its format would misprint it */
};

struct book;

/* What differs between the formats that can be written. */
struct book_format {
    const char *extensions; /* as "a|b" */
    /* Adds one cell in the place of `old`, which may be NULL. `model` is another of its row. */
    void (*add_cell)(struct text *out, const char *xml, const struct sheet_cell *old,
                     const struct sheet_cell *model, const struct edit *edit);
    /* Adds `count` cells like `old`, or empty ones for NULL. A formula loses its stored result. */
    void (*add_run)(struct text *out, const char *xml, const struct sheet_cell *old,
                    uint32_t count);
    /* For what else must follow a heading. May be NULL. */
    bool (*rename_heading)(struct book *book, const struct sheet *sheet, const char *old,
                           const char *new, sgb_error *error);
    /* Changes the parts other than cells. */
    bool (*finish)(struct book *book, const struct sheet *widened,
                   const struct provenance *provenance, sgb_error *error);
};

struct book {
    const char *path;
    const struct book_format *format; /* NULL for one that is only read */
    bool has_formulas;
    struct archive archive;
    struct text parts, sheets; /* arrays */
    struct text texts;         /* each ends with a NUL, and the first is empty */
};

#define ARRAY_COUNT(array, type) ((array).length / sizeof(type))
#define ARRAY_OF(array, type) ((type *)(void *)(array).data)
#define EACH(type, item, array)                                                                    \
    for (__typeof__(type) *(item) = ARRAY_OF(array, type);                                         \
         (item) && (item) < ARRAY_OF(array, type) + ARRAY_COUNT(array, type); (item)++)

void book_free(struct book *book);

/* A part is unpacked once. The pointer holds until another is asked for. NULL on failure. */
struct part *book_part(struct book *book, const char *name, sgb_error *error);
/* One that the archive lacks. */
struct part *book_add_part(struct book *book, const char *name, sgb_error *error);
/* Replaces some of a part's XML, and frees the new text. */
void part_splice(struct part *part, struct span old, struct text *new);

/* NULL when memory runs out. The pointer holds until another is added. */
struct sheet *book_add_sheet(struct book *book, const char *name, size_t part);
/* Each returns NULL, or what is wrong. */
const char *sheet_add_row(struct sheet *sheet, uint32_t number, uint32_t repeat);
const char *sheet_add_cell(struct sheet *sheet, const struct sheet_cell *cell);

/* Each returns where the text starts among the book's. */
uint32_t book_add_text(struct book *book, const char *text);
/* With at least `digits` before any decimal mark, as in 007. */
uint32_t book_add_number(struct book *book, double value, int digits);

static inline const char *book_text(const struct book *book, const struct sheet_cell *cell) {
    return cell ? book->texts.data + cell->text : "";
}

/* NULL for one that the sheet does not hold. */
const struct sheet_cell *sheet_cell_at(const struct sheet *sheet, size_t row, size_t column);

/* Whether a format's or a cell's text has the symbols of an angle, or the unit m. */
bool shows_a_unit(const char *text);

/* A, B, ... Z, AA. */
void add_column_letters(struct text *out, uint32_t column);

/* Adds the cell with `attributes` in place of those `dropped`, and `value` in place of its own. */
void add_cell_with(struct text *out, const char *xml, const struct sheet_cell *cell,
                   const char *dropped, const char *attributes, const char *value);

/* Adds the name of an entry of provenance. A second conversion's end with _2, and so on. */
void add_property_name(struct text *out, const struct part *properties, enum provenance_key key);

#endif
