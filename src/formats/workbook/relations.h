/* How the parts of an .xlsx name each other. */
#ifndef SGB_WORKBOOK_RELATIONS_H
#define SGB_WORKBOOK_RELATIONS_H

#include "formats/workbook/book.h"

struct relation {
    struct text id;
    struct text type;   /* the last word of its URI, such as "styles" */
    struct text target; /* the name of a member */
};

/* Fills an array with those of the part `from`, which is "" for the package itself. Start it from
 * {0}, and free it whatever the outcome. */
bool relations_read(struct book *book, const char *from, struct text *relations,
                    struct message *error);
void relations_free(struct text *relations);

/* The target of the first with that id or type; NULL when there is none. */
const char *relations_by_id(const struct text *relations, const char *id);
const char *relations_by_type(const struct text *relations, const char *type);

#endif
