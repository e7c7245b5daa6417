#include "formats/workbook/xml.h"

#include <expat.h>
#include <stdint.h>
#include <stdlib.h>

struct xml_parsing {
    XML_Parser parser;
    struct xml_reader *reader;
    const char *xml;
    int depth;
};

static const char *without_prefix(const char *name) {
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

/* Newer releases prefer functions for 64 bits, which older ones lack. A part is far under 2 GiB. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
static struct span bytes_in_hand(const struct xml_parsing *parsing) {
    const char *start = parsing->xml + XML_GetCurrentByteIndex(parsing->parser);
    return (struct span){start, start + XML_GetCurrentByteCount(parsing->parser)};
}
#pragma GCC diagnostic pop

static bool has_stopped(const struct xml_reader *reader) {
    return reader->fault.kind || reader->is_done;
}

static void stop_with(const struct xml_parsing *parsing, struct fault fault) {
    if (!has_stopped(parsing->reader))
        parsing->reader->fault = fault;
    XML_StopParser(parsing->parser, XML_FALSE);
}

static void tell(struct xml_parsing *parsing, const char *name, const char **attributes) {
    if (has_stopped(parsing->reader))
        return;
    const struct xml_tag tag = {.name = name,
                                .local = without_prefix(name),
                                .attributes = attributes,
                                .bytes = bytes_in_hand(parsing),
                                .depth = parsing->depth};
    parsing->reader->on_tag(parsing->reader, &tag);
    if (has_stopped(parsing->reader))
        XML_StopParser(parsing->parser, XML_FALSE);
}

static void on_start(void *data, const char *name, const char **attributes) {
    struct xml_parsing *parsing = data;
    parsing->depth++;
    if (parsing->depth > MAX_XML_DEPTH)
        stop_with(parsing, over_limit(MAX_XML_DEPTH, N_("levels of XML")));
    tell(parsing, name, attributes);
}

static void on_end(void *data, const char *name) {
    struct xml_parsing *parsing = data;
    tell(parsing, name, NULL);
    parsing->depth--;
}

static void on_text(void *data, const char *bytes, int length) {
    const struct xml_parsing *parsing = data;
    struct text *text = parsing->reader->text;
    if (!text)
        return;
    text_add_bytes(text, bytes, (size_t)length);
    if (text->failed)
        stop_with(parsing, MEMORY_FAULT);
    else if (text->length > MAX_CELL_BYTES)
        stop_with(parsing, over_limit(MAX_CELL_BYTES, N_("bytes in one text")));
}

/* No spreadsheet writes one, and its entities could swell without limit. */
static void on_doctype(void *data, const char *name, const char *system, const char *public,
                       int has_subset) {
    (void)name, (void)system, (void)public, (void)has_subset;
    stop_with(data, damage(N_("it has a DOCTYPE")));
}

/* Expat keeps the tag in hand and each name that it has met, so a long tag or ever new names would
 * take any amount of memory. This counts what it has asked for, in a variable of the thread,
 * since Expat passes no state to its allocators. */
static _Thread_local size_t parser_bytes;

static void *counted_realloc(void *old, size_t size) {
    parser_bytes += size;
    return parser_bytes > MAX_PARSER_BYTES ? NULL : realloc(old, size);
}

static void *counted_malloc(size_t size) {
    return counted_realloc(NULL, size);
}

static struct fault fault_of(XML_Parser parser) {
    if (parser_bytes > MAX_PARSER_BYTES)
        return over_limit(MAX_PARSER_BYTES >> 20, N_("MiB for the tags and names of its XML"));
    if (XML_GetErrorCode(parser) == XML_ERROR_NO_MEMORY)
        return MEMORY_FAULT;
    return (struct fault){.kind = FAULT_BAD_XML, .what = XML_ErrorString(XML_GetErrorCode(parser))};
}

/* In pieces, as Expat copies what it is given. */
static void parse(const struct xml_parsing *parsing, size_t length) {
    const size_t piece_bytes = 1 << 20;
    size_t done = 0;
    do {
        const size_t piece = length - done < piece_bytes ? length - done : piece_bytes;
        const enum XML_Status status =
            XML_Parse(parsing->parser, parsing->xml + done, (int)piece, done + piece == length);
        if (status != XML_STATUS_OK && !has_stopped(parsing->reader))
            parsing->reader->fault = fault_of(parsing->parser);
        done += piece;
    } while (done < length && !has_stopped(parsing->reader));
}

bool xml_read(const struct text *xml, struct xml_reader *reader, const char *where,
              struct message *error) {
    static const XML_Memory_Handling_Suite memory = {
        .malloc_fcn = counted_malloc, .realloc_fcn = counted_realloc, .free_fcn = free};
    if (xml->failed)
        return FAIL_MEMORY(error);
    if (strlen(text_string(xml)) < xml->length)
        return fault_check(damage(N_("it is not in UTF-8")), where, error);
    parser_bytes = 0;
    struct xml_parsing parsing = {.parser = XML_ParserCreate_MM("UTF-8", &memory, NULL),
                                  .reader = reader,
                                  .xml = text_string(xml)};
    if (!parsing.parser)
        return FAIL_MEMORY(error);
    XML_SetUserData(parsing.parser, &parsing);
    XML_SetElementHandler(parsing.parser, on_start, on_end);
    XML_SetCharacterDataHandler(parsing.parser, on_text);
    XML_SetStartDoctypeDeclHandler(parsing.parser, on_doctype);
    parse(&parsing, xml->length);
    XML_ParserFree(parsing.parser);
    return fault_check(reader->fault, where, error);
}

const char *xml_attribute(const struct xml_tag *tag, const char *name) {
    const bool has_prefix = strchr(name, ':');
    for (const char **pair = tag->attributes; pair && *pair; pair += 2)
        if (strcmp(has_prefix ? pair[0] : without_prefix(pair[0]), name) == 0)
            return pair[1];
    return "";
}

unsigned xml_count(const struct xml_tag *tag, const char *name, unsigned otherwise) {
    const char *value = xml_attribute(tag, name);
    char *end = NULL;
    const unsigned long count = strtoul(value, &end, 10);
    return end > value && !*end && count <= INT32_MAX ? (unsigned)count : otherwise;
}

struct span xml_name_in(struct span tag) {
    return (struct span){tag.start + 1, tag.start + strcspn(tag.start, " \t\r\n/>")};
}

/* Each name in the list stands between two spaces. */
static bool is_listed(struct span name, const char *list) {
    const size_t length = span_length(name);
    for (const char *space = strchr(list, ' '); space && space[1]; space = strchr(space + 1, ' '))
        if (strncmp(space + 1, name.start, length) == 0 && space[1 + length] == ' ')
            return true;
    return false;
}

/* The tag is well formed, as Expat has read it. */
void xml_add_tag_without(struct text *out, struct span tag, const char *dropped) {
    const char *at = xml_name_in(tag).end;
    text_add_bytes(out, tag.start, (size_t)(at - tag.start));
    for (;;) {
        const char *name = at + strspn(at, " \t\r\n");
        if (strchr("/>", *name))
            return;
        const char *quote = name + strcspn(name, "\"'");
        const char *end = strchr(quote + 1, *quote) + 1;
        if (!is_listed((struct span){name, name + strcspn(name, " \t\r\n=")}, dropped))
            text_add_bytes(out, at, (size_t)(end - at));
        at = end;
    }
}
