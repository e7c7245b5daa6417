/* The usual spellings of a cell, read in place. Anything else, or anything doubtful, goes to
 * cell.c. */
#include "table/cell.h"

#include <endian.h>
#include <stdint.h>
#include <string.h>

/* Reads up to eight digits at once, and returns how many there were. */
static inline unsigned take_digits(const char *at, uint64_t *value) {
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

static inline bool is_mark(char c) {
    return c == '.' || c == ',';
}

static inline bool is_digit(char c) {
    return (unsigned char)(c - '0') <= 9;
}

/* A number on its way: its digits as an integer, and what to divide that by. */
struct scan {
    const char *at, *end;
    uint64_t digits, scale;
    unsigned whole, decimals;
    char mark;
};

/* Takes a decimal mark and its digits, if they follow. False when there are none, or too many. */
static inline __attribute__((always_inline)) bool take_decimals(struct scan *scan) {
    static const uint64_t powers[] = {1,      10,      100,      1000,     10000,
                                      100000, 1000000, 10000000, 100000000};
    const unsigned most_digits = 18; /* in 63 bits */
    scan->scale = 1;
    if (scan->at >= scan->end || !is_mark(*scan->at))
        return true;
    scan->mark = *scan->at++;
    for (unsigned count = 8; count == 8 && scan->at < scan->end;) {
        uint64_t more;
        count = take_digits(scan->at, &more);
        scan->decimals += count;
        if (scan->whole + scan->decimals > most_digits)
            return false;
        scan->digits = scan->digits * powers[count] + more;
        scan->scale *= powers[count];
        scan->at += count;
    }
    return scan->decimals;
}

static inline double value_of(const struct scan *scan) {
    return (double)(int64_t)scan->digits / (double)(int64_t)scan->scale;
}

/* Takes the groups of 7.731.215,4 or 273,887.4, and returns their mark; or 0. */
static inline char take_groups(struct scan *scan) {
    const char mark = *scan->at;
    const unsigned most_whole = 9;
    uint64_t group;
    if (scan->end - scan->at < 5 || !is_mark(mark) || !is_mark(scan->at[4]))
        return 0;
    const char *start = scan->at;
    while (scan->at < scan->end && *scan->at == mark && scan->whole < most_whole &&
           take_digits(scan->at + 1, &group) == 3) {
        scan->digits = scan->digits * 1000 + group;
        scan->whole += 3;
        scan->at += 4;
    }
    return (char)(scan->at > start ? mark : 0);
}

static inline bool usual_number(struct span cell, struct number *number) {
    const bool negative = *cell.start == '-';
    struct scan scan = {.at = cell.start + negative, .end = cell.end};
    scan.whole = take_digits(scan.at, &scan.digits);
    const bool may_group = scan.whole <= 3 && *scan.at != '0';
    scan.at += scan.whole;
    const char grouping = (char)(scan.whole && may_group ? take_groups(&scan) : 0);
    if (!scan.whole || !take_decimals(&scan) || scan.at != cell.end ||
        (grouping && scan.mark == grouping))
        return false;
    *number = (struct number){.value = value_of(&scan) * (1 - 2 * negative),
                              .mark = (char)(grouping ? '.' + ',' - grouping : scan.mark),
                              .ambiguous = may_group && !grouping && scan.decimals == 3,
                              .grouped = grouping};
    return true;
}

const char *cell_number(struct span cell, struct number *number) {
    return cell.start < cell.end && usual_number(cell, number) ? NULL
                                                               : cell_spelled_number(cell, number);
}

/* Takes what follows the degrees, and returns it as angle.separator has it; or 0. */
static inline char take_separator(struct scan *scan) {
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

/* One or two digits, below 60. */
static inline bool take_sixtieths(struct scan *scan) {
    const char *at = scan->at;
    if (at >= scan->end || !is_digit(*at))
        return false;
    scan->whole = 1U + is_digit(at[1]);
    scan->digits = (uint64_t)(scan->whole == 2 ? (at[0] - '0') * 10 + at[1] - '0' : at[0] - '0');
    scan->at += scan->whole;
    return scan->digits < 60;
}

static inline bool take_minutes_and_seconds(struct scan *scan, struct angle *angle) {
    const double degrees = (double)(int64_t)scan->digits;
    angle->separator = take_separator(scan);
    const bool symbols = angle->separator == '*';
    if (!angle->separator || !take_sixtieths(scan) ||
        *scan->at++ != (symbols ? '\'' : angle->separator))
        return false;
    const double minutes = (double)(int64_t)scan->digits;
    scan->at += symbols && *scan->at == ' ';
    if (!take_sixtieths(scan) || !take_decimals(scan))
        return false;
    const char *at = scan->at;
    if (symbols && at < scan->end && (*at == '"' || (*at == '\'' && at[1] == '\'')))
        scan->at += 1 + (at + 1 < scan->end && at[1] == *at);
    angle->degrees = degrees + (minutes * 60 + value_of(scan)) * (1.0 / 3600);
    return true;
}

static inline bool usual_angle(struct span cell, enum packing packing, struct angle *angle) {
    bool negative = *cell.start == '-';
    *angle = (struct angle){.has_sign = negative || *cell.start == '+'};
    struct scan scan = {.at = cell.start + angle->has_sign, .end = cell.end};
    while (scan.whole < 3 && scan.at < cell.end && is_digit(*scan.at)) {
        scan.digits = scan.digits * 10 + (uint64_t)(*scan.at++ - '0');
        scan.whole++;
    }
    if (!scan.whole)
        return false;
    if (scan.at == cell.end || is_mark(*scan.at)) {
        if (packing > PACKING_DEGREES || !take_decimals(&scan))
            return false;
        angle->degrees = value_of(&scan);
    } else if (!take_minutes_and_seconds(&scan, angle)) {
        return false;
    }
    angle->mark = scan.mark;
    if (scan.at != cell.end) {
        const char letter = cell.end[-1];
        negative = letter == 'S' || letter == 'W' || letter == 'O';
        if (scan.at + (*scan.at == ' ') + 1 != cell.end || angle->has_sign ||
            !(negative || letter == 'N'))
            return false;
        angle->hemisphere = (char)(letter == 'O' ? 'W' : letter);
    }
    angle->degrees *= 1 - 2 * negative;
    return true;
}

const char *cell_angle(struct span cell, enum packing packing, struct angle *angle) {
    return cell.start < cell.end && usual_angle(cell, packing, angle)
               ? NULL
               : cell_spelled_angle(cell, packing, angle);
}
