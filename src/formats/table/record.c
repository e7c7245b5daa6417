#include "formats/table/record.h"

#include "formats/table/words.h"

#include <stdint.h>
#include <string.h>
#ifdef __SSE2__
#include <emmintrin.h>
#elif defined(__wasm_simd128__)
#include <wasm_simd128.h>
#endif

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

/* The next byte that is `wanted` or a control character; at or past `end` when there is none. */
ALWAYS_INLINE const char *find_stop(const char *at, const char *end, char wanted) {
#ifdef __SSE2__
    for (; at < end; at += sizeof(__m128i)) {
        const __m128i bytes = _mm_loadu_si128((const void *)at);
        const __m128i controls = _mm_cmpeq_epi8(bytes, _mm_min_epu8(bytes, _mm_set1_epi8('\r')));
        const int found =
            _mm_movemask_epi8(_mm_or_si128(controls, _mm_cmpeq_epi8(bytes, _mm_set1_epi8(wanted))));
        if (found)
            return at + __builtin_ctz((unsigned)found);
    }
#else
    while (at < end && *at != wanted && (unsigned char)*at > '\r')
        at++;
#endif
    return at;
}

ALWAYS_INLINE const char *find_field_end(const char *at, const char *end, struct dialect dialect) {
    while ((at = find_stop(at, end, dialect.delimiter)) < end && !ends_field(*at, dialect))
        at++;
    return at < end ? at : end;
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
    const char *after = at ? at + 1 : end;
    if (dialect.delimiter != ' ')
        after = skip_padding(after, end, dialect);
    record->unfinished |= after == end;
    if (at && (lines == 0 || after == end || ends_field(*after, dialect))) {
        record->lines += lines;
        return at + 1;
    }
    record->stray_quote = true;
    return open;
}

/* Past the padding and any quoted part of a field that starts with either. */
ALWAYS_INLINE const char *skip_opening(const char *at, const char *end, struct dialect dialect,
                                       struct record *record) {
    at = skip_padding(at, end, dialect);
    if (at == end || *at != '"' || record->stray_quote)
        return at;
    const char *close = find_stop(at + 1, end, '"');
    const bool is_simple = close + 1 < end && *close == '"' && ends_field(close[1], dialect);
    return is_simple ? close + 1 : skip_quoted(at, end, dialect, record);
}

/* One bit for each of the next 64 bytes that is the delimiter, a quote or a control character. */
ALWAYS_INLINE uint64_t find_stops(const char *at, char delimiter) {
    uint64_t stops = 0;
#ifdef __SSE2__
    for (unsigned i = 0; i < 64; i += sizeof(__m128i)) {
        const __m128i bytes = _mm_loadu_si128((const void *)(at + i));
        const __m128i controls = _mm_cmpeq_epi8(bytes, _mm_min_epu8(bytes, _mm_set1_epi8('\r')));
        const __m128i marks = _mm_or_si128(_mm_cmpeq_epi8(bytes, _mm_set1_epi8(delimiter)),
                                           _mm_cmpeq_epi8(bytes, _mm_set1_epi8('"')));
        stops |= (uint64_t)(unsigned)_mm_movemask_epi8(_mm_or_si128(controls, marks)) << i;
    }
#elif defined(__wasm_simd128__)
    for (unsigned i = 0; i < 64; i += sizeof(v128_t)) {
        const v128_t bytes = wasm_v128_load(at + i);
        stops |= (uint64_t)wasm_i8x16_bitmask(wasm_u8x16_le(bytes, wasm_i8x16_splat('\r')) |
                                              wasm_i8x16_eq(bytes, wasm_i8x16_splat(delimiter)) |
                                              wasm_i8x16_eq(bytes, wasm_i8x16_splat('"')))
                 << i;
    }
#else
    (void)at, (void)delimiter;
#endif
    return stops;
}

ALWAYS_INLINE const char *take_stop(const char *base, uint64_t *stops) {
    const char *at = base + __builtin_ctzll(*stops);
    *stops &= *stops - 1;
    return at;
}

