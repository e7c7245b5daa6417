#include "convert/print.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

static char *print_digits(char *out, uint64_t value, int least) {
    char reversed[20];
    int count = 0;
    for (; value || count < least; value /= 10)
        reversed[count++] = (char)('0' + value % 10);
    while (count)
        *out++ = reversed[--count];
    return out;
}

char *print_huge(char *out, double value) {
    return out + snprintf(out, PRINT_ROOM, "%.17g", rint(value));
}

/* Rounds first, so that 59.9999999 seconds carries into the minutes. */
char *print_dms(char *out, double degrees, bool latitude, char mark,
                const struct dms_style *style) {
    const uint64_t second = 1000000, units = (uint64_t)llrint(fabs(degrees) * 3600e6);
    const bool symbols = style->separator == '*', negative = degrees < 0 && units;
    const char separator[] = {style->separator, '\0'};
    if (negative && !style->letters)
        *out++ = '-';
    out = stpcpy(print_digits(out, units / (3600 * second), 1),
                 symbols ? style->degree_sign : separator);
    out = stpcpy(print_digits(out, units / (60 * second) % 60, 2), symbols ? "'" : separator);
    out = print_digits(out, units / second % 60, 2);
    *out++ = mark;
    out = print_digits(out, units % second, SECOND_DECIMALS);
    out = stpcpy(out, !symbols ? "" : style->doubled_quote ? "\"\"" : "\"");
    if (style->letters && style->separator == ' ')
        *out++ = ' ';
    if (style->letters)
        *out++ = (latitude ? "NS" : "EW")[negative];
    return out;
}
