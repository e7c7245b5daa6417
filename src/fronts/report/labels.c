#include "fronts/report/labels.h"

#include "core/base/encoding.h"
#include "core/base/message.h"

/* Pixels, for the page's font of 12. */
#define LETTER_WIDTH 7.3
#define LINE_HEIGHT 15.0
#define GAP 5.0

void labels_reserve(struct labels *labels, struct box box) {
    if (labels->count < MOST_BOXES)
        labels->taken[labels->count++] = box;
}

static bool is_free(const struct labels *labels, struct box box) {
    const struct box frame = labels->frame;
    for (const struct box *other = labels->taken; other < labels->taken + labels->count; other++)
        if (box.left < other->right && other->left < box.right && box.top < other->bottom &&
            other->top < box.bottom)
            return false;
    return labels->count < MOST_BOXES && box.left >= frame.left && box.right <= frame.right &&
           box.top >= frame.top && box.bottom <= frame.bottom;
}

bool labels_place(struct labels *labels, double x, double y, const char *text, struct box *box) {
    static const int sides[][2] = {{1, 0}, {-1, 0}, {1, -1}, {-1, -1},
                                   {1, 1}, {-1, 1}, {0, -1}, {0, 1}};
    double width = 0;
    for (; *text; text++)
        width += !utf8_is_continuation((unsigned char)*text) ? LETTER_WIDTH : 0;
    for (size_t i = 0; i < COUNT(sides); i++) {
        const double middle_x = x + sides[i][0] * (GAP + width / 2),
                     middle_y = y + sides[i][1] * (GAP + LINE_HEIGHT / 2);
        *box = (struct box){.left = middle_x - width / 2,
                            .top = middle_y - LINE_HEIGHT / 2,
                            .right = middle_x + width / 2,
                            .bottom = middle_y + LINE_HEIGHT / 2};
        if (is_free(labels, *box)) {
            labels_reserve(labels, *box);
            return true;
        }
    }
    return false;
}
