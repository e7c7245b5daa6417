#include "core/base/encoding.h"

#include <iconv.h>
#include <pthread.h>
#include <stdint.h>
#include <string.h>

const char *encoding_name(enum encoding encoding) {
    static const char *const names[] = {"UTF-8", "Windows-1252", "UTF-16LE", "UTF-16BE"};
    return names[encoding];
}

static int bytes_after_lead(unsigned lead) {
    if (lead >= 0xF0)
        return 3;
    return lead >= 0xE0 ? 2 : 1;
}

/* Four lead bytes narrow the range of the next, to rule out overlong forms, surrogates and code
 * points past U+10FFFF. */
static bool may_follow_lead(unsigned lead, unsigned second) {
    switch (lead) {
    case 0xE0:
        return second >= 0xA0;
    case 0xED:
        return second <= 0x9F;
    case 0xF0:
        return second >= 0x90;
    case 0xF4:
        return second <= 0x8F;
    default:
        return true;
    }
}

bool text_is_utf8(struct span text) {
    const unsigned char *at = (const unsigned char *)text.start,
                        *end = (const unsigned char *)text.end;
    while (at < end) {
        unsigned lead = *at++;
        if (lead < 0x80)
            continue;
        const int more = bytes_after_lead(lead);
        const bool is_a_lead = lead >= 0xC2 && lead <= 0xF4;
        if (!is_a_lead || end - at < more || !may_follow_lead(lead, *at))
            return false;
        for (int i = 0; i < more; i++)
            if (!utf8_is_continuation(at[i]))
                return false;
        at += more;
    }
    return true;
}

static char upper_half[128][4];

/* The five bytes that Windows-1252 leaves undefined keep their Latin-1 meaning. */
static void build_upper_half(void) {
    iconv_t converter = iconv_open("UTF-8", encoding_name(ENCODING_1252));
    bool opened = (intptr_t)converter != -1;
    for (unsigned code = 128; code < 256; code++) {
        char byte = (char)code, *in = &byte, *out = upper_half[code - 128];
        size_t in_left = 1, out_left = 3;
        if (!opened || iconv(converter, &in, &in_left, &out, &out_left) == (size_t)-1) {
            out[0] = (char)(0xC0 | code >> 6);
            out[1] = (char)(0x80 | (code & 0x3F));
        }
    }
    if (opened)
        iconv_close(converter);
}

void add_as_utf8(struct text *out, struct span text) {
    if (text_is_utf8(text)) {
        text_add_bytes(out, text.start, span_length(text));
        return;
    }
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, build_upper_half);
    for (const char *c = text.start; c < text.end; c++) {
        if (*c & 0x80)
            text_add(out, upper_half[*c & 0x7F]);
        else
            text_add_bytes(out, c, 1);
    }
}

/* At most 60 bytes, which do not end within a UTF-8 character. */
static size_t excerpt_length(struct span text) {
    const size_t most = 60, most_continuations = 3;
    if (span_length(text) <= most)
        return span_length(text);
    size_t length = most;
    while (length > most - most_continuations &&
           utf8_is_continuation((unsigned char)text.start[length]))
        length--;
    return length;
}

void add_excerpt(struct text *out, struct span text) {
    const size_t start = out->length, length = excerpt_length(text);
    add_as_utf8(out, (struct span){text.start, text.start + length});
    for (size_t i = start; i < out->length; i++)
        if ((unsigned char)out->data[i] < ' ' || out->data[i] == '\x7f')
            out->data[i] = ' ';
    text_add(out, length < span_length(text) ? "..." : "");
}

/* No conversion between these encodings more than doubles the length. */
static void add_converted(struct text *out, struct span text, enum encoding from,
                          enum encoding to) {
    size_t in_left = span_length(text), out_left = 2 * in_left;
    if (!text_reserve(out, out_left))
        return;
    iconv_t converter = iconv_open(encoding_name(to), encoding_name(from));
    char *in = (char *)text.start, *next = out->data + out->length;
    out->failed = (intptr_t)converter == -1;
    if (out->failed)
        return;
    const bool is_cut_short = iconv(converter, &in, &in_left, &next, &out_left) == (size_t)-1;
    /* Damaged UTF-16 only ends the text early, and its reader then finds it incomplete. */
    out->failed = is_cut_short && from == ENCODING_UTF8;
    *next = '\0';
    out->length = (size_t)(next - out->data);
    iconv_close(converter);
}

void add_as_utf16(struct text *out, struct span text, enum encoding encoding) {
    add_converted(out, text, ENCODING_UTF8, encoding);
}

static bool skip_mark(struct span *bytes, const char *mark) {
    bool present =
        span_length(*bytes) >= strlen(mark) && memcmp(bytes->start, mark, strlen(mark)) == 0;
    if (present)
        bytes->start += strlen(mark);
    return present;
}

void add_file_as_utf8(struct text *out, struct span bytes) {
    const bool has_two = span_length(bytes) >= 2;
    /* Without a byte-order mark, the NUL byte of a first ASCII letter shows the order. */
    const bool looks_little_endian = has_two && bytes.start[0] && !bytes.start[1];
    const bool looks_big_endian = has_two && !bytes.start[0] && bytes.start[1];
    if (skip_mark(&bytes, "\xFF\xFE") || looks_little_endian) {
        add_converted(out, bytes, ENCODING_UTF16LE, ENCODING_UTF8);
    } else if (skip_mark(&bytes, "\xFE\xFF") || looks_big_endian) {
        add_converted(out, bytes, ENCODING_UTF16BE, ENCODING_UTF8);
    } else {
        skip_mark(&bytes, "\uFEFF");
        add_as_utf8(out, bytes);
    }
}
