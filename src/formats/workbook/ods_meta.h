/* What an .ods says of itself as a whole: its media type, and its custom properties. */
#ifndef SGB_WORKBOOK_ODS_META_H
#define SGB_WORKBOOK_ODS_META_H

#include "formats/workbook/book.h"

/* Fills in book->extension and book->history. */
bool ods_meta_read(struct book *book, struct message *error);

/* Adds book->new_properties after those that the workbook has. */
bool ods_meta_add_properties(struct book *book, struct message *error);

#endif
