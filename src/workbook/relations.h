/* How the parts of an .xlsx name each other. */
#ifndef SGB_WORKBOOK_RELATIONS_H
#define SGB_WORKBOOK_RELATIONS_H

#include "workbook/book.h"

/* Adds, a line each, the parts that `from` refers to: by that `id`, or else of that `type`, such as
 * "styles". `from` is "" for the package itself. */
bool relations_find(struct book *book, const char *from, const char *id, const char *type,
                    struct text *names, sgb_error *error);

/* The first of them. NULL with error->status SGB_OK when there is none. */
struct part *relations_part(struct book *book, const char *from, const char *id, const char *type,
                            sgb_error *error);

#endif
