/* Why a line is refused. The readers only pick constants, so a bad row costs nothing until advice.c
 * makes a message of it. */
#ifndef SGB_TABLE_PROBLEM_H
#define SGB_TABLE_PROBLEM_H

#include "core/base/message.h"

/* Initialised by CODED. Where a cell is at fault, the words follow its text: "is not a number". */
struct cause {
    const char *code, *words;
};

/* An option for the whole file that may settle a problem. advice.c says when it does. */
enum row_remedy {
    REMEDY_NONE,
    REMEDY_IN_CAUSE, /* the cause says what to do */
    REMEDY_SWAP,
    REMEDY_SIGNS,
    REMEDY_SIGNS_EITHER_SIDE, /* of the equator */
    REMEDY_SIGNS_AND_SWAP,
    REMEDY_HEMISPHERE,
    REMEDY_DDMMSS,
    REMEDY_PACKING,
    REMEDY_DECIMAL,
    REMEDY_METRES,
    REMEDY_DEGREES,
    REMEDY_ZONE_BY_ROW,
    REMEDY_DATUM,
    REMEDY_NO_HEIGHT,
    REMEDY_SPARE_FORMULAS
};

enum { WHOLE_ROW = -1 };

struct row_problem {
    int column; /* or WHOLE_ROW */
    enum row_remedy remedy;
    struct cause cause;
    const struct message
        *message; /* a cause that has arguments, in the place of `cause`; or NULL */
};

#endif
