#include "archive/archive.h"

#include "adapter/file.h"
#include "adapter/loader.h"

#include <stdlib.h>
#include <zip.h>

// clang-format off
#define ZIP_FUNCTIONS(F) \
    F(zip_close) F(zip_discard) F(zip_fclose) F(zip_file_add) F(zip_fopen) F(zip_fread) \
    F(zip_name_locate) F(zip_open_from_source) F(zip_set_file_compression) \
    F(zip_source_buffer_create) F(zip_source_close) F(zip_source_free) F(zip_source_keep) \
    F(zip_source_open) F(zip_source_read) F(zip_stat) F(zip_strerror)
// clang-format on
static struct { ZIP_FUNCTIONS(LOADER_POINTER) } lib;

enum { BLOCK_BYTES = 1 << 16 };

bool archive_open(struct archive *archive, const char *path, sgb_error *error) {
    static const char *const names[] = {ZIP_FUNCTIONS(LOADER_NAME) NULL};
    archive->path = path ? path : "the archive";
    if (!loader_bind(SGB_ZIP_LIBRARY, "this file needs libzip", names, &lib, error) ||
        (path && !file_read(path, MAX_ARCHIVE_BYTES, &archive->bytes, error)))
        return false;
    archive->source =
        lib.zip_source_buffer_create(archive->bytes.data, archive->bytes.length, 0, NULL);
    archive->zip = archive->source
                       ? lib.zip_open_from_source(archive->source, path ? 0 : ZIP_TRUNCATE, NULL)
                       : NULL;
    if (archive->zip)
        lib.zip_source_keep(archive->source);
    return archive->zip || FAIL(error, SGB_BAD_DATA, "%s is damaged or cut short", archive->path);
}

void archive_close(struct archive *archive) {
    if (archive->zip)
        lib.zip_discard(archive->zip);
    if (archive->source)
        lib.zip_source_free(archive->source);
    text_free(&archive->bytes);
    *archive = (struct archive){0};
}

bool archive_has(const struct archive *archive, const char *name) {
    return lib.zip_name_locate(archive->zip, name, 0) >= 0;
}

bool archive_read(struct archive *archive, const char *name, struct text *content,
                  sgb_error *error) {
    zip_stat_t status;
    if (lib.zip_stat(archive->zip, name, 0, &status) != 0)
        return FAIL(error, SGB_BAD_DATA, "%s is damaged: it lacks %s", archive->path, name);
    if (status.size > MAX_ARCHIVE_BYTES - archive->unpacked)
        return FAIL(error, SGB_BAD_DATA,
                    "%s unpacks to more than the limit of %d MiB: save the sheet as CSV",
                    archive->path, MAX_ARCHIVE_BYTES >> 20);
    archive->unpacked += status.size;
    if (!text_reserve(content, status.size + 1))
        return FAIL_MEMORY(error);
    /* The byte more meets the checksum, or a size that was understated. */
    zip_file_t *file = lib.zip_fopen(archive->zip, name, 0);
    char more = 0;
    const bool ok = file &&
                    lib.zip_fread(file, content->data, status.size) == (zip_int64_t)status.size &&
                    lib.zip_fread(file, &more, 1) == 0;
    if (file)
        lib.zip_fclose(file);
    content->length = ok ? status.size : 0;
    content->data[content->length] = '\0';
    return ok ||
           FAIL(error, SGB_BAD_DATA, "%s is damaged, or has a password: %s cannot be unpacked",
                archive->path, name);
}

bool archive_put(struct archive *archive, const char *name, struct text *content,
                 sgb_error *error) {
    const unsigned quick_level = 4;
    zip_source_t *source =
        content->failed ? NULL
                        : lib.zip_source_buffer_create(content->data, content->length, 1, NULL);
    if (!source) {
        text_free(content);
        return FAIL_MEMORY(error);
    }
    *content = (struct text){0};
    const zip_int64_t index = lib.zip_file_add(archive->zip, name, source, ZIP_FL_OVERWRITE);
    if (index < 0)
        lib.zip_source_free(source);
    return (index >= 0 && lib.zip_set_file_compression(archive->zip, (zip_uint64_t)index,
                                                       ZIP_CM_DEFLATE, quick_level) == 0) ||
           FAIL_MEMORY(error);
}

bool archive_pack(struct archive *archive, struct text *out, sgb_error *error) {
    if (lib.zip_close(archive->zip) != 0)
        return FAIL(error, SGB_BAD_DATA, "%s cannot be packed again: %s", archive->path,
                    lib.zip_strerror(archive->zip));
    archive->zip = NULL;
    zip_int64_t got = lib.zip_source_open(archive->source) == 0 ? 1 : -1;
    while (got > 0 && text_reserve(out, BLOCK_BYTES)) {
        got = lib.zip_source_read(archive->source, out->data + out->length, BLOCK_BYTES);
        out->length += got > 0 ? (size_t)got : 0;
    }
    lib.zip_source_close(archive->source);
    return got == 0 || FAIL_MEMORY(error);
}
