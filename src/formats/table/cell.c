#include "formats/table/cell.h"

#include "core/base/encoding.h"
#include "formats/table/usual.h"

const struct cause *cell_number(struct span cell, struct number *number) {
    return read_cell_number(cell, number);
}

const struct cause *cell_angle(struct span cell, enum packing packing, struct angle *angle) {
    return read_cell_angle(cell, packing, angle);
}

const struct message *cell_excerpt(struct span cell, struct message *phrase) {
    struct text text = {0};
    add_excerpt(&text, cell);
    message_add(phrase, "%s", text_string(&text));
    text_free(&text);
    return phrase;
}
