/* A zip archive in memory, through libzip. */
#ifndef SGB_ARCHIVE_ARCHIVE_H
#define SGB_ARCHIVE_ARCHIVE_H

#include "base/text.h"

/* Of the file, and of all that is unpacked from it together. */
enum { MAX_ARCHIVE_BYTES = 256 << 20 };

struct archive {
    const char *path;
    struct text bytes;
    struct zip *zip;
    struct zip_source *source;
    size_t unpacked;
};

/* A new one, when `path` is NULL. Start it from {0}, and close it whatever the outcome. */
bool archive_open(struct archive *archive, const char *path, sgb_error *error);
void archive_close(struct archive *archive);

bool archive_has(const struct archive *archive, const char *name);
bool archive_read(struct archive *archive, const char *name, struct text *content,
                  sgb_error *error);
/* Adds or replaces a member, and takes the content. */
bool archive_put(struct archive *archive, const char *name, struct text *content, sgb_error *error);
/* Adds the bytes of the archive as it has become. It can then only be closed. */
bool archive_pack(struct archive *archive, struct text *out, sgb_error *error);

#endif
