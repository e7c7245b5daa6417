/* Printing coordinates. Each function writes at most PRINT_ROOM bytes, and returns the end. */
#ifndef SGB_CONVERT_PRINT_H
#define SGB_CONVERT_PRINT_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum { PRINT_ROOM = 64 };

/* Rounding to these moves a point by 0.05 mm at most. */
enum { DEGREE_DECIMALS = 10, METRE_DECIMALS = 4, SECOND_DECIMALS = 6 };

struct dms_style {
    char separator; /* ':' or ' ', or '*' for symbols */
    enum { SIDE_BY_SIGN, SIDE_BY_LETTER, SIDE_ELSEWHERE } side;
    bool doubled_quote; /* the cell stands in quotes */
    bool in_1252;
};

char *print_dms(char *out, double degrees, bool latitude, char mark, const struct dms_style *style);

/* One cell of an angle that takes two or three. */
char *print_dms_part(char *out, double degrees, bool latitude, char mark,
                     const struct dms_style *style, int part, int parts);

/* As the oil and mining regulators ask: -13:00:12,037 and +02:10:12,000. */
char *print_anp(char *out, double degrees);

/* Without decimals, for a value too large for print_metres. */
char *print_huge(char *out, double value);

/* "0000", "0001" and so on to "9999", with nothing between them. */
extern const char four_digit_numbers[] __attribute__((visibility("hidden")));

/* The last `count` digits of a number under 10,000. It writes four bytes. */
static inline char *print_digits(char *out, unsigned number, size_t count) {
    memcpy(out, four_digit_numbers + (size_t)number * 4 + (4 - count), 4);
    return out + count;
}

/* Under 10,000, without leading zeros. */
static inline char *print_small(char *out, unsigned number) {
    if (number < 100)
        return print_digits(out, number, number < 10 ? 1 : 2);
    return print_digits(out, number, number < 1000 ? 3 : 4);
}

/* Takes a sign off, and prints it. */
static inline uint64_t print_sign(char **out, int64_t units) {
    if (units >= 0)
        return (uint64_t)units;
    *(*out)++ = '-';
    return (uint64_t)-units;
}

/* For an angle of up to 360 degrees. */
static inline char *print_degrees(char *out, double value, char mark) {
    const uint64_t size = print_sign(&out, llrint(value * 1e10));
    const unsigned hundredths = (unsigned)(size / 100000000), rest = (unsigned)(size % 100000000);
    out = print_small(out, hundredths / 100);
    *out = mark;
    out = print_digits(out + 1, hundredths % 100, 2);
    return print_digits(print_digits(out, rest / 10000, 4), rest % 10000, 4);
}

static inline char *print_metres(char *out, double value, char mark) {
    if (!(fabs(value) < 9e7))
        return print_huge(out, value);
    const uint64_t size = print_sign(&out, llrint(value * 1e4));
    const unsigned whole = (unsigned)(size / 10000);
    out = whole < 10000 ? print_small(out, whole)
                        : print_digits(print_small(out, whole / 10000), whole % 10000, 4);
    *out = mark;
    return print_digits(out + 1, (unsigned)(size % 10000), 4);
}

#endif
