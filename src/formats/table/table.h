/* A file of points whose dialect and columns have been worked out from its first lines. */
#ifndef SGB_TABLE_TABLE_H
#define SGB_TABLE_TABLE_H

#include "formats/table/lines.h"
#include "formats/table/source.h"

struct table {
    const char *stream_name; /* for source_open; a front may set it before table_open */
    struct source source;
    struct layout layout;
};

/* Opening is in two stages, so that a caller may try more than one request on the same head. Start
 * from {0}, and close the table whatever the outcome. */
bool table_open(struct table *table, const char *path, struct message *error);
bool table_read_layout(struct table *table, const struct table_request *request,
                       struct message *error);
void table_close(struct table *table);

#endif
