/* A workbook, and one of its sheets as a table. */
#ifndef SGB_WORKBOOK_WORKBOOK_H
#define SGB_WORKBOOK_WORKBOOK_H

#include "formats/table/table.h"
#include "formats/workbook/text.h"

struct workbook {
    struct book book;
    struct sheet *sheet; /* whose table is open; NULL when the file is no workbook */
    struct text lines;
    bool is_rewritten; /* results will take the place of its coordinates */
    struct sheet_port port;
};

/* Start from {0}, and close it whatever the outcome. It stays where it is opened. */
bool workbook_open(struct workbook *workbook, const char *path, struct message *error);
void workbook_close(struct workbook *workbook);

/* What workbook_open does once the cells have been read. */
bool workbook_study(struct workbook *workbook, struct message *error);

/* Opens that sheet's table. Close the table before the next is opened. */
bool workbook_open_table(struct workbook *workbook, struct sheet *sheet, struct table *table,
                         struct message *error);

/* Makes the request fit for that table. */
void workbook_describe(const struct workbook *workbook, struct table_request *request);

#endif
