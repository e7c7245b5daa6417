/* Reading one cell as a number or an angle. A cell must have TEXT_MARGIN bytes after it. */
#ifndef SGB_TABLE_CELL_H
#define SGB_TABLE_CELL_H

#include "formats/table/spelled.h"

/* As cell_spelled_number and cell_spelled_angle, and quicker for the usual spellings. */
const struct cause *cell_number(struct span cell, struct number *number);
const struct cause *cell_angle(struct span cell, enum packing packing, struct angle *angle);

/* The start of a cell as a part for %p, in UTF-8 and without control characters. */
#define EXCERPT(cell) cell_excerpt(cell, &(struct message){0})
const struct message *cell_excerpt(struct span cell, struct message *phrase);

static inline bool cell_has_a_digit(struct span cell) {
    for (const char *c = cell.start; c < cell.end; c++)
        if (*c >= '0' && *c <= '9')
            return true;
    return false;
}

/* After any sign. */
static inline bool cell_starts_with_a_digit(struct span cell) {
    if (span_length(cell) && (*cell.start == '-' || *cell.start == '+'))
        cell.start++;
    return span_length(cell) && *cell.start >= '0' && *cell.start <= '9';
}

static inline bool is_latitude_letter(char hemisphere) {
    return (hemisphere == 'N') | (hemisphere == 'S');
}

#endif
