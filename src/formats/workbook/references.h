/* Formulas that name a column of an Excel table by its heading, as in Tabela1[Latitude]. */
#ifndef SGB_WORKBOOK_REFERENCES_H
#define SGB_WORKBOOK_REFERENCES_H

#include "formats/workbook/book.h"

struct renamed_column {
    struct text table, old;
    const char *new;
    size_t table_part, sheet_part;
    struct range range; /* of the table */
};

/* Gives each such reference in the part its new heading. `renamed` is an array of those structs. */
bool references_rename(struct book *book, size_t index, const struct text *renamed,
                       struct message *error);

#endif
