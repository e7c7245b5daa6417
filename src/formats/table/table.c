#include "formats/table/table.h"

#include "formats/table/adopt.h"

bool table_open(struct table *table, const char *path, struct message *error) {
    return source_open(&table->source, path, error);
}

bool table_read_layout(struct table *table, const struct table_request *request,
                       struct message *error) {
    const struct span head = source_head(&table->source);
    struct message why;
    if (text_is_blank(head, (struct dialect){.delimiter = '\n'}))
        return FAIL(error, SGB_BAD_DATA, "?", "%s is empty", table->source.name);
    if (layout_adopt(&table->layout, head, request, &why))
        return true;
    return why.status == SGB_BAD_DATA
               ? FAIL(error, why.status, "?", "%s: %s", table->source.name, legacy_text(&why))
               : fail_with(error, &why);
}

void table_close(struct table *table) {
    if (table->source.name)
        source_close(&table->source);
    text_free(&table->layout.start);
    table->source.name = NULL;
}
