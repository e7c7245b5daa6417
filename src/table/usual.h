/* The usual spellings of a cell, read in place. Anything else, or anything doubtful, goes to
 * cell.c. */
#ifndef SGB_TABLE_USUAL_H
#define SGB_TABLE_USUAL_H

#include "table/cell.h"

#include <endian.h>
#include <stdint.h>
#include <string.h>

/* Reads up to eight digits at once, and returns how many there were. */
ALWAYS_INLINE unsigned scan_digits(const char *at, uint64_t *value) {
    uint64_t word;
    memcpy(&word, at, sizeof word);
    word = le64toh(word) ^ 0x3030303030303030U;
    uint64_t others = ((word + 0x7676767676767676U) | word) & 0x8080808080808080U;
    unsigned count = others ? (unsigned)__builtin_ctzll(others) / 8 : 8;
    word = word << (32 - 4 * count) << (32 - 4 * count);
    word = (word * 10 + (word >> 8)) & 0x00FF00FF00FF00FFU;
    word = (word * 100 + (word >> 16)) & 0x0000FFFF0000FFFFU;
    *value = (word * 10000 + (word >> 32)) & 0xFFFFFFFFU;
    return count;
}

ALWAYS_INLINE bool is_mark(char c) {
    return c == '.' || c == ',';
}

ALWAYS_INLINE bool is_digit(char c) {
    return (unsigned char)(c - '0') <= 9;
}

/* A number on its way: its digits as an integer, and how many stand on each side of its mark. */
struct scan {
    const char *at, *end;
    uint64_t digits;
    unsigned whole, decimals;
    char mark;
};

/* Takes a decimal mark and its digits, if they follow. False when there are none, or too many. */
ALWAYS_INLINE bool scan_decimals(struct scan *scan) {
    const unsigned most_digits = 18; /* in 63 bits */
    if (scan->at >= scan->end || !is_mark(*scan->at))
        return true;
    scan->mark = *scan->at++;
    const char *first = scan->at;
    uint64_t eight;
    if (scan->end - first >= 8 && scan_digits(first, &eight) == 8) {
        scan->digits = scan->digits * 100000000 + eight;
        scan->at += 8;
    }
    for (; is_digit(*scan->at); scan->at++)
        scan->digits = scan->digits * 10 + (uint64_t)(*scan->at - '0');
    scan->decimals = (unsigned)(scan->at - first);
    return scan->decimals && scan->whole + scan->decimals <= most_digits && scan->at <= scan->end;
}

ALWAYS_INLINE double sign_of(bool negative) {
    static const double signs[] = {1, -1};
    return signs[negative];
}

ALWAYS_INLINE double value_of(const struct scan *scan) {
    static const double powers[] = {1,   1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,
                                    1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17};
    return (double)(int64_t)scan->digits / powers[scan->decimals];
}

/* Takes the groups of 7.731.215,4 or 273,887.4, and returns their mark; or 0. */
ALWAYS_INLINE char scan_groups(struct scan *scan) {
    const char mark = *scan->at;
    const unsigned most_whole = 9;
    if (scan->end - scan->at < 5 || !is_mark(mark) || !is_mark(scan->at[4]))
        return 0;
    const char *start = scan->at;
    while (scan->at < scan->end && *scan->at == mark && scan->whole < most_whole &&
           is_digit(scan->at[1]) && is_digit(scan->at[2]) && is_digit(scan->at[3])) {
        scan->digits = scan->digits * 1000 +
                       (uint64_t)(scan->at[1] * 100 + scan->at[2] * 10 + scan->at[3] - 111 * '0');
        scan->whole += 3;
        scan->at += 4;
    }
    return (char)(scan->at > start ? mark : 0);
}

ALWAYS_INLINE bool usual_number(struct span cell, struct number *number) {
    const bool negative = *cell.start == '-';
    struct scan scan = {.at = cell.start + negative, .end = cell.end};
    scan.whole = scan_digits(scan.at, &scan.digits);
    const bool may_group = scan.whole <= 3 && *scan.at != '0';
    scan.at += scan.whole;
    const char grouping = (char)(scan.whole && may_group ? scan_groups(&scan) : 0);
    if (!scan.whole || !scan_decimals(&scan) || scan.at != cell.end ||
        (grouping && scan.mark == grouping))
        return false;
    *number = (struct number){.value = value_of(&scan) * sign_of(negative),
                              .mark = (char)(grouping ? '.' + ',' - grouping : scan.mark),
                              .ambiguous = may_group && !grouping && scan.decimals == 3,
                              .grouped = grouping};
    return true;
}

