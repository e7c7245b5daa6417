#include "core/base/date.h"

#include <stdlib.h>
#include <string.h>

struct date_part {
    long value;
    size_t digits;
};

static bool read_parts(const char *text, struct date_part parts[3]) {
    const char separator = text[strspn(text, "0123456789")];
    for (size_t i = 0; i < 3; i++) {
        parts[i] = (struct date_part){strtol(text, NULL, 10), strspn(text, "0123456789")};
        text += parts[i].digits;
        const bool is_last = i == 2;
        const bool has_usual_digits = parts[i].digits >= 1 && parts[i].digits <= 4;
        if (!has_usual_digits || *text != (is_last ? '\0' : separator))
            return false;
        if (*text)
            text++;
    }
    return separator == '-' || separator == '/' || separator == '.';
}

bool date_as_year(const char *text, double *year) {
    struct date_part parts[3];
    if (!read_parts(text, parts))
        return false;
    const bool year_first = parts[0].digits == 4, year_last = parts[2].digits == 4;
    if (year_first == year_last)
        return false;
    const long whole = parts[year_first ? 0 : 2].value, month = parts[1].value,
               day = parts[year_first ? 2 : 0].value;
    const bool leap = whole % 4 == 0 && (whole % 100 != 0 || whole % 400 == 0);
    const long lengths[] = {31, leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    if (month < 1 || month > 12 || day < 1 || day > lengths[month - 1])
        return false;
    long days_before = day - 1;
    for (long earlier = 1; earlier < month; earlier++)
        days_before += lengths[earlier - 1];
    *year = (double)whole + ((double)days_before + 0.5) / (leap ? 366 : 365);
    return true;
}
