/* Printing coordinates. Each function writes at most PRINT_ROOM bytes, and returns the end. */
#ifndef SGB_CONVERT_PRINT_H
#define SGB_CONVERT_PRINT_H

#include <stdbool.h>

enum { PRINT_ROOM = 64 };

/* Rounding to these moves a point by 0.05 mm at most. */
enum { DEGREE_DECIMALS = 10, METRE_DECIMALS = 4, SECOND_DECIMALS = 6 };

struct dms_style {
    char separator;     /* ':' or ' ', or '*' for symbols */
    bool letters;       /* a hemisphere letter, not a sign */
    bool doubled_quote; /* the cell stands in quotes */
    const char *degree_sign;
};

char *print_degrees(char *out, double value, char mark);
char *print_metres(char *out, double value, char mark);
char *print_dms(char *out, double degrees, bool latitude, char mark, const struct dms_style *style);

#endif
