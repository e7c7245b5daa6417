#include "formats/table/cell.h"

#include "formats/table/usual.h"

const char *cell_number(struct span cell, struct number *number) {
    return read_cell_number(cell, number);
}

const char *cell_angle(struct span cell, enum packing packing, struct angle *angle) {
    return read_cell_angle(cell, packing, angle);
}
