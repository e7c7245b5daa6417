#include "formats/workbook/signs.h"

#include "core/base/number.h"
#include "formats/table/spelled.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#define DIGITS "0123456789"

/* ---- Text as it is shown ---- */

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

/* In UTF-8, the accented letters of Portuguese take two bytes and share the first. */
static size_t letter_length(const char *at) {
    if (*at == '\xC3' && at[1])
        return 2;
    return isalpha((unsigned char)*at) ? 1 : 0;
}

/* An abbreviation such as a.s.l. is one word. A capital after a small letter starts another, as in
 * degS. */
static struct span word_at(const char *start) {
    const char *end = start + letter_length(start);
    while (*end == '.' || letter_length(end)) {
        if (islower((unsigned char)end[-1]) && isupper((unsigned char)*end))
            break;
        end += *end == '.' ? 1 : letter_length(end);
    }
    return (struct span){start, end};
}

/* The o of 47o, the s of 30m15s and the E of 1E+05 are no hemispheres. */
static bool is_a_symbol(struct span word, struct span previous) {
    if (span_length(word) != 1)
        return false;
    const char letter = *word.start;
    if (letter == 's' || letter == 'S') {
        const char minutes = letter == 's' ? 'm' : 'M';
        return span_length(previous) == 1 && *previous.start == minutes;
    }
    if (letter == 'e' || letter == 'E') {
        const bool has_a_sign = *word.end == '+' || *word.end == '-';
        const char *exponent = has_a_sign ? word.end + 1 : word.end;
        return is_digit(*exponent);
    }
    return letter == 'o';
}

static void take_hemispheres(const char *text, struct signs *signs) {
    struct span previous = {text, text};
    for (const char *c = text; *c;) {
        if (!letter_length(c)) {
            c++;
            continue;
        }
        const struct span word = word_at(c);
        const bool follows_a_digit = c > text && is_digit(c[-1]);
        if (!follows_a_digit || !is_a_symbol(word, previous)) {
            const char hemisphere = cell_hemisphere(word);
            signs->has_south_or_west |= hemisphere == 'S' || hemisphere == 'W';
            signs->has_north_or_east |= hemisphere == 'N' || hemisphere == 'E';
        }
        previous = word;
        c = word.end;
    }
}

static bool is_a_dash(const char *at) {
    return *at == '-' || starts_with(at, "−") || starts_with(at, "–") || starts_with(at, "—");
}

/* A dash is a sign before a number or at the end, and not within 20-30-15 or SAD-69. */
static bool has_a_minus(const char *text) {
    bool follows_digits = false, ends_with_a_dash = false;
    for (const char *c = text; *c; c++) {
        if (is_a_dash(c)) {
            if (!follows_digits)
                return true;
            const bool starts_another_number = c[-1] == ' ' && is_digit(c[1]);
            if (starts_another_number)
                return true;
            ends_with_a_dash = true;
        } else if (isalnum((unsigned char)*c)) {
            ends_with_a_dash = false;
        }
        follows_digits |= is_digit(*c);
    }
    return ends_with_a_dash;
}

struct signs signs_shown(const char *text) {
    const char *digits = strpbrk(text, DIGITS), *opening = strchr(text, '(');
    const bool opens_before_digits = digits && opening && opening < digits;
    struct signs signs = {.has_minus = has_a_minus(text),
                          .has_parentheses = opens_before_digits && strchr(digits, ')'),
                          .has_digits = digits != NULL,
                          .is_zero = digits && !strpbrk(digits, "123456789")};
    take_hemispheres(text, &signs);
    return signs;
}

/* The sign of a zero counts, as it may be the degrees of 0 30 15. But accountants' formats show
 * zero as a lone dash, and a number that is rounded to zero may lose its minus. */
bool signs_belie(struct signs shown, double stored) {
    if (stored >= 0)
        return shown.has_south_or_west || (shown.has_minus && shown.has_digits);
    const bool looks_negative = shown.has_minus || shown.has_parentheses || shown.has_south_or_west;
    return shown.has_north_or_east || !(looks_negative || shown.is_zero);
}

/* ---- Format codes: ECMA-376, part 1, 18.8.31 ---- */

struct section_reading {
    struct section section;
    struct text sample; /* what it prints, with 1 for each digit */
    bool is_for_text;
};

