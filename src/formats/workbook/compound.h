/* The container of an .xls: a Compound File, as Microsoft's [MS-CFB] describes it. */
#ifndef SGB_WORKBOOK_COMPOUND_H
#define SGB_WORKBOOK_COMPOUND_H

#include "core/base/span.h"
#include "core/base/text.h"
#include "formats/workbook/fault.h"

#include <stdint.h>

/* A little-endian number of up to four bytes. */
static inline uint32_t little_endian(const char *bytes, size_t size) {
    uint32_t value = 0;
    while (size--)
        value = value << 8 | (unsigned char)bytes[size];
    return value;
}

/* Fills `content` with the stream of that ASCII name at the top of the file. It stays empty when
 * there is none. */
struct fault compound_read_stream(struct span file, const char *name, struct text *content);

#endif
