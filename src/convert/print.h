/* Printing coordinates. Each function writes at most PRINT_ROOM bytes, and returns the end. */
#ifndef SGB_CONVERT_PRINT_H
#define SGB_CONVERT_PRINT_H

#include <endian.h>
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

/* The eight decimal digits of a number, one to a byte, with the first in the lowest. */
static inline uint64_t spread_digits(uint64_t number) {
    uint64_t fours = number / 10000 | (number % 10000) << 32;
    uint64_t high = (fours * 10486 >> 20) & 0x0000007F0000007FU, twos = high | (fours - 100 * high)
                                                                                   << 16;
    high = (twos * 103 >> 10) & 0x000F000F000F000FU;
    return high | (twos - 10 * high) << 8;
}

/* Writes eight bytes, of which the caller keeps as many as it needs. */
static inline void put_digits(char *out, uint64_t digits) {
    digits = htole64(digits | 0x3030303030303030U);
    memcpy(out, &digits, sizeof digits);
}

/* The sign, the first `count` digits without their leading zeros, and the decimal mark. */
static inline char *print_whole_part(char *out, bool negative, uint64_t digits, int count,
                                     char mark) {
    int zeros = __builtin_ctzll(digits | (uint64_t)1 << 8 * (count - 1)) / 8;
    *out = '-';
    out += negative;
    put_digits(out, digits >> 8 * zeros);
    out += count - zeros;
    *out = mark;
    return out + 1;
}

/* Four digits, from a table of pairs. */
static inline char *print_four_digits(char *out, unsigned number) {
    static const char pairs[] =
        "00010203040506070809101112131415161718192021222324252627282930313233343536373839"
        "40414243444546474849505152535455565758596061626364656667686970717273747576777879"
        "8081828384858687888990919293949596979899";
    memcpy(out, pairs + (size_t)(number / 100) * 2, 2);
    memcpy(out + 2, pairs + (size_t)(number % 100) * 2, 2);
    return out + 4;
}

/* For an angle of up to 360 degrees. */
static inline char *print_degrees(char *out, double value, char mark) {
    const int64_t units = llrint(value * 1e10);
    const uint64_t size = (uint64_t)(units < 0 ? -units : units),
                   leading = spread_digits(size / 100000000);
    out = print_whole_part(out, units < 0, leading, 6, mark);
    put_digits(out, leading >> 48);
    put_digits(out + 2, spread_digits(size % 100000000));
    return out + DEGREE_DECIMALS;
}

static inline char *print_metres(char *out, double value, char mark) {
    if (!(fabs(value) < 9e7))
        return print_huge(out, value);
    const int64_t units = llrint(value * 1e4);
    const uint64_t size = (uint64_t)(units < 0 ? -units : units);
    out = print_whole_part(out, units < 0, spread_digits(size / 10000), 8, mark);
    return print_four_digits(out, (unsigned)(size % 10000));
}

#endif
