/* Changing an Office Open XML workbook. */
#ifndef SGB_WORKBOOK_XLSX_WRITER_H
#define SGB_WORKBOOK_XLSX_WRITER_H

#include "formats/workbook/book.h"

extern const struct book_format xlsx_format;

#endif
