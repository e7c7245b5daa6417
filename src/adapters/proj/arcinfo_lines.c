#include "adapters/proj/arcinfo_lines.h"

#include "core/base/name.h"
#include "core/base/number.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define BLANKS " \t"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

/* In the order of enum arcinfo_keyword. */
static const char keywords[] =
    "projection|zone|datum|spheroid|units|zunits|xshift|yshift|quadrant|parameters";

struct line {
    char text[ARCINFO_LINE_SIZE]; /* without its comment and outer blanks */
    bool is_cut;
    size_t number;
};

/* Moves to the next line that holds more than a comment; false when there is none. */
static bool next_line(const char **text, struct line *line) {
    while (**text) {
        const char *start = *text + strspn(*text, BLANKS), *end = start + strcspn(start, "\r\n");
        const char *comment = memmem(start, (size_t)(end - start), "/*", 2);
        *text = end + (strncmp(end, "\r\n", 2) == 0 ? 2 : *end != '\0');
        line->number++;
        end = comment ? comment : end;
        while (end > start && strchr(BLANKS, end[-1]))
            end--;
        if (end == start || *start == '#')
            continue;
        line->is_cut = end - start >= ARCINFO_LINE_SIZE;
        snprintf(line->text, sizeof line->text, "%.*s", (int)(end - start), start);
        return true;
    }
    return false;
}

/* -1 when the line starts with any other word. A sign before a keyword may be meant to strike the
 * line out, so a keyword is letters alone. */
static int keyword_of(const struct line *line, const char **value) {
    char word[ARCINFO_LINE_SIZE];
    const size_t length = strcspn(line->text, BLANKS);
    snprintf(word, sizeof word, "%.*s", (int)length, line->text);
    *value = line->text + length + strspn(line->text + length, BLANKS);
    return strspn(word, LETTERS) == length ? name_index(word, keywords) : -1;
}

static const char *after_byte_order_mark(const char *text) {
    static const char mark[] = "\uFEFF";
    return strncmp(text, mark, strlen(mark)) == 0 ? text + strlen(mark) : text;
}

bool arcinfo_recognise(const char *text) {
    struct line line = {0};
    const char *value = NULL;
    text = after_byte_order_mark(text);
    return next_line(&text, &line) && keyword_of(&line, &value) >= 0 && *value;
}

size_t arcinfo_numbers(const char *text, double *numbers, size_t room) {
    char words[ARCINFO_LINE_SIZE], *rest = NULL;
    size_t count = 0;
    snprintf(words, sizeof words, "%s", text);
    for (const char *word = strtok_r(words, BLANKS, &rest); word;
         word = strtok_r(NULL, BLANKS, &rest)) {
        if (count == room || !number_parse(word, &numbers[count]))
            return 0;
        count++;
    }
    return count;
}

/* ArcInfo rounds seconds up to 60.000. */
static bool is_minutes_or_seconds(double number) {
    return number >= 0 && number <= 60;
}

static bool add_parameter(struct arcinfo_lines *lines, const struct line *line,
                          struct message *error) {
    double n[3] = {0};
    const size_t count = arcinfo_numbers(line->text, n, COUNT(n));
    const bool is_an_angle =
        count == 3 && is_minutes_or_seconds(n[1]) && is_minutes_or_seconds(n[2]);
    if (count != 1 && !is_an_angle)
        return FAIL(error, SGB_BAD_DATA, "unreadable-crs",
                    "line %p is neither a number nor degrees, minutes and seconds",
                    AT_LINE(line->number));
    if (lines->parameter_count == ARCINFO_MOST_PARAMETERS)
        return FAIL(error, SGB_BAD_DATA, "unreadable-crs", "it has over %d parameters",
                    ARCINFO_MOST_PARAMETERS);
    const double size = fabs(n[0]) + n[1] / 60 + n[2] / 3600;
    lines->parameters[lines->parameter_count++] = line->text[0] == '-' ? -size : size;
    return true;
}

bool arcinfo_read_lines(const char *text, struct arcinfo_lines *lines, struct message *error) {
    bool seen[ARCINFO_KEYWORDS] = {false};
    *lines = (struct arcinfo_lines){0};
    text = after_byte_order_mark(text);
    for (struct line line = {0}; next_line(&text, &line);) {
        const char *value = NULL;
        const int keyword = keyword_of(&line, &value);
        if (line.is_cut)
            return FAIL(error, SGB_BAD_DATA, "unreadable-crs",
                        "line %p is over the limit of %d bytes", AT_LINE(line.number),
                        ARCINFO_LINE_SIZE - 1);
        if (name_among(line.text, "end"))
            continue;
        if (keyword < 0 && seen[ARCINFO_PARAMETERS]) {
            if (!add_parameter(lines, &line, error))
                return false;
            continue;
        }
        if (keyword < 0)
            return FAIL(error, SGB_BAD_DATA, "unreadable-crs",
                        "line %p has a keyword that sgb does not read", AT_LINE(line.number));
        if (seen[keyword])
            return FAIL(error, SGB_BAD_DATA, "unreadable-crs", "line %p repeats a keyword",
                        AT_LINE(line.number));
        seen[keyword] = true;
        snprintf(lines->values[keyword], ARCINFO_LINE_SIZE, "%s", value);
    }
    return true;
}
