/* Small changes to the XML of a part, with all its other bytes kept. */
#ifndef SGB_WORKBOOK_PATCH_H
#define SGB_WORKBOOK_PATCH_H

#include "formats/workbook/book.h"

/* The first element with that name; "" is the root. */
struct element {
    struct span start_tag; /* its start is NULL when there is no such element */
    struct span end_tag;   /* empty for <this/> */
};

/* Each fails for a NULL part, and leaves the error as book_part set it. */
bool part_find(const struct book *book, const struct part *part, const char *name,
               struct element *element, struct message *error);
/* Adds `children` at the end of that element, which must exist. */
bool part_append(const struct book *book, struct part *part, const char *name,
                 const struct text *children, struct message *error);

/* Adds a start tag again, with that attribute's value replaced or added. `value` is XML. */
void add_tag_with(struct text *out, struct span tag, const char *name, const char *value);

#endif
