#include "convert/print.h"

#include <stdio.h>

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
    return (struct sexagesimal){minutes / 60, minutes % 60,
                                (unsigned)(units % (60 * units_a_second)),
                                (degrees < 0) & (units > 0)};
}

static inline char *print_two_digits(char *out, unsigned value) {
    out[0] = (char)('0' + value / 10);
    out[1] = (char)('0' + value % 10);
    return out + 2;
}

static inline char *print_whole_degrees(char *out, struct sexagesimal angle,
                                        const struct dms_style *style) {
    *out = '-';
    out += angle.negative & (style->side == SIDE_BY_SIGN);
    *out = (char)('0' + angle.degrees / 100);
    out += angle.degrees >= 100;
    *out = (char)('0' + angle.degrees / 10 % 10);
    out += angle.degrees >= 10;
    *out++ = (char)('0' + angle.degrees % 10);
    if (style->separator == '*' && !style->in_1252)
        *out++ = '\xC2';
    if (style->separator == '*')
        *out++ = '\xB0';
    return out;
}

static inline char *print_seconds(char *out, struct sexagesimal angle, char mark,
                                  const struct dms_style *style) {
    const uint64_t digits = spread_digits(angle.fraction);
    put_digits(out, digits);
    out[2] = mark;
    put_digits(out + 3, digits >> 16);
    out += 3 + SECOND_DECIMALS;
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
    out = print_two_digits(out + !symbols, angle.minutes);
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
    out = print_two_digits(out, angle.minutes);
    if (parts == 2) {
        *out = mark;
        put_digits(out + 1, spread_digits((uint64_t)angle.fraction * 100 / 60));
        out += 1 + 8;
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
