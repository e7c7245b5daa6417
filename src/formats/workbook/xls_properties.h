/* The custom properties of an .xls: a property set, as Microsoft's [MS-OLEPS] describes it. */
#ifndef SGB_WORKBOOK_XLS_PROPERTIES_H
#define SGB_WORKBOOK_XLS_PROPERTIES_H

#include "formats/workbook/book.h"

/* Gives the book its history, from the bytes of the whole file. */
struct fault xls_read_properties(struct book *book, struct span file);

#endif
