#include "formats/workbook/xls_properties.h"

#include "formats/convert/cells.h"
#include "formats/workbook/compound.h"
#include "formats/workbook/history.h"

#include <iconv.h>
#include <stdio.h>

/* The stream lists its sets, each by an identifier and a place. A set lists its properties in
 * the same way. */
enum { SET_COUNT = 24, SET_LIST = 28, SET_ID_BYTES = 16, MOST_SETS = 2 };
enum { PROPERTY_COUNT = 4, PROPERTY_LIST = 8, PROPERTY_ENTRY_BYTES = 8, MAX_PROPERTIES = 1 << 14 };
enum { ID_DICTIONARY = 0, ID_CODE_PAGE = 1 };
enum { TYPE_STRING = 0x1E, TYPE_WIDE_STRING = 0x1F };

#define CUSTOM_SET_ID "\x05\xD5\xCD\xD5\x9C\x2E\x1B\x10\x93\x97\x08\x00\x2B\x2C\xF9\xAE"
#define UNREADABLE damage(N_("its properties cannot be read"))

/* After a fault all reads as empty, so it is enough to check once. */
struct property_set {
    struct span bytes;
    uint32_t count, code_page;
    uint64_t bytes_decoded;
    struct fault fault;
};

static struct span bytes_at(struct property_set *set, uint64_t place, uint64_t length) {
    if (!set->fault.kind && place + length > span_length(set->bytes))
        set->fault = UNREADABLE;
    if (set->fault.kind)
        return (struct span){set->bytes.start, set->bytes.start};
    return (struct span){set->bytes.start + place, set->bytes.start + place + length};
}

static uint32_t word_at(struct property_set *set, uint64_t place) {
    const struct span word = bytes_at(set, place, sizeof(uint32_t));
    return little_endian(word.start, span_length(word));
}

/* 0 when the set has no such property. */
static uint64_t place_of(struct property_set *set, uint32_t id) {
    for (uint64_t i = 0; i < set->count && !set->fault.kind; i++)
        if (word_at(set, PROPERTY_LIST + i * PROPERTY_ENTRY_BYTES) == id)
            return word_at(set, PROPERTY_LIST + i * PROPERTY_ENTRY_BYTES + 4);
    return 0;
}

static iconv_t open_decoder(uint32_t code_page) {
    char name[16];
    if (code_page == PAGE_UTF16)
        return iconv_open("UTF-8", "UTF-16LE");
    if (code_page == PAGE_UTF8)
        return iconv_open("UTF-8", "UTF-8");
    if (code_page == PAGE_MACINTOSH)
        return iconv_open("UTF-8", "MACINTOSH");
    snprintf(name, sizeof name, "CP%u", code_page);
    return iconv_open("UTF-8", name);
}

/* Replaces `out` with the string in UTF-8, up to any byte that its code page lacks. Strings that
 * together are longer than the set must overlap, and count as damage. */
static void decode(struct property_set *set, struct span string, uint32_t code_page,
                   struct text *out) {
    const size_t most_bytes_each = 4;
    size_t in_left = span_length(string), out_left = most_bytes_each * in_left;
    text_clear(out);
    if (!in_left)
        return;
    set->bytes_decoded += in_left;
    if (set->bytes_decoded > span_length(set->bytes)) {
        set->fault = UNREADABLE;
        return;
    }
    if (!text_reserve(out, out_left)) {
        set->fault = MEMORY_FAULT;
        return;
    }
    iconv_t decoder = open_decoder(code_page);
    if ((intptr_t)decoder == -1) {
        set->fault = damage(N_("its code page is unknown"));
        return;
    }
    char *in = (char *)string.start, *next = out->data;
    iconv(decoder, &in, &in_left, &next, &out_left);
    iconv_close(decoder);
    *next = '\0';
    out->length = strlen(out->data);
}

/* A value that is no string reads as empty. */
static void read_value(struct property_set *set, uint32_t id, struct text *value) {
    const uint64_t place = place_of(set, id);
    const uint32_t type = place ? word_at(set, place) & 0xFFFF : 0;
    text_clear(value);
    if (type != TYPE_STRING && type != TYPE_WIDE_STRING)
        return;
    const bool is_wide = type == TYPE_WIDE_STRING;
    const uint64_t length = (uint64_t)word_at(set, place + 4) * (is_wide ? 2 : 1);
    decode(set, bytes_at(set, place + 8, length), is_wide ? PAGE_UTF16 : set->code_page, value);
}

/* The dictionary names the properties. A name in UTF-16 is padded to four bytes. */
static void read_dictionary(struct property_set *set, struct book *book) {
    struct text name = {0}, value = {0};
    uint64_t place = place_of(set, ID_DICTIONARY);
    const uint32_t count = place ? word_at(set, place) : 0;
    if (count > MAX_PROPERTIES)
        set->fault = over_limit(MAX_PROPERTIES, N_("properties"));
    place += 4;
    for (uint32_t i = 0; i < count && !set->fault.kind; i++) {
        const uint32_t id = word_at(set, place);
        const uint64_t characters = word_at(set, place + 4);
        const uint64_t length =
            set->code_page == PAGE_UTF16 ? (characters + 1) / 2 * 4 : characters;
        decode(set, bytes_at(set, place + 8, length), set->code_page, &name);
        read_value(set, id, &value);
        if (!set->fault.kind)
            set->fault = history_take(book, text_string(&name), text_string(&value));
        place += 8 + length;
    }
    text_free(&name);
    text_free(&value);
}

static struct fault read_set(struct book *book, struct span bytes) {
    struct property_set set = {.bytes = bytes};
    set.count = word_at(&set, PROPERTY_COUNT);
    if (set.count > MAX_PROPERTIES)
        return over_limit(MAX_PROPERTIES, N_("properties"));
    const uint64_t page = place_of(&set, ID_CODE_PAGE);
    set.code_page = page ? word_at(&set, page + 4) & 0xFFFF : PAGE_WESTERN;
    read_dictionary(&set, book);
    return set.fault;
}

static struct fault read_custom_set(struct book *book, struct span stream) {
    struct property_set head = {.bytes = stream};
    const uint32_t count = word_at(&head, SET_COUNT);
    for (uint64_t i = 0; i < count && i < MOST_SETS; i++) {
        const uint64_t entry = SET_LIST + i * (SET_ID_BYTES + 4);
        const struct span id = bytes_at(&head, entry, SET_ID_BYTES);
        const struct span start = bytes_at(&head, word_at(&head, entry + SET_ID_BYTES), 0);
        if (!head.fault.kind && memcmp(id.start, CUSTOM_SET_ID, SET_ID_BYTES) == 0)
            return read_set(book, (struct span){start.start, stream.end});
    }
    return UNREADABLE;
}

/* Other programs' properties are no reason to refuse a workbook, however they are written. */
static bool names_one_of_ours(const struct text *stream) {
    static const char narrow[] = "SGB_", wide[] = "S\0G\0B\0_";
    if (!stream->length)
        return false;
    return memmem(stream->data, stream->length, narrow, strlen(narrow)) ||
           memmem(stream->data, stream->length, wide, sizeof wide);
}

struct fault xls_read_properties(struct book *book, struct span file) {
    struct text stream = {0};
    struct fault fault = compound_read_stream(file, "\005DocumentSummaryInformation", &stream);
    if (!fault.kind && names_one_of_ours(&stream))
        fault = read_custom_set(book, span_of_text(&stream));
    text_free(&stream);
    return fault;
}
