/* Reading XML with Expat, with the place of each tag, so that it can be changed and all else kept.
 */
#ifndef SGB_WORKBOOK_XML_H
#define SGB_WORKBOOK_XML_H

#include "core/base/span.h"
#include "core/base/text.h"
#include "formats/workbook/fault.h"

#include <string.h>

#define XML_DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"

struct xml_tag {
    const char *name, *local; /* with its prefix, and without */
    const char **attributes;  /* NULL in an end tag */
    struct span bytes;        /* empty for the end of <this/> */
    int depth;                /* 1 for the root */
};

struct xml_reader {
    void (*on_tag)(struct xml_reader *reader, const struct xml_tag *tag);
    struct text *text;  /* takes character data, while it is not NULL */
    struct fault fault; /* on_tag sets this, or the next, to stop the reading */
    bool is_done;
};

/* `reader` is the first member of the caller's own state. `where` names the XML in a message. */
bool xml_read(const struct text *xml, struct xml_reader *reader, const char *where,
              struct message *error);

static inline bool xml_is(const struct xml_tag *tag, const char *name) {
    return strcmp(strchr(name, ':') ? tag->name : tag->local, name) == 0;
}

static inline bool xml_opens(const struct xml_tag *tag, const char *name) {
    return tag->attributes && xml_is(tag, name);
}

static inline bool xml_closes(const struct xml_tag *tag, const char *name) {
    return !tag->attributes && xml_is(tag, name);
}

/* A name without a prefix matches any. "" when it is absent. */
const char *xml_attribute(const struct xml_tag *tag, const char *name);
/* A whole number that fits 31 bits; `otherwise` for anything else. */
unsigned xml_count(const struct xml_tag *tag, const char *name, unsigned otherwise);

/* The name in a start tag. */
struct span xml_name_in(struct span tag);
/* Adds a start tag without its closing bracket, and without the attributes in `dropped`: " a b ".
 */
void xml_add_tag_without(struct text *out, struct span tag, const char *dropped);

#endif
