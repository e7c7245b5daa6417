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

/* The value of --columns for the coordinates, such as "2,3,4". Returns `list`. */
enum { CHOSEN_LIST_ROOM = 40 };
const char *chosen_list(const struct columns *columns, char list[CHOSEN_LIST_ROOM]);

/* Puts the line before the cause in `error`, and that option after it as an example. False. */
bool chosen_suggest(const struct columns *columns, size_t line, struct message *error);

#endif
