#include "core/base/encoding.h"

#include <iconv.h>
#include <pthread.h>
#include <stdint.h>
#include <string.h>

const char *encoding_name(enum encoding encoding) {
    static const char *const names[] = {"UTF-8", "Windows-1252", "UTF-16LE", "UTF-16BE"};
    return names[encoding];
}

bool text_is_utf8(struct span text) {
    const unsigned char *at = (const unsigned char *)text.start,
                        *end = (const unsigned char *)text.end;
    while (at < end) {
        unsigned lead = *at++;
        if (lead < 0x80)
            continue;
        int more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
        /* The limits on the second byte rule out overlong forms and surrogates. */
        unsigned least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
        unsigned most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
        if (lead < 0xC2 || lead > 0xF4 || end - at < more || *at < least || *at > most)
            return false;
        for (; more; more--)
            if ((*at++ & 0xC0) != 0x80)
                return false;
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

void add_excerpt(struct text *out, struct span text) {
    size_t start = out->length, length = span_length(text) < 60 ? span_length(text) : 60;
    for (int back = 0;
         back < 3 && length < span_length(text) && (text.start[length] & 0xC0) == 0x80; back++)
        length--;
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
    /* UTF-16 that breaks off ends the text, which its reader then finds incomplete. */
    out->failed =
        iconv(converter, &in, &in_left, &next, &out_left) == (size_t)-1 && from == ENCODING_UTF8;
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
    bytes->start += present ? strlen(mark) : 0;
    return present;
}

void add_file_as_utf8(struct text *out, struct span bytes) {
    const bool has_two = span_length(bytes) >= 2;
    if (skip_mark(&bytes, "\xFF\xFE") || (has_two && bytes.start[0] && !bytes.start[1])) {
        add_converted(out, bytes, ENCODING_UTF16LE, ENCODING_UTF8);
    } else if (skip_mark(&bytes, "\xFE\xFF") || (has_two && !bytes.start[0] && bytes.start[1])) {
        add_converted(out, bytes, ENCODING_UTF16BE, ENCODING_UTF8);
    } else {
        skip_mark(&bytes, "\uFEFF");
        add_as_utf8(out, bytes);
    }
}
