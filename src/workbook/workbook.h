/* A workbook, and one of its sheets as a table. */
#ifndef SGB_WORKBOOK_WORKBOOK_H
#define SGB_WORKBOOK_WORKBOOK_H

#include "table/table.h"
#include "workbook/text.h"

struct workbook {
    struct book book;
    const struct sheet *sheet; /* NULL when the file is no workbook */
    struct text name;          /* of the file and the sheet, for messages */
    struct text lines;
    struct text others; /* the names of the other sheets that hold points */
    bool is_rewritten;  /* results will take the place of its coordinates */
    struct sheet_port port;
};

/* By its content. `path` may be NULL. */
bool is_a_workbook(const char *path);

/* Start from {0}, and close it whatever the outcome. It stays where it is opened. */
bool workbook_open(struct workbook *workbook, const char *path, sgb_error *error);
void workbook_close(struct workbook *workbook);

bool sheet_holds_points(const struct book *book, const struct sheet *sheet);

/* Opens the table of the sheet with that name; for NULL, of the one sheet that holds points. */
bool workbook_open_table(struct workbook *workbook, const char *sheet, struct table *table,
                         sgb_error *error);

/* Makes the request fit for that table. */
void workbook_describe(const struct workbook *workbook, struct table_request *request);

#endif
