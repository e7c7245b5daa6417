#include "table/record.h"

#include "table/words.h"

#include <endian.h>
#include <stdint.h>
#include <string.h>

const struct dialect every_dialect[DIALECT_COUNT] = {
    {.delimiter = ';'},
    {.delimiter = '\t'},
    {.delimiter = '|'},
    {.delimiter = ','},
    {.delimiter = ' ', .glue = true},
    {.delimiter = ' '},
    {.delimiter = ' ', .glue = true, .names = true}};

static bool is_line_end(char c) {
    return c == '\n' || c == '\r';
}

static bool is_padding(char c, struct dialect dialect) {
    return c == ' ' || (c == '\t' && dialect.delimiter != '\t');
}

static bool ends_field(char c, struct dialect dialect) {
    return c == dialect.delimiter || is_line_end(c) || (c == '\t' && dialect.delimiter == ' ');
}

/* Eight bytes at a time, to the first that is the delimiter or a control character. */
static inline const char *find_field_end(const char *at, const char *end, struct dialect dialect) {
    const uint64_t ones = 0x0101010101010101U, delimiters = ones * (unsigned char)dialect.delimiter;
    while (at < end) {
        uint64_t word;
        memcpy(&word, at, sizeof word);
        word = le64toh(word);
        const uint64_t others = word ^ delimiters;
        const uint64_t found =
            (((others - ones) & ~others) | ((word - ones * ('\r' + 1)) & ~word)) & ones << 7;
        at += found ? __builtin_ctzll(found) / 8 : 8;
        if (found && at < end && ends_field(*at, dialect))
            return at;
        at += found != 0;
    }
    return end;
}

static inline const char *skip_padding(const char *at, const char *end, struct dialect dialect) {
    while (at < end && is_padding(*at, dialect))
        at++;
    return at;
}

/* From an opening quote to just after its closing one. Quotes that enclose line ends must end their
 * field, or else a stray one would swallow the rows up to the next. */
static const char *skip_quoted(const char *open, const char *end, struct dialect dialect,
                               struct record *record) {
    const char *at = open + 1;
    const struct dialect to_quote = {.delimiter = '"'};
    size_t lines = 0;
    for (; (at = find_field_end(at, end, to_quote)) < end; at++) {
        const bool is_doubled = *at == '"' && at + 1 < end && at[1] == '"';
        if (*at == '"' && !is_doubled)
            break;
        lines += *at == '\n' || (*at == '\r' && (at + 1 == end || at[1] != '\n'));
        at += is_doubled;
    }
    at = at < end ? at : NULL;
    const char *after = !at                        ? end
                        : dialect.delimiter == ' ' ? at + 1
                                                   : skip_padding(at + 1, end, dialect);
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
        at = find_field_end(at, end, dialect);
        if (dialect.names && record->count == 0)
            at = words_extend_name((struct span){start, at}, end);
        if (dialect.glue && words_may_extend((struct span){start, at}, end))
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

const char *text_last_line_end(struct span text) {
    const char *at = text.end - (text.start < text.end && text.end[-1] == '\r');
    while (at > text.start && !is_line_end(at[-1]))
        at--;
    return at;
}

/* An odd run of quotes in the middle of a field either closes it or is plain text. */
static bool surely_ends_outside_quotes(struct span text, struct dialect dialect) {
    for (const char *last; (last = memrchr(text.start, '"', span_length(text)));) {
        for (text.end = last; text.end > text.start && text.end[-1] == '"';)
            text.end--;
        if ((last - text.end) % 2 == 0)
            return text.end > text.start && !ends_field(text.end[-1], dialect) &&
                   !is_padding(text.end[-1], dialect);
    }
    return true;
}

const char *text_last_record_end(struct span text, struct dialect dialect) {
    const char *line_end = text_last_line_end(text);
    if (surely_ends_outside_quotes((struct span){text.start, line_end}, dialect))
        return line_end;
    for (struct record record; text.start < text.end; text.start = record.next) {
        record_read(text, dialect, NULL, 0, &record);
        if (record.unfinished)
            break;
    }
    return text.start;
}

static struct span trim(struct span text) {
    while (text.start < text.end && (*text.start == ' ' || *text.start == '\t'))
        text.start++;
    while (text.start < text.end && (text.end[-1] == ' ' || text.end[-1] == '\t'))
        text.end--;
    return text;
}

struct span field_unwrap(struct span field, bool *quoted) {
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