/* Takes the leading fields that end within 64 bytes, and are bare or simply quoted. Returns where
 * the last of them ends, if the record ends there too. */
ALWAYS_INLINE const char *split_short(struct span *text, char delimiter, struct span *fields,
                                      size_t capacity, size_t *count) {
    const char *base = text->start;
    uint64_t stops = span_length(*text) > 64 ? find_stops(base, delimiter) : 0;
    while (stops && *count < capacity) {
        const char *at = take_stop(base, &stops);
        if (*at == delimiter) {
            fields[(*count)++] = (struct span){text->start, at};
            text->start = at + 1;
            continue;
        }
        if (*at == '"' && at == text->start) {
            while (stops && *(at = take_stop(base, &stops)) == delimiter)
                continue;
            if (*at != '"' || !stops || take_stop(base, &stops) != ++at)
                return NULL;
        } else if (*at == '"' && *text->start > '"' && stops) {
            at = take_stop(base, &stops); /* it marks seconds */
        }
        if (*at != delimiter && !is_line_end(*at))
            return NULL;
        fields[(*count)++] = (struct span){text->start, at};
        if (*at != delimiter)
            return at;
        text->start = at + 1;
    }
    return NULL;
}

/* Each of these two returns where the record ends. */
ALWAYS_INLINE const char *split_delimited(struct span text, struct dialect dialect,
                                          struct span *fields, size_t capacity,
                                          struct record *record) {
    size_t count = 0;
    const char *end = split_short(&text, dialect.delimiter, fields, capacity, &count);
    record->count = count;
    if (end)
        return end;
    for (;; text.start++) {
        const char *start = text.start;
        const bool is_bare = (unsigned char)*start > '"';
        text.start = find_field_end(
            is_bare ? start : skip_opening(start, text.end, dialect, record), text.end, dialect);
        if (count < capacity)
            fields[count] = (struct span){start, text.start};
        count++;
        if (text.start == text.end || *text.start != dialect.delimiter) {
            record->count = count;
            return text.start;
        }
    }
}

ALWAYS_INLINE const char *split_words(struct span text, struct dialect dialect, struct span *fields,
                                      size_t capacity, struct record *record) {
    const char *at = text.start, *end = text.end;
    size_t count = 0;
    for (; (at = skip_padding(at, end, dialect)) < end && !is_line_end(*at); count++) {
        const char *start = at;
        at = find_field_end(*at == '"' ? skip_opening(at, end, dialect, record) : at, end, dialect);
        if (dialect.names && count == 0)
            at = words_extend_name((struct span){start, at}, end);
        if (dialect.glue && words_may_extend((struct span){start, at}, end))
            at = words_extend((struct span){start, at}, end);
        if (count < capacity)
            fields[count] = (struct span){start, at};
    }
    record->count = count;
    return at;
}

void record_read(struct span text, struct dialect dialect, struct span *fields, size_t capacity,
                 struct record *record) {
    const char *end = text.end;
    record->lines = 1;
    record->stray_quote = record->unfinished = false;
    const char *at = dialect.delimiter == ' '
                         ? split_words(text, (struct dialect){' ', dialect.glue, dialect.names},
                                       fields, capacity, record)
                         : split_delimited(text, dialect, fields, capacity, record);
    record->text = (struct span){text.start, at};
    record->next = at == end ? end : at + 1;
    if (at < end && *at == '\n')
        return;
    record->unfinished |= record->next == end;
    record->next += record->next < end && *record->next == '\n';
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
    const bool has_returns = memchr(text.start, '\r', span_length(text));
    for (const char *at = text.start; at < text.end - 1;) {
        size_t run = (size_t)(text.end - 1 - at) < 240 ? (size_t)(text.end - 1 - at) : 240;
        unsigned char found = 0; /* a byte-wide count lets the compiler use vectors */
        for (size_t i = 0; i < run; i++)
            found = (unsigned char)(found + (at[i] == '\n'));
        for (size_t i = 0; has_returns && i < run; i++)
            found += (unsigned char)((at[i] == '\r') & (at[i + 1] != '\n'));
        lines += found;
        at += run;
    }
    return lines;
}
