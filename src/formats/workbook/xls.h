/* Reading the workbooks of Excel 5 to 2003. */
#ifndef SGB_WORKBOOK_XLS_H
#define SGB_WORKBOOK_XLS_H

#include "formats/workbook/book.h"

bool xls_read(struct book *book, struct message *error);

/* From the records alone, as they stand in the file's main stream. */
struct fault xls_read_records(struct book *book, struct span stream);

#endif
