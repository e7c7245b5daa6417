/* Whether a number format shows a cell with another sign than the one stored. */
#ifndef SGB_WORKBOOK_SIGNS_H
#define SGB_WORKBOOK_SIGNS_H

#include "core/base/text.h"

/* What a cell's text, as it is shown, says of its sign. */
struct signs {
    bool has_minus, has_parentheses;
    bool has_south_or_west, has_north_or_east;
    bool has_digits, is_zero;
};

struct signs signs_shown(const char *text);
bool signs_belie(struct signs shown, double stored);

/* One of the parts between the semicolons of a format code. */
struct section {
    struct signs signs;
    bool prints_zero; /* as the digit 0 does, where # and ? print nothing */
    double limit;     /* its condition holds for the numbers that compare with this as follows */
    bool takes_less, takes_equal, takes_greater;
};

enum { MOST_SECTIONS = 3 };

/* {0} is the format General. */
struct sections {
    struct section of_numbers[MOST_SECTIONS];
    size_t count;
    struct signs of_text;
};

/* From a format code of an .xlsx or an .xls. False when memory has run out. */
bool sections_read(const char *code, struct sections *sections);
bool sections_belie_number(const struct sections *sections, double stored);
bool sections_belie_text(const struct sections *sections, const char *stored);

#endif
