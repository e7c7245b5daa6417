/* Character encodings of the files. */
#ifndef SGB_BASE_ENCODING_H
#define SGB_BASE_ENCODING_H

#include "core/base/span.h"
#include "core/base/text.h"

enum encoding { ENCODING_UTF8, ENCODING_1252, ENCODING_UTF16LE, ENCODING_UTF16BE };

/* The name that iconv and people know it by. */
const char *encoding_name(enum encoding encoding);

/* Whether the byte is one of those after the first in a UTF-8 character. */
static inline bool utf8_is_continuation(unsigned char byte) {
    return (byte & 0xC0) == 0x80;
}

bool text_is_utf8(struct span text);

/* Adds the text as UTF-8: unchanged when it is that already, and read as Windows-1252 otherwise. */
void add_as_utf8(struct text *out, struct span text);

/* The same for a whole file, which may start with a byte-order mark and may be UTF-16. */
void add_file_as_utf8(struct text *out, struct span bytes);

/* Adds the start of the text for a message, without control characters. */
void add_excerpt(struct text *out, struct span text);

/* Adds UTF-8 text as UTF-16. */
void add_as_utf16(struct text *out, struct span text, enum encoding encoding);

#endif
