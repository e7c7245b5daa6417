#include "formats/table/layout.h"

enum { LINES_STUDIED = 2000 };

void layout_walk(const struct layout *layout, struct walk *walk) {
    const struct span start = {text_string(&layout->start),
                               text_string(&layout->start) + layout->start.length};
    walk_begin(walk, start, 1, layout->dialect);
}

bool layout_next_row(const struct layout *layout, struct walk *walk) {
    while (walk_next(walk, LINES_STUDIED))
        if (walk->line > layout->header_line && walk->record.count &&
            row_has_numbers(layout->points, walk->cells, NULL))
            return true;
    return false;
}
