#include "workbook/relations.h"

#include "adapter/file.h"

struct search {
    struct xml_reader reader;
    struct span folder;
    const char *id, *type;
    struct text *names;
};

static void on_tag(struct xml_reader *reader, const struct xml_tag *tag) {
    const struct search *search = (struct search *)reader;
    const char *type = strrchr(xml_attribute(tag, "Type"), '/'),
               *target = xml_attribute(tag, "Target");
    if (!xml_opens(tag, "Relationship") || !type ||
        strcmp(search->id ? xml_attribute(tag, "Id") : type + 1,
               search->id ? search->id : search->type) != 0)
        return;
    struct span folder = search->folder;
    for (; strncmp(target, "../", 3) == 0 && span_length(folder); target += 3)
        for (folder.end--; span_length(folder) && folder.end[-1] != '/';)
            folder.end--;
    if (*target == '/')
        text_printf(search->names, "%s\n", target + 1);
    else
        text_printf(search->names, "%.*s%s\n", (int)span_length(folder), folder.start, target);
}

bool relations_find(struct book *book, const char *from, const char *id, const char *type,
                    struct text *names, sgb_error *error) {
    const char *file = path_name(from);
    struct search search = {{.on_tag = on_tag}, {from, file}, id, type, names};
    struct text name = {0};
    text_printf(&name, "%.*s_rels/%s.rels", (int)(file - from), from, file);
    const bool exists = archive_has(&book->archive, text_string(&name));
    const struct part *part = exists ? book_part(book, name.data, error) : NULL;
    text_free(&name);
    return !exists || (part && xml_read(&part->xml, &search.reader, book->path, error));
}

struct part *relations_part(struct book *book, const char *from, const char *id, const char *type,
                            sgb_error *error) {
    struct text names = {0};
    struct part *part = NULL;
    error->status = SGB_OK;
    if (relations_find(book, from, id, type, &names, error) && names.length) {
        names.data[strcspn(names.data, "\n")] = '\0';
        part = book_part(book, names.data, error);
    }
    text_free(&names);
    return part;
}
