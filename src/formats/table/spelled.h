/* Every spelling of a cell, with no short cut for the usual ones. */
#ifndef SGB_TABLE_SPELLED_H
#define SGB_TABLE_SPELLED_H

#include "formats/table/problem.h"
#include "formats/table/record.h"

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
const struct cause *cell_spelled_number(struct span cell, struct number *number);
const struct cause *cell_spelled_angle(struct span cell, enum packing packing, struct angle *angle);

/* N, S, E or W for a cell that is the name of a hemisphere and no more; otherwise 0. */
char cell_hemisphere(struct span cell);

bool cell_is_empty(struct span cell);
/* Empty, a dash, NA and the like. */
bool cell_says_nothing(struct span cell);

ALWAYS_INLINE bool is_mark(char c) {
    return (c | ('.' ^ ',')) == '.'; /* they differ in one bit */
}

ALWAYS_INLINE bool is_digit(char c) {
    return (unsigned char)(c - '0') <= 9;
}

#endif
