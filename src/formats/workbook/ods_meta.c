#include "formats/workbook/ods_meta.h"

#include "core/base/markup.h"
#include "formats/workbook/history.h"
#include "formats/workbook/patch.h"

#define META "meta.xml"
#define MANIFEST "META-INF/manifest.xml"
#define NAMESPACE(name) " xmlns:" name "=\"urn:oasis:names:tc:opendocument:xmlns:" name ":1.0\""

struct meta_reading {
    struct xml_reader reader;
    struct book *book;
    struct text name, value;
};

static void on_tag(struct xml_reader *reader, const struct xml_tag *tag) {
    struct meta_reading *reading = (struct meta_reading *)reader;
    reader->text = NULL;
    if (xml_opens(tag, "user-defined")) {
        text_clear(&reading->name);
        text_clear(&reading->value);
        text_add(&reading->name, xml_attribute(tag, "name"));
        reader->text = &reading->value;
    } else if (reading->name.failed) {
        reader->fault = MEMORY_FAULT;
    } else if (xml_closes(tag, "user-defined")) {
        reader->fault =
            history_take(reading->book, text_string(&reading->name), text_string(&reading->value));
    }
}

static bool read_media_type(struct book *book, struct message *error) {
    book->extension = "ods";
    if (!archive_has(&book->archive, "mimetype"))
        return true;
    const struct part *part = book_part(book, "mimetype", error);
    if (!part)
        return false;
    if (strstr(text_string(&part->xml), "spreadsheet-template"))
        book->extension = "ots";
    return true;
}

bool ods_meta_read(struct book *book, struct message *error) {
    if (!read_media_type(book, error))
        return false;
    if (!archive_has(&book->archive, META))
        return true;
    struct meta_reading reading = {.reader = {.on_tag = on_tag}, .book = book};
    const struct part *part = book_part(book, META, error);
    if (!part)
        return false;
    const bool ok = xml_read(&part->xml, &reading.reader, book->path, error);
    text_free(&reading.name);
    text_free(&reading.value);
    return ok;
}

static bool append_string(const struct book *book, struct part *part, const char *children,
                          struct message *error) {
    struct text text = {0};
    text_add(&text, children);
    const bool ok = part_append(book, part, "", &text, error);
    text_free(&text);
    return ok;
}

static bool list_in_manifest(struct book *book, struct message *error) {
    if (!archive_has(&book->archive, MANIFEST))
        return true;
    struct part *manifest = book_part(book, MANIFEST, error);
    if (manifest && strstr(text_string(&manifest->xml), "\"" META "\""))
        return true;
    return append_string(book, manifest,
                         "<manifest:file-entry manifest:full-path=\"" META
                         "\" manifest:media-type=\"text/xml\"" NAMESPACE("manifest") "/>",
                         error);
}

/* The part is optional, and so is the element within it that holds the properties. */
static struct part *find_or_add_meta_part(struct book *book, struct message *error) {
    if (archive_has(&book->archive, META))
        return book_part(book, META, error);
    if (!list_in_manifest(book, error))
        return NULL;
    struct part *part = book_add_part(book, META, error);
    if (part)
        text_add(&part->xml, XML_DECLARATION "<office:document-meta" NAMESPACE("office") "/>");
    return part;
}

bool ods_meta_add_properties(struct book *book, struct message *error) {
    struct part *part = find_or_add_meta_part(book, error);
    struct element meta;
    if (!part_find(book, part, "meta", &meta, error))
        return false;
    if (!meta.start_tag.start &&
        !append_string(book, part, "<office:meta" NAMESPACE("office") "/>", error))
        return false;
    struct text entries = {0};
    EACH (const struct property, property, book->new_properties) {
        text_printf(&entries, "<meta:user-defined" NAMESPACE("meta") " meta:name=\"%s\">",
                    text_string(&property->name));
        add_escaped(&entries, text_string(&property->value));
        text_add(&entries, "</meta:user-defined>");
    }
    const bool ok = part_append(book, part, "meta", &entries, error);
    text_free(&entries);
    return ok;
}
