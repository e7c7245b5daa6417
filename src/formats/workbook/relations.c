#include "formats/workbook/relations.h"

#include "adapters/system/file.h"

/* A sheet's hyperlinks are relations too, and Excel allows 65,530 of them. */
enum { MAX_RELATIONS = 1 << 17 };

struct relations_reading {
    struct xml_reader reader;
    struct span folder;
    struct text *relations;
};

/* A folder ends with its slash, and the top one is empty. */
static struct span parent_of(struct span folder) {
    folder.end--;
    while (span_length(folder) && folder.end[-1] != '/')
        folder.end--;
    return folder;
}

static void add_member_name(struct text *out, struct span folder, const char *target) {
    if (*target == '/') {
        text_add(out, target + 1);
        return;
    }
    if (strncmp(target, "./", 2) == 0)
        target += 2;
    while (strncmp(target, "../", 3) == 0 && span_length(folder)) {
        folder = parent_of(folder);
        target += 3;
    }
    text_add_bytes(out, folder.start, span_length(folder));
    text_add(out, target);
}

static void on_tag(struct xml_reader *reader, const struct xml_tag *tag) {
    const struct relations_reading *reading = (struct relations_reading *)reader;
    const char *type = strrchr(xml_attribute(tag, "Type"), '/');
    const bool is_external = strcmp(xml_attribute(tag, "TargetMode"), "External") == 0;
    if (!xml_opens(tag, "Relationship") || !type || is_external)
        return;
    if (ARRAY_COUNT(*reading->relations, struct relation) == MAX_RELATIONS) {
        reader->fault = over_limit(MAX_RELATIONS, N_("relations of one part"));
        return;
    }
    struct relation *relation =
        array_append(reading->relations, &(struct relation){0}, sizeof *relation);
    if (relation) {
        text_add(&relation->id, xml_attribute(tag, "Id"));
        text_add(&relation->type, type + 1);
        add_member_name(&relation->target, reading->folder, xml_attribute(tag, "Target"));
    }
    if (!relation || relation->id.failed || relation->type.failed || relation->target.failed)
        reader->fault = MEMORY_FAULT;
}

bool relations_read(struct book *book, const char *from, struct text *relations,
                    struct message *error) {
    const char *file = path_name(from);
    char name[PATH_MAX];
    if (!path_printf(name, "%.*s_rels/%s.rels", (int)(file - from), from, file))
        return true;
    if (!archive_has(&book->archive, name))
        return true;
    struct relations_reading reading = {
        .reader = {.on_tag = on_tag}, .folder = {from, file}, .relations = relations};
    const struct part *part = book_part(book, name, error);
    if (!part)
        return false;
    return xml_read(&part->xml, &reading.reader, book->path, error);
}

void relations_free(struct text *relations) {
    EACH (struct relation, relation, *relations) {
        text_free(&relation->id);
        text_free(&relation->type);
        text_free(&relation->target);
    }
    text_free(relations);
}

const char *relations_by_id(const struct text *relations, const char *id) {
    EACH (const struct relation, relation, *relations)
        if (strcmp(text_string(&relation->id), id) == 0)
            return text_string(&relation->target);
    return NULL;
}

const char *relations_by_type(const struct text *relations, const char *type) {
    EACH (const struct relation, relation, *relations)
        if (strcmp(text_string(&relation->type), type) == 0)
            return text_string(&relation->target);
    return NULL;
}
