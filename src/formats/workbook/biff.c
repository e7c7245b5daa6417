#include "formats/workbook/biff.h"

#include "formats/workbook/xstring.h"

#include <stdio.h>

enum { RECORD_CONTINUE = 0x3C, RECORD_HEAD_BYTES = 4 };
enum { STRING_IS_WIDE = 1, STRING_HAS_PHONETICS = 4, STRING_HAS_RUNS = 8 };

#define CUT_RECORD damage(N_("a record is shorter than its content"))

void biff_fail(struct biff *biff, struct fault fault) {
    if (!biff->fault.kind)
        biff->fault = fault;
}

/* A sector that a disk has lost reads as zeros. No record has the type 0, but a sector may also lie
 * within one of the long records that bear on cells. */
static bool is_zeroed(const struct biff *biff) {
    static const char sector[512];
    const bool is_long = biff->main_type == RECORD_SHARED_STRINGS ||
                         biff->main_type == RECORD_MANY_RK || biff->main_type == RECORD_MERGES;
    return biff->type == 0 ||
           (is_long && memmem(biff->data.start, span_length(biff->data), sector, sizeof sector));
}

bool biff_next(struct biff *biff) {
    const char *head = biff->rest.start;
    const size_t left = span_length(biff->rest);
    if (left < RECORD_HEAD_BYTES || little_endian(head + 2, 2) > left - RECORD_HEAD_BYTES)
        biff_fail(biff, damage(N_("it ends within a sheet")));
    if (biff->fault.kind)
        return false;
    biff->type = little_endian(head, 2);
    if (biff->type != RECORD_CONTINUE)
        biff->main_type = biff->type;
    biff->data.start = head + RECORD_HEAD_BYTES;
    biff->data.end = biff->data.start + little_endian(head + 2, 2);
    biff->rest.start = biff->data.end;
    if (is_zeroed(biff))
        biff_fail(biff, damage(N_("zeros stand in the place of its records")));
    return !biff->fault.kind;
}

bool biff_is_used_up(const struct biff *biff) {
    const bool goes_on =
        span_length(biff->rest) >= 2 && little_endian(biff->rest.start, 2) == RECORD_CONTINUE;
    return biff->fault.kind || (!span_length(biff->data) && !goes_on);
}

/* Steps into a CONTINUE record where this one is used up. False after a fault. */
static bool reach_next_byte(struct biff *biff) {
    while (!span_length(biff->data) && biff_next(biff))
        if (biff->type != RECORD_CONTINUE)
            biff_fail(biff, CUT_RECORD);
    return !biff->fault.kind;
}

uint32_t biff_number(struct biff *biff, size_t size) {
    uint32_t value = 0;
    for (size_t i = 0; i < size; i++) {
        if (!reach_next_byte(biff))
            break;
        value |= little_endian(biff->data.start, 1) << 8 * i;
        biff->data.start++;
    }
    return value;
}

void biff_skip(struct biff *biff, size_t size) {
    while (size && reach_next_byte(biff)) {
        const size_t step = size < span_length(biff->data) ? size : span_length(biff->data);
        biff->data.start += step;
        size -= step;
    }
}

/* Where the characters go on in another record, a byte there says again how wide they are. */
static void add_unicode(struct biff *biff, uint32_t length, struct text *out) {
    const uint32_t flags = biff_number(biff, 1);
    const size_t runs = flags & STRING_HAS_RUNS ? biff_number(biff, 2) : 0;
    const size_t phonetics = flags & STRING_HAS_PHONETICS ? biff_number(biff, 4) : 0;
    bool is_wide = flags & STRING_IS_WIDE;
    uint32_t pending = 0;
    for (uint32_t i = 0; i < length && !biff->fault.kind; i++) {
        if (!span_length(biff->data))
            is_wide = biff_number(biff, 1) & STRING_IS_WIDE;
        add_utf16_unit(out, biff_number(biff, is_wide ? 2 : 1), &pending);
    }
    biff_skip(biff, 4 * runs);
    biff_skip(biff, phonetics);
}

/* A byte that the code page lacks becomes a question mark. `out` starts empty. */
static void decode(iconv_t decoder, const struct text *bytes, struct text *out) {
    const size_t most_bytes_each = 4;
    size_t in_left = bytes->length, out_left = most_bytes_each * in_left;
    if (!text_reserve(out, out_left))
        return;
    char *in = bytes->data, *next = out->data;
    while (in_left) {
        const bool has_stopped = iconv(decoder, &in, &in_left, &next, &out_left) == (size_t)-1;
        if (!has_stopped || !in_left || !out_left)
            break;
        *next++ = '?';
        out_left--;
        in++;
        in_left--;
    }
    *next = '\0';
    out->length = (size_t)(next - out->data);
}

static void add_in_code_page(struct biff *biff, uint32_t length, struct text *out) {
    struct text bytes = {0};
    for (uint32_t i = 0; i < length && !biff->fault.kind; i++) {
        const char byte = (char)biff_number(biff, 1);
        text_add_bytes(&bytes, byte ? &byte : " ", 1);
    }
    out->failed |= bytes.failed;
    decode(biff->decoder, &bytes, out);
    text_free(&bytes);
}

void biff_string(struct biff *biff, size_t length_size, struct text *out) {
    const uint32_t length = biff_number(biff, length_size);
    const bool lacks_its_flags = length == 0 && biff_is_used_up(biff);
    text_clear(out);
    if (biff->has_code_page)
        add_in_code_page(biff, length, out);
    else if (!lacks_its_flags)
        add_unicode(biff, length, out);
    if (out->failed)
        biff_fail(biff, MEMORY_FAULT);
}

void biff_set_code_page(struct biff *biff, uint32_t page) {
    char name[16];
    if (page == PAGE_MACINTOSH || page == PAGE_OLD_MACINTOSH)
        snprintf(name, sizeof name, "MACINTOSH");
    else if (page == PAGE_OLD_WESTERN || page == PAGE_UTF16)
        snprintf(name, sizeof name, "CP%d", PAGE_WESTERN);
    else
        snprintf(name, sizeof name, "CP%u", page);
    biff_close(biff);
    biff->decoder = iconv_open("UTF-8", name);
    biff->has_code_page = (intptr_t)biff->decoder != -1;
    if (!biff->has_code_page)
        biff_fail(biff, damage(N_("its code page is unknown")));
}

void biff_close(struct biff *biff) {
    if (biff->has_code_page)
        iconv_close(biff->decoder);
    biff->has_code_page = false;
}
