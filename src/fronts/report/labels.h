/* Finding room on a map for labels in a monospaced font. */
#ifndef SGB_REPORT_LABELS_H
#define SGB_REPORT_LABELS_H

#include <stdbool.h>
#include <stddef.h>

enum { MOST_BOXES = 4000 };

struct box {
    double left, top, right, bottom;
};

struct labels {
    struct box frame;
    struct box taken[MOST_BOXES];
    size_t count;
};

void labels_reserve(struct labels *labels, struct box box);

/* A free box beside the point, which is then taken. False when there is none. */
bool labels_place(struct labels *labels, double x, double y, const char *text, struct box *box);

#endif