/* A condition as in [<=0], or a symbol as in [$S-416]. A colour prints nothing. */
static void take_brackets(struct span inside, struct section_reading *reading) {
    const size_t operator_length = strspn(inside.start, "<=>");
    char limit[32];
    if (*inside.start == '$')
        text_add_bytes(&reading->sample, inside.start + 1, strcspn(inside.start + 1, "-]"));
    if (!operator_length)
        return;
    snprintf(limit, sizeof limit, "%.*s", (int)(span_length(inside) - operator_length),
             inside.start + operator_length);
    if (!number_parse(limit + strspn(limit, " "), &reading->section.limit))
        return;
    reading->section.takes_less = memchr(inside.start, '<', operator_length);
    reading->section.takes_equal = memchr(inside.start, '=', operator_length);
    reading->section.takes_greater = memchr(inside.start, '>', operator_length);
}

/* Returns where the next token starts. */
static const char *take_token(const char *at, struct section_reading *reading) {
    if (*at == '"' || *at == '[') {
        const char closing = *at == '"' ? '"' : ']';
        const struct span inside = {at + 1, strchrnul(at + 1, closing)};
        if (*at == '"')
            text_add_bytes(&reading->sample, inside.start, span_length(inside));
        else
            take_brackets(inside, reading);
        return *inside.end ? inside.end + 1 : inside.end;
    }
    if (strchr("\\_*", *at) && at[1]) {
        text_add_bytes(&reading->sample, *at == '\\' ? at + 1 : " ", 1);
        return at + 2;
    }
    if (strncasecmp(at, "General", strlen("General")) == 0) {
        text_add(&reading->sample, "1");
        reading->section.prints_zero = true;
        return at + strlen("General");
    }
    reading->is_for_text |= *at == '@';
    reading->section.prints_zero |= *at == '0';
    text_add_bytes(&reading->sample, strchr("0#?@", *at) ? "1" : at, 1);
    return at + 1;
}

/* Without conditions, the first section is for positive numbers and the second for negative ones.
 * Zero goes with the first, unless there is a third. */
static void add_usual_conditions(struct sections *sections) {
    for (size_t i = 0; i + 1 < sections->count; i++) {
        struct section *section = &sections->of_numbers[i];
        if (section->takes_less || section->takes_equal || section->takes_greater)
            continue;
        section->takes_greater = i == 0;
        section->takes_equal = sections->count == 2;
        section->takes_less = i == 1;
    }
}

bool sections_read(const char *code, struct sections *sections) {
    bool failed = false;
    *sections = (struct sections){0};
    for (size_t i = 0; i <= MOST_SECTIONS; i++) {
        struct section_reading reading = {0};
        while (*code && *code != ';')
            code = take_token(code, &reading);
        reading.section.signs = signs_shown(text_string(&reading.sample));
        failed |= reading.sample.failed;
        text_free(&reading.sample);
        if (reading.is_for_text || i == MOST_SECTIONS)
            sections->of_text = reading.section.signs;
        else
            sections->of_numbers[sections->count++] = reading.section;
        if (!*code)
            break;
        code++;
    }
    add_usual_conditions(sections);
    return !failed;
}

static bool takes(const struct section *section, double number) {
    if (number == section->limit)
        return section->takes_equal;
    return number < section->limit ? section->takes_less : section->takes_greater;
}

static const struct section *section_for(const struct sections *sections, double number) {
    size_t i = 0;
    while (i + 1 < sections->count && !takes(&sections->of_numbers[i], number))
        i++;
    return &sections->of_numbers[i];
}

/* A spreadsheet adds the minus itself only in a section that serves both signs. */
bool sections_belie_number(const struct sections *sections, double stored) {
    const struct section *section = section_for(sections, stored);
    struct signs shown = sections->count ? section->signs : sections->of_text;
    if (stored == 0 && !section->prints_zero)
        shown.has_digits = false;
    if (stored < 0 && section == section_for(sections, -stored))
        shown.has_minus = true;
    return signs_belie(shown, stored);
}

bool sections_belie_text(const struct sections *sections, const char *stored) {
    struct signs shown = sections->of_text;
    if (!shown.has_minus && !shown.has_south_or_west && !shown.has_north_or_east)
        return false;
    const struct signs own = signs_shown(stored);
    const bool is_negative = own.has_minus || own.has_south_or_west;
    shown.has_minus |= is_negative;
    return signs_belie(shown, is_negative ? -1 : 1);
}
