#include "adapters/zip/archive.h"

#include "adapters/system/file.h"
#include "adapters/system/loader.h"

#include <stdlib.h>
#include <string.h>
#include <zip.h>

// clang-format off
#define ZIP_FUNCTIONS(F) \
    F(zip_close) F(zip_discard) F(zip_fclose) F(zip_file_add) F(zip_fopen) F(zip_fread) \
    F(zip_get_name) F(zip_name_locate) F(zip_open_from_source) F(zip_set_file_compression) \
    F(zip_source_buffer_create) F(zip_source_close) F(zip_source_free) F(zip_source_keep) \
    F(zip_source_open) F(zip_source_read) F(zip_stat) F(zip_strerror)
// clang-format on
static struct { ZIP_FUNCTIONS(LOADER_POINTER) } lib;

enum { BLOCK_BYTES = 1 << 16 };

/* Counts the marks of the directory's entries, before libzip takes memory for each of them. */
static bool has_too_many_members(const struct text *bytes) {
    const char *at = text_string(bytes), *const end = at + bytes->length;
    size_t count = 0;
    while (count <= MAX_MEMBERS && (at = memmem(at, (size_t)(end - at), "PK\1\2", 4))) {
        count++;
        at++;
    }
    return count > MAX_MEMBERS;
}

/* libzip must own the bytes. When the first members stay as they are, release 1.7 shares them with
 * the new archive, and frees them even if they were only lent. */
static bool open_bytes(struct archive *archive, struct text *bytes, int flags,
                       struct message *error) {
    if (has_too_many_members(bytes))
        return FAIL(error, SGB_BAD_DATA, "?",
                    "%s has more than the limit of %d members: save the sheet as CSV",
                    archive->path, MAX_MEMBERS);
    archive->size = bytes->length;
    archive->source = lib.zip_source_buffer_create(bytes->data, bytes->length, 1, NULL);
    if (!archive->source)
        return FAIL_MEMORY(error);
    *bytes = (struct text){0};
    archive->zip = lib.zip_open_from_source(archive->source, flags, NULL);
    if (!archive->zip)
        return FAIL(error, SGB_BAD_DATA, "?", "%s is damaged or cut short", archive->path);
    lib.zip_source_keep(archive->source);
    return true;
}

bool archive_open(struct archive *archive, const char *path, struct message *error) {
    static const char *const names[] = {ZIP_FUNCTIONS(LOADER_NAME) NULL};
    archive->path = path ? path : "the archive";
    if (!loader_bind(SGB_ZIP_LIBRARY, "this file needs libzip", names, &lib, error))
        return false;
    struct text bytes = {0};
    bool ok = !path || file_read(path, MAX_ARCHIVE_BYTES, &bytes, error);
    if (ok)
        ok = open_bytes(archive, &bytes, path ? 0 : ZIP_TRUNCATE, error);
    text_free(&bytes);
    return ok;
}

void archive_close(struct archive *archive) {
    if (archive->zip)
        lib.zip_discard(archive->zip);
    if (archive->source)
        lib.zip_source_free(archive->source);
    *archive = (struct archive){0};
}

const char *archive_find(const struct archive *archive, const char *name) {
    zip_int64_t index = lib.zip_name_locate(archive->zip, name, 0);
    if (index < 0)
        index = lib.zip_name_locate(archive->zip, name, ZIP_FL_NOCASE);
    return index < 0 ? NULL : lib.zip_get_name(archive->zip, (zip_uint64_t)index, 0);
}

/* A real sheet packs by 10 to 100 times, and padding by up to 1,032. */
static bool is_a_bomb(const struct archive *archive, const zip_stat_t *member) {
    const zip_uint64_t packed =
        member->comp_size < archive->size ? member->comp_size : archive->size;
    return member->size > LARGE_MEMBER_BYTES && member->size / MAX_PACKING_RATIO > packed;
}

bool archive_read(struct archive *archive, const char *name, struct text *content,
                  struct message *error) {
    zip_stat_t status;
    if (lib.zip_stat(archive->zip, name, 0, &status) != 0)
        return FAIL(error, SGB_BAD_DATA, "?", "%s is damaged: it lacks %s", archive->path, name);
    if (status.size > MAX_ARCHIVE_BYTES - archive->unpacked)
        return FAIL(error, SGB_BAD_DATA, "?",
                    "%s unpacks to more than the limit of %d MiB: save the sheet as CSV",
                    archive->path, MAX_ARCHIVE_BYTES >> 20);
    if (is_a_bomb(archive, &status))
        return FAIL(error, SGB_BAD_DATA, "?",
                    "%s: %s unpacks to more than the limit of %d times its size: save the sheet as "
                    "CSV",
                    archive->path, name, MAX_PACKING_RATIO);
    archive->unpacked += status.size;
    /* text_reserve would take twice as much. */
    char *bytes = malloc(status.size + 1);
    if (!bytes)
        return FAIL_MEMORY(error);
    *content = (struct text){.data = bytes, .capacity = status.size + 1};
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
           FAIL(error, SGB_BAD_DATA, "?", "%s is damaged, or has a password: %s cannot be unpacked",
                archive->path, name);
}

bool archive_put(struct archive *archive, const char *name, struct text *content,
                 struct message *error) {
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

bool archive_pack(struct archive *archive, struct text *out, struct message *error) {
    if (lib.zip_close(archive->zip) != 0)
        return FAIL(error, SGB_BAD_DATA, "?", "%s cannot be packed again: %s", archive->path,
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
