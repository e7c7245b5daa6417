/* What the number formats of an .xlsx or an .xls make of a number. */
#ifndef SGB_WORKBOOK_STYLES_H
#define SGB_WORKBOOK_STYLES_H

#include "formats/workbook/book.h"

/* Start from {0}. */
struct styles {
    struct text formats, list; /* arrays */
    bool from_1904;            /* the year from which its days count */
};

/* Formats come before the styles that use them. Each style gets the next index. */
struct fault styles_add_format(struct styles *styles, unsigned id, const char *code);
struct fault styles_add(struct styles *styles, unsigned format_id);
/* Both, from the part of an .xlsx. */
bool styles_read(const struct book *book, const struct part *part, struct styles *styles,
                 struct message *error);
void styles_free(struct styles *styles);

/* Makes the cell a number or a date, as the style with that index shows it. */
void styles_set_number(const struct styles *styles, size_t index, double number, struct book *book,
                       struct sheet_cell *cell);

/* Sets shows_another_sign for a cell of text, to which a format may add a sign too. */
void styles_judge_text(const struct styles *styles, size_t index, const struct book *book,
                       struct sheet_cell *cell);

#endif
