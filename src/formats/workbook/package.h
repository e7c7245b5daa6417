/* What an .xlsx says of itself as a whole: its content type, and its custom properties. */
#ifndef SGB_WORKBOOK_PACKAGE_H
#define SGB_WORKBOOK_PACKAGE_H

#include "formats/workbook/book.h"

/* The part that lists the sheets. NULL on failure. */
struct part *package_main_part(struct book *book, struct message *error);

/* Fills in book->extension and book->history. */
bool package_read(struct book *book, struct message *error);

/* Adds book->new_properties after those that the workbook has. */
bool package_add_properties(struct book *book, struct message *error);

#endif
