/* OpenDocument spreadsheets. */
#ifndef SGB_WORKBOOK_ODS_H
#define SGB_WORKBOOK_ODS_H

#include "formats/workbook/book.h"

/* From the book's open archive. */
bool ods_read(struct book *book, struct message *error);

#endif
