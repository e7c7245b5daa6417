/* A workbook in memory: its cells, and where each stands in its XML. */
#ifndef SGB_WORKBOOK_BOOK_H
#define SGB_WORKBOOK_BOOK_H

#include "adapters/zip/archive.h"
#include "formats/convert/provenance.h"
#include "formats/workbook/xml.h"

#include <stdint.h>

enum cell_kind { CELL_EMPTY, CELL_TEXT, CELL_NUMBER, CELL_DATE };

struct sheet_cell {
    uint32_t column, repeat; /* columns count from 0; one cell may stand for several */
    uint32_t text;           /* where it starts among the book's texts */
    uint32_t merged_rows;    /* how many rows it spans; 0 or 1 when it is not merged down */
    enum cell_kind kind;
    bool is_formula : 1;         /* or a cell of an array formula */
    bool lacks_value : 1;        /* a formula with no stored result */
    bool sums_its_column : 1;    /* in an .xls; other formats keep their formulas' text */
    bool is_masked : 1;          /* its format suits one unit only */
    bool shows_another_sign : 1; /* its format shows another sign than the one stored */
    bool suits_one_sign : 1;     /* its format may misprint a number of the other sign */
    bool is_hidden : 1;          /* under a merged cell */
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

/* Its ends are part of it. Rows count from 1, and columns from 0. */
struct range {
    uint32_t first_row, last_row, first_column, last_column;
};

struct sheet {
    struct text name;
    size_t part;
    struct text rows, cells; /* arrays of the structs above, in order */
    struct text ranges;      /* those that ranges.c has yet to apply */
    struct range unworked;   /* around the array formulas that have no stored result */
    bool holds_points;
    bool is_chosen; /* for this run */

    struct text edits; /* an array of struct edit, by row and then by column */
    bool is_widened;   /* some of them lie beyond its last column */
};

/* A cell's new value. */
struct edit {
    uint32_t row, column;
    enum cell_kind kind;
    char *text;
    bool drops_style; /* its format would misprint it */
};

/* A custom property of the workbook. */
struct property {
    struct text name, value;
};

struct book;

/* What differs between the formats that can be written. */
struct book_format {
    /* Adds one cell in the place of `old`, which may be NULL. `model` is another of its row. */
    void (*add_cell)(struct text *out, const char *xml, const struct sheet_cell *old,
                     const struct sheet_cell *model, const struct edit *edit);
    /* Adds `count` cells like `old`, or empty ones for NULL. A formula loses its stored result. */
    void (*add_run)(struct text *out, const char *xml, const struct sheet_cell *old,
                    uint32_t count);
    /* Changes the other parts, once the cells have been written. */
    bool (*finish)(struct book *book, struct message *error);
};

struct book {
    const char *path;
    const struct book_format *format; /* NULL for one that is only read */
    const char *extension;            /* the one that its content calls for; NULL if only read */
    bool has_formulas;
    struct archive archive;
    struct text parts, sheets;           /* arrays */
    struct text history, new_properties; /* arrays, of history.h */
    struct text texts;                   /* each ends with a NUL, and the first is empty */
    size_t row_count, cell_count, range_count;
};

#define ARRAY_COUNT(array, type) ((array).length / sizeof(type))
#define ARRAY_OF(array, type) ((type *)(void *)(array).data)
#define EACH(type, item, array)                                                                    \
    for (__typeof__(type) *(item) = ARRAY_OF(array, type);                                         \
         (item) && (item) < ARRAY_OF(array, type) + ARRAY_COUNT(array, type); (item)++)

/* The part "FILE, sheet 'NAME'", for %p. */
#define AT_SHEET_OF(book, sheet)                                                                   \
    PHRASE("%p, sheet '%p'", AT_FILE((book)->path), AT_SHEET(text_string(&(sheet)->name)))

/* What cannot be changed within a workbook can still be converted into a text table. */
#define CSV_REMEDY PARTIAL_REMEDY("-o", "FILE.csv")

/* Returns the copy, or NULL when memory has run out. */
void *array_append(struct text *array, const void *item, size_t size);

void book_free(struct book *book);

/* A part is unpacked once. The pointer holds until another is asked for. NULL on failure. */
struct part *book_part(struct book *book, const char *name, struct message *error);
/* Adds an empty part that the archive lacks. NULL on failure. */
struct part *book_add_part(struct book *book, const char *name, struct message *error);
/* Replaces some of a part's XML, and frees the new text. */
bool part_splice(struct part *part, struct span old, struct text *new, struct message *error);

static inline struct part *book_part_at(const struct book *book, size_t index) {
    return ARRAY_OF(book->parts, struct part) + index;
}

static inline size_t book_part_index(const struct book *book, const struct part *part) {
    return (size_t)(part - ARRAY_OF(book->parts, struct part));
}

struct fault book_add_sheet(struct book *book, const char *name);
/* With the number 0, the row follows the last one. */
struct fault sheet_add_row(struct book *book, struct sheet *sheet, uint32_t number,
                           uint32_t repeat);
struct fault sheet_add_cell(struct book *book, struct sheet *sheet, const struct sheet_cell *cell);

/* `strings` is an array of places among the book's texts, to which cells refer by index. */
struct fault book_add_shared(struct book *book, const char *text, struct text *strings);
struct fault cell_set_shared(struct sheet_cell *cell, const struct text *strings, size_t index);

/* Each returns where the text starts among the book's. */
uint32_t book_add_text(struct book *book, const char *text);
/* With at least `digits` before any decimal mark, as in 007. */
uint32_t book_add_number(struct book *book, double value, int digits);

static inline const char *book_text(const struct book *book, const struct sheet_cell *cell) {
    return cell ? book->texts.data + cell->text : "";
}

/* The index of the first row, or of a row's first cell, that reaches that place or lies beyond. */
size_t sheet_row_from(const struct sheet *sheet, size_t number);
size_t sheet_cell_from(const struct sheet *sheet, const struct sheet_row *row, size_t column);

/* Each is NULL for one that the sheet does not hold. */
const struct edit *sheet_edit_at(const struct sheet *sheet, uint32_t row, uint32_t column);
const struct sheet_cell *sheet_cell_at(const struct sheet *sheet, size_t row, size_t column);

/* Whether a format's or a cell's text has the symbols of an angle, or the unit m. */
bool shows_a_unit(const char *text);

/* A, B, ... Z, AA. */
void add_column_letters(struct text *out, uint32_t column);

/* Adds the cell with `attributes` in place of those `dropped`, and `value` in place of its own. */
void add_cell_with(struct text *out, const char *xml, const struct sheet_cell *cell,
                   const char *dropped, const char *attributes, const char *value);

#endif
