#include "db/copy.h"

#include "adapter/search.h"
#include "db/cache.h"
#include "db/database.h"
#include "db/patch.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

/* The Debian package keeps copies here for all users, and remakes them when PROJ is upgraded. */
#define SHARED_ROOT "/var/lib/proj-sgb"

bool copy_find_source(char source[PATH_MAX], sgb_error *error) {
    char found[PATH_MAX];
    return (search_proj_file("proj.db", found) && realpath(found, source)) ||
           FAIL(error, SGB_SYSTEM_ERROR,
                "cannot find proj.db: install PROJ's data (Debian: proj-data), or set PROJ_DATA to "
                "the folder that holds it");
}

static bool folder_under(struct copy *copy, const char *root, enum flavour flavour) {
    return path_printf(copy->folder, "%s/%s-%016" PRIx64, root, flavour_name(flavour),
                       cache_key(copy->source));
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
    char log[PATH_MAX];
    struct stat s;
    if (path_printf(log, "%s-wal", database) && stat(log, &s) == 0 && s.st_size > 0)
        text_printf(stamp, "%jd %jd.%09ld\n", (intmax_t)s.st_size, (intmax_t)s.st_mtim.tv_sec,
                    s.st_mtim.tv_nsec);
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

/* A file system without O_TMPFILE keeps what a killed process was writing. */
static void sweep(const char *folder) {
    char path[PATH_MAX];
    DIR *entries = opendir(folder);
    for (const struct dirent *entry; entries && (entry = readdir(entries));)
        if (fnmatch("proj*.tmp*", entry->d_name, 0) == 0 &&
            path_printf(path, "%s/%s", folder, entry->d_name))
            unlink(path);
    if (entries)
        closedir(entries);
}

static bool remake(struct copy *copy, enum flavour flavour, struct text *origin, sgb_error *error) {
    char database[PATH_MAX], stamp[PATH_MAX];
    if (!path_printf(database, "%s/proj.db", copy->folder) ||
        !path_printf(stamp, "%s/" COPY_STAMP_NAME, copy->folder))
        return FAIL(error, SGB_SYSTEM_ERROR, "the path %s is too long", copy->folder);
    if (!make_directories(copy->folder, error))
        return false;
    int lock = open(copy->folder, O_RDONLY | O_CLOEXEC);
    /* The lock only saves work: the renames are what keep readers safe. */
    if (lock >= 0 && flock(lock, LOCK_EX) == 0)
        sweep(copy->folder);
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
    add_log_identity(&origin, copy->source);
    bool ok = !environment_value("SGB_CACHE_DIR") && folder_under(copy, SHARED_ROOT, flavour) &&
              is_current(copy, &origin);
    if (!ok && cache_root(root, error))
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
    if (!copy_find_source(copy.source, error) || !cache_root(root, error))
        return false;
    for (enum flavour flavour = FLAVOUR_PORTABLE; flavour <= FLAVOUR_NATIVE; flavour++) {
        if (!folder_under(&copy, root, flavour))
            continue;
        copy_invalidate(&copy);
        sweep(copy.folder);
        if (path_printf(stamp, "%s/" COPY_STAMP_NAME, copy.folder))
            unlink(stamp);
        if (rmdir(copy.folder) != 0 && errno != ENOENT)
            return FAIL(error, SGB_SYSTEM_ERROR, "cannot remove %s: %s", copy.folder,
                        strerror(errno));
    }
    return true;
}
