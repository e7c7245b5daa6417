#include "formats/workbook/package.h"

#include "core/base/markup.h"
#include "formats/workbook/history.h"
#include "formats/workbook/patch.h"
#include "formats/workbook/relations.h"

#include <strings.h>

#define CONTENT_TYPES "[Content_Types].xml"
#define PROPERTIES "docProps/custom.xml"

/* Transitional and Strict workbooks name the same things by other URIs. */
struct vocabulary {
    const char *relation, *properties, *value_types;
};

#define TRANSITIONAL "http://schemas.openxmlformats.org/officeDocument/2006/"
#define STRICT "http://purl.oclc.org/ooxml/officeDocument/"

static const struct vocabulary transitional = {.relation =
                                                   TRANSITIONAL "relationships/custom-properties",
                                               .properties = TRANSITIONAL "custom-properties",
                                               .value_types = TRANSITIONAL "docPropsVTypes"};
static const struct vocabulary strict = {.relation = STRICT "relationships/customProperties",
                                         .properties = STRICT "customProperties",
                                         .value_types = STRICT "docPropsVTypes"};

static const struct vocabulary *vocabulary_of(const struct part *part) {
    return strstr(text_string(&part->xml), "\"" STRICT) ? &strict : &transitional;
}

struct part *package_main_part(struct book *book, struct message *error) {
    struct text relations = {0};
    struct part *part = NULL;
    if (relations_read(book, "", &relations, error)) {
        const char *name = relations_by_type(&relations, "officeDocument");
        if (name)
            part = book_part(book, name, error);
        else
            error_set(error, SGB_BAD_DATA, "not-a-workbook", "%p is no workbook",
                      AT_FILE(book->path));
    }
    relations_free(&relations);
    return part;
}

/* ---- Content types ---- */

struct types_reading {
    struct xml_reader reader;
    const char *extension;
    bool lists_properties;
};

static void on_types_tag(struct xml_reader *reader, const struct xml_tag *tag) {
    static const struct {
        const char *type, *extension;
    } kinds[] = {
        {"application/vnd.ms-excel.sheet.macroEnabled.main+xml", "xlsm"},
        {"application/vnd.ms-excel.template.macroEnabled.main+xml", "xltm"},
        {"application/vnd.openxmlformats-officedocument.spreadsheetml.template.main+xml", "xltx"}};
    struct types_reading *reading = (struct types_reading *)reader;
    for (size_t i = 0; i < COUNT(kinds); i++)
        if (strcasecmp(xml_attribute(tag, "ContentType"), kinds[i].type) == 0)
            reading->extension = kinds[i].extension;
    if (strcasecmp(xml_attribute(tag, "PartName"), "/" PROPERTIES) == 0)
        reading->lists_properties = true;
}

static bool read_types(struct book *book, struct types_reading *reading, struct message *error) {
    *reading = (struct types_reading){.reader = {.on_tag = on_types_tag}, .extension = "xlsx"};
    if (!archive_has(&book->archive, CONTENT_TYPES))
        return true;
    const struct part *part = book_part(book, CONTENT_TYPES, error);
    if (!part)
        return false;
    return xml_read(&part->xml, &reading->reader, book->path, error);
}

/* ---- Properties ---- */

struct properties_reading {
    struct xml_reader reader;
    struct book *book; /* takes the history, unless it is NULL */
    struct text name, value;
    unsigned last_id;
};

static void on_properties_tag(struct xml_reader *reader, const struct xml_tag *tag) {
    struct properties_reading *reading = (struct properties_reading *)reader;
    if (xml_opens(tag, "property")) {
        const unsigned id = xml_count(tag, "pid", 0);
        if (id > reading->last_id)
            reading->last_id = id;
        text_clear(&reading->name);
        text_clear(&reading->value);
        text_add(&reading->name, xml_attribute(tag, "name"));
    }
    const bool opens_a_string = xml_opens(tag, "lpwstr") || xml_opens(tag, "lpstr");
    reader->text = opens_a_string ? &reading->value : NULL;
    if (reading->name.failed)
        reader->fault = MEMORY_FAULT;
    else if (xml_closes(tag, "property") && reading->book)
        reader->fault =
            history_take(reading->book, text_string(&reading->name), text_string(&reading->value));
}

