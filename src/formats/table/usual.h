/* The usual spellings of a cell, read in place. Anything else, or anything doubtful, goes to
 * spelled.c. These run for every cell, so some add a condition to a pointer to save a branch. */
#ifndef SGB_TABLE_USUAL_H
#define SGB_TABLE_USUAL_H

#include "formats/table/spelled.h"

#include <endian.h>
#include <stdint.h>
#include <string.h>

/* Loads four characters, the first into the lowest byte. A digit becomes its value, 0 to 9. */
ALWAYS_INLINE uint32_t load_four(const char *at) {
    uint32_t word;
    memcpy(&word, at, sizeof word);
    return le32toh(word) ^ 0x30303030U;
}

/* Sets the top bit of each byte that was not a digit. Bytes after the first such may be wrong. */
ALWAYS_INLINE uint32_t other_than_digits(uint32_t word) {
    return ((word + 0x76767676U) | word) & 0x80808080U;
}

ALWAYS_INLINE uint32_t value_of_four(uint32_t word) {
    word = (word * 10 + (word >> 8)) & 0x00FF00FFU;
    return (word * 100 + (word >> 16)) & 0xFFFFU;
}

/* A number being read: its digits as an integer, and how many stand before and after its decimal
 * mark. */
struct scan {
    const char *at, *end;
    uint64_t digits;
    unsigned whole, decimals;
    char mark;
};

/* Takes all the digits that follow, and returns how many. It does not check `end`, because the byte
 * after a cell is never a digit. */
ALWAYS_INLINE unsigned scan_digits(struct scan *scan) {
    const char *first = scan->at;
    uint32_t word = load_four(scan->at), others = other_than_digits(word);
    while (!others) {
        scan->digits = scan->digits * 10000 + value_of_four(word);
        scan->at += 4;
        word = load_four(scan->at);
        others = other_than_digits(word);
    }
    if (others & 0x80)
        return (unsigned)(scan->at - first);
    if (others & 0x8000) {
        scan->digits = scan->digits * 10 + (word & 0xFF);
        scan->at += 1;
    } else if (others & 0x800000) {
        scan->digits = scan->digits * 100 + value_of_four(word << 16);
        scan->at += 2;
    } else {
        scan->digits = scan->digits * 1000 + value_of_four(word << 8);
        scan->at += 3;
    }
    return (unsigned)(scan->at - first);
}

/* Takes a decimal mark and its digits, if they follow. False when there are none, or too many. */
ALWAYS_INLINE bool scan_decimals(struct scan *scan) {
    const unsigned most_digits = 18; /* in 63 bits */
    if (scan->at >= scan->end || !is_mark(*scan->at))
        return true;
    scan->mark = *scan->at++;
    scan->decimals = scan_digits(scan);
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
    const char mark = *scan->at, *start = scan->at;
    if (!is_mark(mark))
        return 0;
    for (; scan->end - scan->at > 4 && *scan->at == mark && is_mark(scan->at[4]); scan->at += 4) {
        const uint32_t group = load_four(scan->at) & ~0xFFU;
        if (other_than_digits(group))
            break;
        scan->digits = scan->digits * 1000 + value_of_four(group);
        scan->whole += 3;
    }
    return (char)(scan->at > start ? mark : 0);
}

ALWAYS_INLINE bool usual_number(struct span cell, struct number *number) {
    const bool negative = *cell.start == '-';
    struct scan scan = {.at = cell.start + negative, .end = cell.end};
    const char first = *scan.at;
    scan.whole = scan_digits(&scan);
    if (scan.whole == 0 || scan.whole > 9)
        return false;
    const bool may_group = scan.whole <= 3 && first != '0';
    const char grouping = (char)(may_group ? scan_groups(&scan) : 0);
    if (!scan_decimals(&scan) || scan.at != cell.end)
        return false;
    if (grouping && scan.mark == grouping)
        return false;
    *number = (struct number){.value = negative ? -value_of(&scan) : value_of(&scan),
                              .mark = scan.mark,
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

/* It has no branch, because the processor could not predict the count of digits. */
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
    if (!angle->separator || !scan_sixtieths(scan))
        return false;
    const char after_minutes = *scan->at++;
    if (after_minutes != (symbols ? '\'' : angle->separator))
        return false;
    const double minutes = (double)(int64_t)scan->digits;
    scan->at += symbols && *scan->at == ' ';
    if (!scan_sixtieths(scan) || !scan_decimals(scan))
        return false;
    const char *at = scan->at;
    if (symbols && at < scan->end && (*at == '"' || (*at == '\'' && at[1] == '\''))) {
        const bool is_doubled = at + 1 < scan->end && at[1] == *at;
        scan->at += 1 + is_doubled;
    }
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
        const bool only_the_letter_is_left = scan.at + (*scan.at == ' ') + 1 == cell.end;
        if (!only_the_letter_is_left || angle->has_sign || !angle->hemisphere)
            return false;
    }
    angle->degrees *= sign_of(negative);
    return true;
}

/* As cell_number and cell_angle, for the loops over every row. */
ALWAYS_INLINE const struct cause *read_cell_number(struct span cell, struct number *number) {
    if (cell.start < cell.end && usual_number(cell, number))
        return NULL;
    struct number spelled;
    const struct cause *cause = cell_spelled_number(cell, &spelled);
    *number = spelled;
    return cause;
}

ALWAYS_INLINE const struct cause *read_cell_angle(struct span cell, enum packing packing,
                                                  struct angle *angle) {
    if (cell.start < cell.end && usual_angle(cell, packing, angle))
        return NULL;
    struct angle spelled;
    const struct cause *cause = cell_spelled_angle(cell, packing, &spelled);
    *angle = spelled;
    return cause;
}

#endif
