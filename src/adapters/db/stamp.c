#include "adapters/db/stamp.h"

#include "adapters/db/cache.h"
#include "adapters/proj/search.h"
#include "patch_digest.h"

#include <inttypes.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The Debian package keeps copies here for all users, and remakes them when PROJ is upgraded. */
#define SHARED_ROOT "/var/lib/proj-sgb"

/* The file's own name is not resolved: two folders with links to one proj.db hold other grids. */
static bool resolve_source(const char *database, char source[PATH_MAX]) {
    char given[PATH_MAX], original[PATH_MAX], folder[PATH_MAX];
    if (!path_printf(given, "%s", database))
        return false;
    if (!search_original_folder(dirname(given), original))
        return false;
    if (!realpath(original, folder))
        return false;
    return path_printf(source, "%s/%s", folder, path_name(database));
}

bool stamp_name_source(struct copy *copy, const char *database, struct message *error) {
    if (!resolve_source(database, copy->source) || access(copy->source, R_OK) != 0)
        return fail_errno(error, TO_READ, database);
    return true;
}

static bool name_folder_under(struct copy *copy, const char *root) {
    return path_printf(copy->folder, "%s/%s-%016" PRIx64, root, flavour_name(copy->flavour),
                       cache_key(copy->source));
}

bool stamp_name_shared_folder(struct copy *copy) {
    return !environment_value("SGB_CACHE_DIR") && name_folder_under(copy, SHARED_ROOT);
}

bool stamp_name_own_folder(struct copy *copy, struct message *error) {
    char root[PATH_MAX];
    if (!cache_root(root, error))
        return false;
    if (!name_folder_under(copy, root))
        return FAIL(error, SGB_SYSTEM_ERROR, "path-too-long", "the path %p is too long",
                    AT_FILE(root));
    return true;
}

static void add_identity(struct text *stamp, const char *path) {
    struct stat s;
    if (stat(path, &s) == 0)
        text_printf(stamp, "%jd %ju %jd.%09ld %jd.%09ld\n", (intmax_t)s.st_size,
                    (uintmax_t)s.st_ino, (intmax_t)s.st_mtim.tv_sec, s.st_mtim.tv_nsec,
                    (intmax_t)s.st_ctim.tv_sec, s.st_ctim.tv_nsec);
}

/* In WAL mode a change may stand in the log alone. Mere reading makes an empty log. */
static void add_log_identity(struct text *stamp, const char *database) {
    char resolved[PATH_MAX], log[PATH_MAX];
    struct stat s;
    if (!realpath(database, resolved) || !path_printf(log, "%s-wal", resolved))
        return;
    if (stat(log, &s) == 0 && s.st_size > 0)
        text_printf(stamp, "%jd %jd.%09ld\n", (intmax_t)s.st_size, (intmax_t)s.st_mtim.tv_sec,
                    s.st_mtim.tv_nsec);
}

/* The first line is the original's path, which search_original_folder reads. */
void stamp_begin(const struct copy *copy, struct text *stamp) {
    text_printf(stamp, "%s\n%s\n", copy->source, SGB_PATCH_DIGEST);
    add_identity(stamp, copy->source);
    add_log_identity(stamp, copy->source);
}

/* Adds the rest of the stamp, and names its file. */
static bool complete(const struct copy *copy, struct text *stamp, char path[PATH_MAX]) {
    if (path_printf(path, "%s/proj.db", copy->folder))
        add_identity(stamp, path);
    return !stamp->failed && path_printf(path, "%s/" COPY_STAMP_NAME, copy->folder);
}

bool stamp_finish(const struct copy *copy, struct text *stamp, struct message *error) {
    char path[PATH_MAX];
    if (!complete(copy, stamp, path))
        return FAIL_MEMORY(error);
    return file_replace(path, stamp, error);
}

bool stamp_is_current(const struct copy *copy) {
    char path[PATH_MAX];
    struct text stored = {0}, expected = {0};
    stamp_begin(copy, &expected);
    bool ok = complete(copy, &expected, path);
    if (ok)
        ok = file_read(path, COPY_STAMP_LIMIT, &stored, NULL);
    const bool current = ok && strcmp(text_string(&stored), text_string(&expected)) == 0;
    text_free(&stored);
    text_free(&expected);
    return current;
}

bool stamp_find_current(struct copy *copy) {
    if (stamp_name_shared_folder(copy) && stamp_is_current(copy))
        return true;
    return stamp_name_own_folder(copy, NULL) && stamp_is_current(copy);
}