static bool read_properties(const struct book *book, const struct part *part,
                            struct properties_reading *reading, struct message *error) {
    reading->reader = (struct xml_reader){.on_tag = on_properties_tag};
    const bool ok = xml_read(&part->xml, &reading->reader, book->path, error);
    text_free(&reading->name);
    text_free(&reading->value);
    return ok;
}

/* `*part` is NULL when the package refers to no such part. */
static bool find_properties(struct book *book, struct part **part, struct message *error) {
    struct text relations = {0};
    bool ok = relations_read(book, "", &relations, error);
    const char *name = relations_by_type(&relations, "custom-properties");
    if (!name)
        name = relations_by_type(&relations, "customProperties");
    *part = NULL;
    if (ok && name && archive_has(&book->archive, name)) {
        *part = book_part(book, name, error);
        ok = *part != NULL;
    }
    relations_free(&relations);
    return ok;
}

bool package_read(struct book *book, struct message *error) {
    struct types_reading types;
    struct part *properties = NULL;
    if (!read_types(book, &types, error))
        return false;
    book->extension = types.extension;
    if (!find_properties(book, &properties, error))
        return false;
    if (!properties)
        return true;
    return read_properties(book, properties, &(struct properties_reading){.book = book}, error);
}

static bool list_properties_type(struct book *book, struct message *error) {
    struct types_reading types;
    if (!read_types(book, &types, error))
        return false;
    if (types.lists_properties)
        return true;
    struct text entry = {0};
    text_add(&entry, "<Override xmlns=\"http://schemas.openxmlformats.org/package/2006/"
                     "content-types\" PartName=\"/" PROPERTIES "\" ContentType=\"application/"
                     "vnd.openxmlformats-officedocument.custom-properties+xml\"/>");
    const bool ok = part_append(book, book_part(book, CONTENT_TYPES, error), "", &entry, error);
    text_free(&entry);
    return ok;
}

static bool refer_to_properties(const struct book *book, struct part *relations,
                                const struct vocabulary *vocabulary, struct message *error) {
    if (strstr(text_string(&relations->xml), vocabulary->relation))
        return true;
    struct text entry = {0};
    text_printf(&entry,
                "<Relationship xmlns=\"http://schemas.openxmlformats.org/package/2006/"
                "relationships\" Id=\"rIdSgb\" Type=\"%s\" Target=\"" PROPERTIES "\"/>",
                vocabulary->relation);
    const bool ok = part_append(book, relations, "", &entry, error);
    text_free(&entry);
    return ok;
}

/* A part of that name which nothing referred to is taken up, and not replaced. */
static struct part *add_properties_part(struct book *book, struct message *error) {
    struct part *relations = book_part(book, "_rels/.rels", error);
    if (!relations)
        return NULL;
    const struct vocabulary *vocabulary = vocabulary_of(relations);
    if (!refer_to_properties(book, relations, vocabulary, error))
        return NULL;
    if (!list_properties_type(book, error))
        return NULL;
    if (archive_has(&book->archive, PROPERTIES))
        return book_part(book, PROPERTIES, error);
    struct part *part = book_add_part(book, PROPERTIES, error);
    if (part)
        text_printf(&part->xml, XML_DECLARATION "<Properties xmlns=\"%s\"/>",
                    vocabulary->properties);
    return part;
}

bool package_add_properties(struct book *book, struct message *error) {
    struct part *part = NULL;
    struct properties_reading reading = {.last_id = 1};
    if (!find_properties(book, &part, error))
        return false;
    if (!part)
        part = add_properties_part(book, error);
    if (!part)
        return false;
    if (!read_properties(book, part, &reading, error))
        return false;
    const struct vocabulary *vocabulary = vocabulary_of(part);
    struct text entries = {0};
    EACH (const struct property, property, book->new_properties) {
        reading.last_id++;
        text_printf(&entries,
                    "<property xmlns=\"%s\" fmtid=\"{D5CDD505-2E9C-101B-9397-08002B2CF9AE}\" "
                    "pid=\"%u\" name=\"%s\"><vt:lpwstr xmlns:vt=\"%s\">",
                    vocabulary->properties, reading.last_id, text_string(&property->name),
                    vocabulary->value_types);
        add_escaped(&entries, text_string(&property->value));
        text_add(&entries, "</vt:lpwstr></property>");
    }
    const bool ok = part_append(book, part, "", &entries, error);
    text_free(&entries);
    return ok;
}
