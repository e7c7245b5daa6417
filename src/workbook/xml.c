#include "workbook/xml.h"

#include <expat.h>
#include <stdint.h>
#include <stdlib.h>

struct parsing {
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
static struct span bytes_in_hand(const struct parsing *parsing) {
    const char *start = parsing->xml + XML_GetCurrentByteIndex(parsing->parser);
    return (struct span){start, start + XML_GetCurrentByteCount(parsing->parser)};
}
#pragma GCC diagnostic pop

static void tell(struct parsing *parsing, const char *name, const char **attributes) {
    const struct xml_tag tag = {name, without_prefix(name), attributes, bytes_in_hand(parsing),
                                parsing->depth};
    if (!parsing->reader->damage)
        parsing->reader->on_tag(parsing->reader, &tag);
    if (parsing->reader->damage)
        XML_StopParser(parsing->parser, XML_FALSE);
}

static void on_start(void *data, const char *name, const char **attributes) {
    struct parsing *parsing = data;
    parsing->depth++;
    tell(parsing, name, attributes);
}

static void on_end(void *data, const char *name) {
    struct parsing *parsing = data;
    tell(parsing, name, NULL);
    parsing->depth--;
}

static void on_text(void *data, const char *text, int length) {
    const struct parsing *parsing = data;
    if (parsing->reader->text)
        text_add_bytes(parsing->reader->text, text, (size_t)length);
}

/* No spreadsheet writes one, and its entities could swell without limit. */
static void on_doctype(void *data, const char *name, const char *system, const char *public,
                       int has_subset) {
    (void)name, (void)system, (void)public, (void)has_subset;
    struct parsing *parsing = data;
    parsing->reader->damage = "it has a DOCTYPE";
    XML_StopParser(parsing->parser, XML_FALSE);
}

bool xml_read(const struct text *xml, struct xml_reader *reader, const char *where,
              sgb_error *error) {
    struct parsing parsing = {XML_ParserCreate("UTF-8"), reader, text_string(xml), 0};
    if (!parsing.parser)
        return FAIL_MEMORY(error);
    XML_SetUserData(parsing.parser, &parsing);
    XML_SetElementHandler(parsing.parser, on_start, on_end);
    XML_SetCharacterDataHandler(parsing.parser, on_text);
    XML_SetStartDoctypeDeclHandler(parsing.parser, on_doctype);
    reader->damage = strlen(parsing.xml) < xml->length ? "it is not in UTF-8" : NULL;
    if (!reader->damage &&
        XML_Parse(parsing.parser, parsing.xml, (int)xml->length, XML_TRUE) != XML_STATUS_OK &&
        !reader->damage)
        reader->damage = XML_ErrorString(XML_GetErrorCode(parsing.parser));
    XML_ParserFree(parsing.parser);
    return !reader->damage ||
           FAIL(
               error, SGB_BAD_DATA,
               "%s is damaged, or has a password (%s): open it in a spreadsheet, and save it again",
               where, reader->damage);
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

static bool is_listed(struct span name, const char *list) {
    for (const char *at = list; (at = strchr(at, ' ')) && at[1]; at++)
        if (strncmp(at + 1, name.start, span_length(name)) == 0 && at[1 + span_length(name)] == ' ')
            return true;
    return false;
}

/* The tag is well formed, as Expat has read it. */
void xml_add_tag_without(struct text *out, struct span tag, const char *dropped) {
    const char *at = xml_name_in(tag).end;
    text_add_bytes(out, tag.start, (size_t)(at - tag.start));
    for (const char *name; !strchr("/>", *(name = at + strspn(at, " \t\r\n")));) {
        const char *quote = name + strcspn(name, "\"'"), *end = strchr(quote + 1, *quote) + 1;
        if (!is_listed((struct span){name, name + strcspn(name, " \t\r\n=")}, dropped))
            text_add_bytes(out, at, (size_t)(end - at));
        at = end;
    }
}
