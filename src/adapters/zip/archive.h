/* A zip archive in memory, through libzip. */
#ifndef SGB_ZIP_ARCHIVE_H
#define SGB_ZIP_ARCHIVE_H

#include "core/base/text.h"

#include <time.h>

/* Of the file, and of all that is unpacked from it together. */
enum { MAX_ARCHIVE_BYTES = 256 << 20 };
enum { MAX_MEMBERS = 16384 };
/* A large member may unpack to this many times its packed size. */
enum { LARGE_MEMBER_BYTES = 16 << 20, MAX_PACKING_RATIO = 500 };

struct archive {
    const char *path; /* NULL for a new one */
    struct zip *zip;
    struct zip_source *source;
    size_t size, unpacked;
    /* Of its first member, or 0. New members take it, so that one input always gives the same
     * bytes. */
    time_t time;
};

/* A new one, when `path` is NULL. Start it from {0}, and close it whatever the outcome. */
bool archive_open(struct archive *archive, const char *path, struct message *error);
void archive_close(struct archive *archive);

/* The member's own spelling of a name, which may differ in letter case; NULL when there is none. */
const char *archive_find(const struct archive *archive, const char *name);

static inline bool archive_has(const struct archive *archive, const char *name) {
    return archive_find(archive, name) != NULL;
}

/* `name` is spelled as the member spells it, and `content` starts from {0}. */
bool archive_read(struct archive *archive, const char *name, struct text *content,
                  struct message *error);
/* Adds or replaces a member, and takes the content. */
bool archive_put(struct archive *archive, const char *name, struct text *content,
                 struct message *error);
/* Adds the bytes of the archive as it has become. It can then only be closed. */
bool archive_pack(struct archive *archive, struct text *out, struct message *error);

#endif
