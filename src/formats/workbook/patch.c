#include "formats/workbook/patch.h"

#include <stdio.h>

struct element_finder {
    struct xml_reader reader;
    const char *name;
    struct element *element;
    int depth; /* of the element, while it is open */
};

static void on_tag(struct xml_reader *reader, const struct xml_tag *tag) {
    struct element_finder *finder = (struct element_finder *)reader;
    const bool is_wanted = *finder->name ? xml_is(tag, finder->name) : tag->depth == 1;
    if (is_wanted && !finder->element->start_tag.start) {
        finder->element->start_tag = tag->bytes;
        finder->depth = tag->depth;
    } else if (tag->depth == finder->depth) {
        finder->element->end_tag = tag->bytes;
        reader->is_done = true;
    }
}

bool part_find(const struct book *book, const struct part *part, const char *name,
               struct element *element, struct message *error) {
    struct element_finder finder = {.reader = {.on_tag = on_tag}, .name = name, .element = element};
    *element = (struct element){0};
    if (!part)
        return false;
    return xml_read(&part->xml, &finder.reader, book->path, error);
}

bool part_append(const struct book *book, struct part *part, const char *name,
                 const struct text *children, struct message *error) {
    struct element parent;
    if (!part_find(book, part, name, &parent, error))
        return false;
    if (!parent.start_tag.start)
        return fault_check(damage(N_("a part lacks its main element")), book->path, error);
    struct text new = {.failed = children->failed};
    struct span old = {parent.end_tag.start, parent.end_tag.start};
    if (span_length(parent.end_tag)) {
        text_add(&new, text_string(children));
    } else {
        const struct span own = xml_name_in(parent.start_tag);
        old = (struct span){parent.start_tag.end - strlen("/>"), parent.start_tag.end};
        text_printf(&new, ">%s</%.*s>", text_string(children), (int)span_length(own), own.start);
    }
    return part_splice(part, old, &new, error);
}

void add_tag_with(struct text *out, struct span tag, const char *name, const char *value) {
    char dropped[64];
    snprintf(dropped, sizeof dropped, " %s ", name);
    xml_add_tag_without(out, tag, dropped);
    text_printf(out, " %s=\"%s\"%s", name, value, tag.end[-2] == '/' ? "/>" : ">");
}
