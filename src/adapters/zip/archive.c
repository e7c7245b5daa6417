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
    F(zip_source_open) F(zip_source_read) F(zip_stat) F(zip_strerror) \
    F(zip_stat_index) F(zip_file_set_mtime)
// clang-format on
static struct { ZIP_FUNCTIONS(LOADER_POINTER) } lib;

enum { BLOCK_BYTES = 1 << 16 };

/* The part that names it, for %p. A new archive has no file yet. */
#define AT_ARCHIVE(archive) ((archive)->path ? AT_FILE((archive)->path) : WORDS(N_("the archive")))

/* Counts the marks of the directory's entries, before libzip takes memory for each of them. */
static bool has_too_many_members(const struct text *bytes) {
    const char *at = text_string(bytes), *const end = at + bytes->length;
    size_t count = 0;
    while (count <= MAX_MEMBERS) {
        const char *mark = memmem(at, (size_t)(end - at), "PK\1\2", 4);
        if (!mark)
            return false;
        count++;
        at = mark + 1;
    }
    return true;
}

/* libzip must own the bytes. When the first members stay as they are, release 1.7 shares them with
 * the new archive, and frees them even if they were only lent. */
static bool open_bytes(struct archive *archive, struct text *bytes, int flags,
                       struct message *error) {
    if (has_too_many_members(bytes))
        return FAIL(error, SGB_BAD_DATA, "archive-over-limit",
                    "%p has more than the limit of %d members: save the sheet as CSV",
                    AT_ARCHIVE(archive), MAX_MEMBERS);
    archive->size = bytes->length;
    archive->source = lib.zip_source_buffer_create(bytes->data, bytes->length, 1, NULL);
    if (!archive->source)
        return FAIL_MEMORY(error);
    *bytes = (struct text){0};
    archive->zip = lib.zip_open_from_source(archive->source, flags, NULL);
    if (!archive->zip)
        return FAIL(error, SGB_BAD_DATA, "archive-damaged", "%p is damaged or cut short",
                    AT_ARCHIVE(archive));
    lib.zip_source_keep(archive->source);
    zip_stat_t first;
    if (lib.zip_stat_index(archive->zip, 0, 0, &first) == 0)
        archive->time = first.mtime;
    return true;
}

bool archive_open(struct archive *archive, const char *path, struct message *error) {
    static const char *const names[] = {ZIP_FUNCTIONS(LOADER_NAME) NULL};
    archive->path = path;
    if (!loader_bind(SGB_ZIP_LIBRARY, N_("this file needs libzip"), names, &lib, error))
        return false;
    struct text bytes = {0};
    if (!path)
        return open_bytes(archive, &bytes, ZIP_TRUNCATE, error);
    bool ok = file_read(path, MAX_ARCHIVE_BYTES, &bytes, error);
    if (ok)
        ok = open_bytes(archive, &bytes, 0, error);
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

/* Asking for one byte more makes libzip compare the checksum, and shows a size that was
 * understated. */
static bool read_exactly(zip_file_t *file, char *bytes, zip_uint64_t size) {
    char more = 0;
    if (lib.zip_fread(file, bytes, size) != (zip_int64_t)size)
        return false;
    return lib.zip_fread(file, &more, 1) == 0;
}

static bool unpack(const struct archive *archive, const char *name, char *bytes,
                   zip_uint64_t size) {
    zip_file_t *file = lib.zip_fopen(archive->zip, name, 0);
    if (!file)
        return false;
    const bool ok = read_exactly(file, bytes, size);
    lib.zip_fclose(file);
    return ok;
}

bool archive_read(struct archive *archive, const char *name, struct text *content,
                  struct message *error) {
    zip_stat_t status;
    if (lib.zip_stat(archive->zip, name, 0, &status) != 0)
        return FAIL(error, SGB_BAD_DATA, "archive-damaged", "%p is damaged: it lacks %s",
                    AT_ARCHIVE(archive), name);
    if (status.size > MAX_ARCHIVE_BYTES - archive->unpacked)
        return FAIL(error, SGB_BAD_DATA, "archive-over-limit",
                    "%p unpacks to more than the limit of %d MiB: save the sheet as CSV",
                    AT_ARCHIVE(archive), MAX_ARCHIVE_BYTES >> 20);
    if (is_a_bomb(archive, &status))
        return FAIL(error, SGB_BAD_DATA, "archive-over-limit",
                    "%p: %s unpacks to more than the limit of %d times its size: save the sheet as "
                    "CSV",
                    AT_ARCHIVE(archive), name, MAX_PACKING_RATIO);
    archive->unpacked += status.size;
    /* text_reserve would take twice as much. */
    char *bytes = malloc(status.size + 1);
    if (!bytes)
        return FAIL_MEMORY(error);
    *content = (struct text){.data = bytes, .capacity = status.size + 1};
    const bool ok = unpack(archive, name, content->data, status.size);
    content->length = ok ? status.size : 0;
    content->data[content->length] = '\0';
    if (!ok)
        return FAIL(error, SGB_BAD_DATA, "archive-damaged",
                    "%p is damaged, or has a password: %s cannot be unpacked", AT_ARCHIVE(archive),
                    name);
    return true;
}

bool archive_put(struct archive *archive, const char *name, struct text *content,
                 struct message *error) {
    const unsigned quick_level = 4;
    zip_source_t *source = NULL;
    if (!content->failed)
        source = lib.zip_source_buffer_create(content->data, content->length, 1, NULL);
    if (!source) {
        text_free(content);
        return FAIL_MEMORY(error);
    }
    *content = (struct text){0};
    const zip_int64_t index = lib.zip_file_add(archive->zip, name, source, ZIP_FL_OVERWRITE);
    if (index < 0) {
        lib.zip_source_free(source);
        return FAIL_MEMORY(error);
    }
    if (lib.zip_set_file_compression(archive->zip, (zip_uint64_t)index, ZIP_CM_DEFLATE,
                                     quick_level) != 0)
        return FAIL_MEMORY(error);
    if (archive->time &&
        lib.zip_file_set_mtime(archive->zip, (zip_uint64_t)index, archive->time, 0) != 0)
        return FAIL_MEMORY(error);
    return true;
}

/* The source is open, and lies in memory. */
static bool add_bytes_of(zip_source_t *source, struct text *out) {
    for (;;) {
        if (!text_reserve(out, BLOCK_BYTES))
            return false;
        const zip_int64_t got = lib.zip_source_read(source, out->data + out->length, BLOCK_BYTES);
        if (got <= 0)
            return got == 0;
        out->length += (size_t)got;
    }
}

bool archive_pack(struct archive *archive, struct text *out, struct message *error) {
    if (lib.zip_close(archive->zip) != 0)
        return FAIL(error, SGB_BAD_DATA, "cannot-pack-archive", "%p cannot be packed again: %s",
                    AT_ARCHIVE(archive), lib.zip_strerror(archive->zip));
    archive->zip = NULL;
    if (lib.zip_source_open(archive->source) != 0)
        return FAIL_MEMORY(error);
    const bool ok = add_bytes_of(archive->source, out);
    lib.zip_source_close(archive->source);
    return ok || FAIL_MEMORY(error);
}
