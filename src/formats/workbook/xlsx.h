/* Reading Office Open XML workbooks. */
#ifndef SGB_WORKBOOK_XLSX_H
#define SGB_WORKBOOK_XLSX_H

#include "formats/workbook/book.h"

/* From the book's open archive. */
bool xlsx_read(struct book *book, struct message *error);

#endif
