/* The container of an .xls: a Compound File, as Microsoft's [MS-CFB] describes it. */
#ifndef SGB_WORKBOOK_COMPOUND_H
#define SGB_WORKBOOK_COMPOUND_H

#include "core/base/span.h"
#include "core/base/text.h"
#include "formats/workbook/fault.h"

#include <stdint.h>

/* Windows' numbers for the code pages of text, and two that only old releases of Excel use. */
enum { PAGE_UTF16 = 1200, PAGE_WESTERN = 1252, PAGE_MACINTOSH = 10000, PAGE_UTF8 = 65001 };
enum { PAGE_OLD_MACINTOSH = 32768, PAGE_OLD_WESTERN = 32769 };

/* A little-endian number of up to four bytes. */
static inline uint32_t little_endian(const char *bytes, size_t size) {
    uint32_t value = 0;
    for (size_t i = size; i > 0; i--)
        value = value << 8 | (unsigned char)bytes[i - 1];
    return value;
}

/* Fills `content` with the stream of that ASCII name at the top of the file. It stays empty when
 * there is none. */
struct fault compound_read_stream(struct span file, const char *name, struct text *content);

#endif
