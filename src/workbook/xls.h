/* Reading the workbooks of Excel 2003 and before, through FreeXL. */
#ifndef SGB_WORKBOOK_XLS_H
#define SGB_WORKBOOK_XLS_H

#include "workbook/book.h"

bool xls_read(struct book *book, sgb_error *error);

#endif
