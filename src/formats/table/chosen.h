/* The columns that the user chose with --columns. */
#ifndef SGB_TABLE_CHOSEN_H
#define SGB_TABLE_CHOSEN_H

#include "core/base/text.h"
#include "formats/table/columns.h"

/* Refuses a list that is malformed, or lacks a coordinate. */
bool chosen_check(const struct point_request *request, struct message *error);

/* Whether the list names any column by its heading. */
bool chosen_needs_header(const struct point_request *request);

/* False when the line lacks them as different columns. */
bool chosen_find(struct columns *columns, const struct span *names, size_t count);

/* Adds "--columns 2,3,4" for the coordinates. */
void chosen_add_option(const struct columns *columns, struct text *out);
/* Fails with the line, the cause and that option. */
bool chosen_refuse(const struct columns *columns, size_t line, const char *cause,
                   struct message *error);

#endif
