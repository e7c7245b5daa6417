/* The cells of one sheet of an .xls. */
#ifndef SGB_WORKBOOK_XLS_SHEET_H
#define SGB_WORKBOOK_XLS_SHEET_H

#include "formats/workbook/biff.h"
#include "formats/workbook/styles.h"

enum { RECORD_BOF = 0x809, RECORD_EOF = 0x0A };

/* What the records before the first sheet say. */
struct xls_globals {
    struct styles styles;
    struct text strings; /* an array of places among the book's texts */
};

/* Reads from after the sheet's BOF record to its EOF. Any fault is left in `biff`. */
void xls_read_sheet(struct book *book, struct sheet *sheet, const struct xls_globals *globals,
                    struct biff *biff);

#endif
