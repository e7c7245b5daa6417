/* Excel's tables. It calls a workbook damaged when a table's columns are not named as its cells. */
#ifndef SGB_WORKBOOK_XLSX_TABLES_H
#define SGB_WORKBOOK_XLSX_TABLES_H

#include "formats/workbook/book.h"

/* Renames each column whose heading is edited, in its table and in the formulas that name it. */
bool tables_follow_headings(struct book *book, struct message *error);

#endif