/* Takes what follows the degrees, and returns it as angle.separator has it; or 0. */
ALWAYS_INLINE char scan_separator(struct scan *scan) {
    const unsigned char first = (unsigned char)*scan->at;
    const bool is_utf8 = first == 0xC2;
    const unsigned char symbol = (unsigned char)scan->at[is_utf8];
    if (symbol == 0xB0 || symbol == 0xBA || first == 'd') {
        scan->at += 1 + is_utf8;
        scan->at += *scan->at == ' ';
        return '*';
    }
    scan->at++;
    return (char)(first == ':' || first == ' ' ? first : 0);
}

/* Without a branch, as no pattern would predict how many. */
ALWAYS_INLINE bool scan_one_or_two_digits(struct scan *scan) {
    const unsigned first = (unsigned char)(scan->at[0] - '0'),
                   second = (unsigned char)(scan->at[1] - '0'), has_two = second <= 9;
    scan->whole = 1 + has_two;
    scan->digits = first + ((first * 9 + second) & -has_two);
    scan->at += scan->whole;
    return first <= 9;
}

ALWAYS_INLINE bool scan_sixtieths(struct scan *scan) {
    return scan_one_or_two_digits(scan) && scan->digits < 60;
}

ALWAYS_INLINE bool scan_minutes_and_seconds(struct scan *scan, struct angle *angle) {
    const double degrees = (double)(int64_t)scan->digits;
    angle->separator = scan_separator(scan);
    const bool symbols = angle->separator == '*';
    if (!angle->separator || !scan_sixtieths(scan) ||
        *scan->at++ != (symbols ? '\'' : angle->separator))
        return false;
    const double minutes = (double)(int64_t)scan->digits;
    scan->at += symbols && *scan->at == ' ';
    if (!scan_sixtieths(scan) || !scan_decimals(scan))
        return false;
    const char *at = scan->at;
    if (symbols && at < scan->end && (*at == '"' || (*at == '\'' && at[1] == '\'')))
        scan->at += 1 + (at + 1 < scan->end && at[1] == *at);
    angle->degrees = degrees + (minutes * 60 + value_of(scan)) * (1.0 / 3600);
    return true;
}

ALWAYS_INLINE bool usual_angle(struct span cell, enum packing packing, struct angle *angle) {
    bool negative = *cell.start == '-';
    *angle = (struct angle){.has_sign = negative | (*cell.start == '+')};
    struct scan scan = {.at = cell.start + angle->has_sign, .end = cell.end};
    if (!scan_one_or_two_digits(&scan))
        return false;
    if (is_digit(*scan.at)) {
        scan.digits = scan.digits * 10 + (uint64_t)(*scan.at++ - '0');
        scan.whole++;
    }
    if (scan.at >= cell.end || is_mark(*scan.at)) {
        if (packing > PACKING_DEGREES || !scan_decimals(&scan))
            return false;
        angle->degrees = value_of(&scan);
    } else if (!scan_minutes_and_seconds(&scan, angle)) {
        return false;
    }
    angle->mark = scan.mark;
    if (scan.at != cell.end) {
        const char letter = cell.end[-1];
        static const char sides[256] = {['N'] = 'N', ['S'] = 'S', ['W'] = 'W', ['O'] = 'W'};
        angle->hemisphere = sides[(unsigned char)letter];
        negative = angle->hemisphere != 'N';
        if (scan.at + (*scan.at == ' ') + 1 != cell.end || angle->has_sign || !angle->hemisphere)
            return false;
    }
    angle->degrees *= sign_of(negative);
    return true;
}

/* As cell_number and cell_angle, for the loops over every row. */
ALWAYS_INLINE const char *read_cell_number(struct span cell, struct number *number) {
    if (cell.start < cell.end && usual_number(cell, number))
        return NULL;
    struct number spelled;
    const char *cause = cell_spelled_number(cell, &spelled);
    *number = spelled;
    return cause;
}

ALWAYS_INLINE const char *read_cell_angle(struct span cell, enum packing packing,
                                          struct angle *angle) {
    if (cell.start < cell.end && usual_angle(cell, packing, angle))
        return NULL;
    struct angle spelled;
    const char *cause = cell_spelled_angle(cell, packing, &spelled);
    *angle = spelled;
    return cause;
}

#endif
