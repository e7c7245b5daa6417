/* The fields of a form, such as the land registry's, that speak of the table under them. */
#ifndef SGB_TABLE_FORM_H
#define SGB_TABLE_FORM_H

#include "formats/table/layout.h"

/* Fills in the layout's form, and refuses one that contradicts the system given. */
bool form_read(struct layout *layout, struct walk *walk, struct message *error);

bool form_has_line(const struct layout *layout, size_t line);

#endif
