#include "formats/convert/print.h"

#include <stdio.h>

// clang-format off
#define TENS(a) a "0" a "1" a "2" a "3" a "4" a "5" a "6" a "7" a "8" a "9"
#define HUNDREDS(a) \
    TENS(a "0") TENS(a "1") TENS(a "2") TENS(a "3") TENS(a "4") \
    TENS(a "5") TENS(a "6") TENS(a "7") TENS(a "8") TENS(a "9")
#define THOUSANDS(a) \
    HUNDREDS(a "0") HUNDREDS(a "1") HUNDREDS(a "2") HUNDREDS(a "3") HUNDREDS(a "4") \
    HUNDREDS(a "5") HUNDREDS(a "6") HUNDREDS(a "7") HUNDREDS(a "8") HUNDREDS(a "9")
const char four_digit_numbers[] =
    THOUSANDS("0") THOUSANDS("1") THOUSANDS("2") THOUSANDS("3") THOUSANDS("4")
    THOUSANDS("5") THOUSANDS("6") THOUSANDS("7") THOUSANDS("8") THOUSANDS("9") "   ";
// clang-format on

char *print_huge(char *out, double value) {
    return out + snprintf(out, PRINT_ROOM, "%.17g", rint(value));
}

/* An angle, rounded first so that 59.9999999 seconds carries into the minutes. */
struct sexagesimal {
    unsigned degrees, minutes, fraction; /* the last in units of a second */
    bool negative;
};

static inline struct sexagesimal split_angle(double degrees, uint64_t units_a_second) {
    const uint64_t units = (uint64_t)llrint(fabs(degrees) * (double)(3600 * units_a_second));
    const unsigned minutes = (unsigned)(units / (60 * units_a_second));
    return (struct sexagesimal){.degrees = minutes / 60,
                                .minutes = minutes % 60,
                                .fraction = (unsigned)(units % (60 * units_a_second)),
                                .negative = (degrees < 0) & (units > 0)};
}

static inline char *print_whole_degrees(char *out, struct sexagesimal angle,
                                        const struct dms_style *style) {
    if (style->side == SIDE_BY_SIGN && angle.negative)
        *out++ = '-';
    out = print_small(out, angle.degrees);
    if (style->separator == '*' && !style->in_1252)
        *out++ = '\xC2';
    if (style->separator == '*')
        *out++ = '\xB0';
    return out;
}

static inline char *print_seconds(char *out, struct sexagesimal angle, char mark,
                                  const struct dms_style *style) {
    const unsigned hundredths = angle.fraction / 10000;
    out = print_digits(out, hundredths / 100, 2);
    *out = mark;
    out = print_digits(print_digits(out + 1, hundredths % 100, 2), angle.fraction % 10000, 4);
    out[0] = out[1] = '"';
    return out + (style->separator == '*' ? 1 + style->doubled_quote : 0);
}

static inline char *print_letter(char *out, struct sexagesimal angle, bool latitude,
                                 const struct dms_style *style) {
    if (style->side != SIDE_BY_LETTER)
        return out;
    *out = ' ';
    out += style->separator == ' ';
    *out++ = (latitude ? "NS" : "EW")[angle.negative];
    return out;
}

char *print_dms(char *out, double degrees, bool latitude, char mark,
                const struct dms_style *style) {
    const struct sexagesimal angle = split_angle(degrees, 1000000);
    const bool symbols = style->separator == '*';
    out = print_whole_degrees(out, angle, style);
    *out = style->separator;
    out = print_digits(out + !symbols, angle.minutes, 2);
    *out++ = (char)(symbols ? '\'' : style->separator);
    return print_letter(print_seconds(out, angle, mark, style), angle, latitude, style);
}

char *print_dms_part(char *out, double degrees, bool latitude, char mark,
                     const struct dms_style *style, int part, int parts) {
    const struct sexagesimal angle = split_angle(degrees, 1000000);
    if (part == 0)
        return print_whole_degrees(out, angle, style);
    if (part == 2)
        return print_letter(print_seconds(out, angle, mark, style), angle, latitude, style);
    out = print_digits(out, angle.minutes, 2);
    if (parts == 2) {
        *out = mark;
        const unsigned decimals = (unsigned)((uint64_t)angle.fraction * 100 / 60);
        out = print_digits(print_digits(out + 1, decimals / 10000, 4), decimals % 10000, 4);
    }
    *out = '\'';
    out += style->separator == '*';
    return parts == 2 ? print_letter(out, angle, latitude, style) : out;
}

char *print_anp(char *out, double degrees) {
    const struct sexagesimal angle = split_angle(degrees, 1000);
    return out + snprintf(out, PRINT_ROOM, "%c%02u:%02u:%02u,%03u", angle.negative ? '-' : '+',
                          angle.degrees, angle.minutes, angle.fraction / 1000,
                          angle.fraction % 1000);
}
