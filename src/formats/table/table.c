#include "formats/table/table.h"

#include "formats/table/adopt.h"

bool table_open(struct table *table, const char *path, struct message *error) {
    return source_open(&table->source, path, table->stream_name, error);
}

bool table_read_layout(struct table *table, const struct table_request *request,
                       struct message *error) {
    const struct span head = source_head(&table->source);
    if (text_is_blank(head, (struct dialect){.delimiter = '\n'}))
        return FAIL(error, SGB_BAD_DATA, "empty-file", "%p is empty", AT_SOURCE(&table->source));
    if (layout_adopt(&table->layout, head, request, error))
        return true;
    if (error && error->status == SGB_BAD_DATA)
        message_reword(error, "%p: %p", AT_SOURCE(&table->source), error);
    return false;
}

void table_close(struct table *table) {
    source_close(&table->source);
    text_free(&table->layout.start);
}
