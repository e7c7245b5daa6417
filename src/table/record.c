#include "table/record.h"

#include "table/words.h"

#include <string.h>

static bool is_line_end(char c) {
    return c == '\n' || c == '\r';
}

static bool is_padding(char c, struct dialect dialect) {
    return c == ' ' || (c == '\t' && dialect.delimiter != '\t');
}

static bool ends_field(char c, struct dialect dialect) {
    return c == dialect.delimiter || is_line_end(c) || (c == '\t' && dialect.delimiter == ' ');
}

static const char *skip_padding(const char *at, const char *end, struct dialect dialect) {
    while (at < end && is_padding(*at, dialect))
        at++;
    return at;
}

/* From an opening quote to just after its closing one. Quotes that enclose line ends must end their
 * field, or else a stray one would swallow the rows up to the next. */
static const char *skip_quoted(const char *open, const char *end, struct dialect dialect,
                               struct record *record) {
    const char *at = open + 1;
    while ((at = memchr(at, '"', (size_t)(end - at))) && at + 1 < end && at[1] == '"')
        at += 2;
    const char *after = !at                        ? end
                        : dialect.delimiter == ' ' ? at + 1
                                                   : skip_padding(at + 1, end, dialect);
    size_t lines = at ? text_count_lines((struct span){open, at}) : 0;
    record->unfinished |= after == end;
    if (at && (lines == 0 || after == end || ends_field(*after, dialect))) {
        record->lines += lines;
        return at + 1;
    }
    record->stray_quote = true;
    return open;
}

void record_read(struct span text, struct dialect dialect, struct span *fields, size_t capacity,
                 struct record *record) {
    const bool spaces = dialect.delimiter == ' ';
    const char *at = text.start, *end = text.end;
    *record = (struct record){.lines = 1};
    for (;; at++) {
        const char *start = at;
        at = skip_padding(at, end, dialect);
        if (spaces && (at == end || is_line_end(*at)))
            break;
        start = spaces ? at : start;
        if (at < end && *at == '"' && !record->stray_quote)
            at = skip_quoted(at, end, dialect, record);
        while (at < end && !ends_field(*at, dialect))
            at++;
        if (dialect.glue)
            at = words_extend((struct span){start, at}, end);
        if (record->count < capacity)
            fields[record->count] = (struct span){start, at};
        record->count++;
        if (at == end || is_line_end(*at))
            break;
    }
    record->text = (struct span){text.start, at};
    record->unfinished |= at == end || (*at == '\r' && at + 1 == end);
    record->next = at == end ? end : at + 1 + (*at == '\r' && at + 1 < end && at[1] == '\n');
}

static struct span trim(struct span text) {
    while (text.start < text.end && (*text.start == ' ' || *text.start == '\t'))
        text.start++;
    while (text.start < text.end && (text.end[-1] == ' ' || text.end[-1] == '\t'))
        text.end--;
    return text;
}

struct span field_content(struct span field, bool *quoted) {
    field = trim(field);
    bool has_quotes = span_length(field) >= 2 && *field.start == '"' && field.end[-1] == '"';
    if (quoted)
        *quoted = has_quotes;
    return has_quotes ? (struct span){field.start + 1, field.end - 1} : field;
}

bool text_is_blank(struct span text, struct dialect dialect) {
    for (const char *c = text.start; c < text.end; c++)
        if (*c != dialect.delimiter && *c != ' ' && *c != '\t' && *c != '"' && *c != '\x1a')
            return false;
    return true;
}

bool text_is_comment(struct span text) {
    text = trim(text);
    size_t length = span_length(text);
    return (length >= 1 && *text.start == '#') ||
           (length >= 2 && memcmp(text.start, "//", 2) == 0) ||
           (length >= 3 && memcmp(text.start, "```", 3) == 0);
}

size_t text_count_lines(struct span text) {
    if (text.start == text.end)
        return 0;
    size_t lines = is_line_end(text.end[-1]);
    for (const char *at = text.start; at < text.end - 1;) {
        size_t run = (size_t)(text.end - 1 - at) < 240 ? (size_t)(text.end - 1 - at) : 240;
        unsigned char found = 0; /* a byte-wide count lets the compiler use vectors */
        for (size_t i = 0; i < run; i++)
            found += (unsigned char)((at[i] == '\n') | ((at[i] == '\r') & (at[i + 1] != '\n')));
        lines += found;
        at += run;
    }
    return lines;
}
