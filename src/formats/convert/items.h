/* Choosing the columns of the output, and their style. */
#ifndef SGB_CONVERT_ITEMS_H
#define SGB_CONVERT_ITEMS_H

#include "formats/convert/item.h"

/* Start them from {0}, and free them whatever the outcome. */
bool items_plan(struct items *items, const struct table *table,
                const struct output_request *request, struct message *error);
void items_free(struct items *items);

#endif
