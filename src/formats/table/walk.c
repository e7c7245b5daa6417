#include "formats/table/walk.h"

void walk_begin(struct walk *walk, struct span text, size_t first_line, struct dialect dialect) {
    walk->rest = text;
    walk->dialect = dialect;
    walk->next_line = first_line;
}

bool walk_next(struct walk *walk, size_t last_line) {
    if (walk->rest.start >= walk->rest.end || walk->next_line > last_line)
        return false;
    record_read(walk->rest, walk->dialect, walk->fields, MAX_COLUMNS, &walk->record);
    walk->cells = (struct cells){walk->fields, walk->record.count < MAX_COLUMNS ? walk->record.count
                                                                                : MAX_COLUMNS};
    walk->rest.start = walk->record.next;
    walk->line = walk->next_line;
    walk->next_line += walk->record.lines;
    return true;
}
