/* Reading one cell as a number or an angle. A cell must have TEXT_MARGIN bytes after it. */
#ifndef SGB_TABLE_CELL_H
#define SGB_TABLE_CELL_H

#include "table/record.h"

struct number {
    double value;
    char mark; /* the decimal mark that the spelling shows or implies; 0 when it does not say */
    bool ambiguous; /* 1.234 or 1,234: `value` takes `mark` as decimal, but it may mark thousands */
    bool grouped;   /* it surely has thousands marks */
};

/* How to read an angle that is one bare number. */
enum packing { PACKING_UNSTATED = -1, PACKING_DEGREES, PACKING_DDMMSS, PACKING_DD_MMSS };

struct angle {
    double degrees;
    char mark;       /* its decimal mark, or 0 */
    char hemisphere; /* N, S, E, W or 0 */
    char separator;  /* after the degrees: ':' or ' ', '*' for a symbol, 0 for decimal degrees */
    bool has_sign;
};

/* Both take a field's content, and return NULL or else why it cannot be read. A number may end with
 * the unit m. An angle's range is left to the caller. */
const char *cell_number(struct span cell, struct number *number);
const char *cell_angle(struct span cell, enum packing packing, struct angle *angle);

/* The same with no short cut for the usual spellings, and always with the same result. */
const char *cell_spelled_number(struct span cell, struct number *number);
const char *cell_spelled_angle(struct span cell, enum packing packing, struct angle *angle);

/* N, S, E or W for a cell that is the name of a hemisphere and no more; otherwise 0. */
char cell_hemisphere(struct span cell);

bool cell_is_empty(struct span cell);
/* Empty, a dash, NA and the like. */
bool cell_says_nothing(struct span cell);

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
