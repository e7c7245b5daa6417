#include "db/copy.h"

#include "db/database.h"
#include "db/patch.h"
#include "proj/search.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

/* The Debian package keeps copies here for all users, and remakes them when PROJ is upgraded. */
#define SHARED_ROOT "/var/lib/proj-sgb"

/* FNV-1a. */
static uint64_t hash(const char *string) {
    uint64_t value = 0xcbf29ce484222325U;
    for (; *string; string++)
        value = (value ^ (unsigned char)*string) * 0x100000001b3U;
    return value;
}

bool copy_find_source(char source[PATH_MAX], sgb_error *error) {
    char found[PATH_MAX];
    return (search_proj_file("proj.db", found) && realpath(found, source)) ||
           FAIL(error, SGB_SYSTEM_ERROR,
                "cannot find proj.db: install PROJ's data (Debian: proj-data), or set PROJ_DATA to "
                "the folder that holds it");
}

static bool usable_root(const char *root) {
    return root[0] == '/' && !strchr(root, ':') && make_directories(root, NULL) &&
           access(root, W_OK) == 0;
}

static bool own_root(char root[PATH_MAX], sgb_error *error) {
    const char *chosen = environment_value("SGB_CACHE_DIR"), *home = environment_value("HOME");
    const char *cache = environment_value("XDG_CACHE_HOME"), *tmp = environment_value("TMPDIR");
    if (chosen)
        return (path_printf(root, "%s", chosen) && usable_root(root)) ||
               FAIL(error, SGB_SYSTEM_ERROR,
                    "SGB_CACHE_DIR=%s must be a writable absolute path without ':'", chosen);
    if ((cache && path_printf(root, "%s/proj-sgb", cache) && usable_root(root)) ||
        (home && path_printf(root, "%s/.cache/proj-sgb", home) && usable_root(root)))
        return true;
    /* Anyone can write to the temporary folder, so accept only a folder that is ours alone. */
    struct stat status;
    if (path_printf(root, "%s/proj-sgb-%u", tmp ? tmp : "/tmp", (unsigned)geteuid()) &&
        (mkdir(root, 0700) == 0 || errno == EEXIST) && lstat(root, &status) == 0 &&
        S_ISDIR(status.st_mode) && status.st_uid == geteuid() && !(status.st_mode & 0022))
        return true;
    return FAIL(error, SGB_SYSTEM_ERROR,
                "no folder to keep the patched copy of proj.db in: set SGB_CACHE_DIR");
}

static bool folder_under(struct copy *copy, const char *root, enum flavour flavour) {
    return path_printf(copy->folder, "%s/%s-%016" PRIx64, root, flavour_name(flavour),
                       hash(copy->source));
}

static void add_identity(struct text *stamp, const char *path) {
    struct stat s;
    if (stat(path, &s) == 0)
        text_printf(stamp, "%jd %ju %jd.%09ld %jd.%09ld\n", (intmax_t)s.st_size,
                    (uintmax_t)s.st_ino, (intmax_t)s.st_mtim.tv_sec, s.st_mtim.tv_nsec,
                    (intmax_t)s.st_ctim.tv_sec, s.st_ctim.tv_nsec);
}

/* The stamp is `origin`, then the identity of the copy itself, so that damage to it shows. */
static bool is_current(const struct copy *copy, const struct text *origin) {
    char path[PATH_MAX];
    struct text stored = {0}, expected = {0};
    text_add(&expected, text_string(origin));
    if (path_printf(path, "%s/proj.db", copy->folder))
        add_identity(&expected, path);
    bool current = path_printf(path, "%s/" COPY_STAMP_NAME, copy->folder) &&
                   file_read(path, 1 << 16, &stored, NULL) && !expected.failed &&
                   strcmp(text_string(&stored), text_string(&expected)) == 0;
    text_free(&stored);
    text_free(&expected);
    return current;
}

static bool remake(struct copy *copy, enum flavour flavour, struct text *origin, sgb_error *error) {
    char database[PATH_MAX], stamp[PATH_MAX];
    if (!path_printf(database, "%s/proj.db", copy->folder) ||
        !path_printf(stamp, "%s/" COPY_STAMP_NAME, copy->folder))
        return FAIL(error, SGB_SYSTEM_ERROR, "the path %s is too long", copy->folder);
    if (!make_directories(copy->folder, error))
        return false;
    int lock = open(copy->folder, O_RDONLY | O_CLOEXEC);
    if (lock >= 0)
        flock(lock, LOCK_EX); /* only saves work: the renames are what keep readers safe */
    bool ok = true;
    if (!is_current(copy, origin)) {
        struct text sql = {0};
        patch_install_sql(&sql, flavour);
        ok = copy->remade = database_rewrite(copy->source, database, "proj.db", &sql, error);
        text_free(&sql);
        add_identity(origin, database);
        if (!ok)
            unlink(database); /* a copy made for another PROJ would break this one */
        ok = ok && file_replace(stamp, origin, error);
    }
    if (lock >= 0)
        close(lock);
    return ok;
}

bool copy_ensure(struct copy *copy, enum flavour flavour, sgb_error *error) {
    copy->remade = false;
    if (!copy_find_source(copy->source, error))
        return false;
    char root[PATH_MAX];
    struct text origin = {0};
    text_printf(&origin, "%s\n%s\n", copy->source, SGB_PATCH_DIGEST);
    add_identity(&origin, copy->source);
    bool ok = !environment_value("SGB_CACHE_DIR") && folder_under(copy, SHARED_ROOT, flavour) &&
              is_current(copy, &origin);
    if (!ok && own_root(root, error))
        ok = (folder_under(copy, root, flavour) && is_current(copy, &origin)) ||
             remake(copy, flavour, &origin, error);
    text_free(&origin);
    return ok;
}

void copy_invalidate(const struct copy *copy) {
    char path[PATH_MAX];
    if (path_printf(path, "%s/proj.db", copy->folder))
        unlink(path);
}

bool copy_remove(sgb_error *error) {
    struct copy copy;
    char root[PATH_MAX], stamp[PATH_MAX];
    if (!copy_find_source(copy.source, error) || !own_root(root, error))
        return false;
    for (enum flavour flavour = FLAVOUR_PORTABLE; flavour <= FLAVOUR_NATIVE; flavour++) {
        if (!folder_under(&copy, root, flavour))
            continue;
        copy_invalidate(&copy);
        if (path_printf(stamp, "%s/" COPY_STAMP_NAME, copy.folder))
            unlink(stamp);
        if (rmdir(copy.folder) != 0 && errno != ENOENT)
            return FAIL(error, SGB_SYSTEM_ERROR, "cannot remove %s: %s", copy.folder,
                        strerror(errno));
    }
    return true;
}
