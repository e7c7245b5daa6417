#include "adapters/db/copy.h"

#include "adapters/db/database.h"
#include "adapters/db/patch.h"
#include "adapters/proj/search.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

/* An empty file that marks a copy for a PROJ before 9.1. To read the version from proj.db at each
 * use would take some 12 ms. */
#define OLD_PROJ_MARK "proj-sgb.before-9.1"

bool copy_find_source(char source[PATH_MAX], struct message *error) {
    if (!search_proj_file("proj.db", source))
        return search_fail_for_database(error);
    return true;
}

/* What a killed process was writing, on a file system without O_TMPFILE. */
static bool is_leftover(const char *name) {
    return fnmatch("proj*.tmp*", name, 0) == 0;
}

static bool is_link(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
}

/* Removes leftovers, and links whose files are gone; with `every_link`, the other links too. */
static void sweep(const char *folder, bool every_link) {
    char path[PATH_MAX];
    DIR *entries = opendir(folder);
    if (!entries)
        return;
    for (const struct dirent *entry = readdir(entries); entry; entry = readdir(entries)) {
        if (!path_printf(path, "%s/%s", folder, entry->d_name))
            continue;
        const bool unwanted_link = is_link(path) && (every_link || access(path, F_OK) != 0);
        if (is_leftover(entry->d_name) || unwanted_link)
            unlink(path);
    }
    closedir(entries);
}

static bool deserves_a_link(const char *name) {
    const bool is_ours_or_sqlites =
        fnmatch("proj.db*", name, 0) == 0 || strcmp(name, COPY_STAMP_NAME) == 0;
    return name[0] != '.' && !is_ours_or_sqlites && !is_leftover(name);
}

static bool link_once(const char *original, const struct copy *copy, const char *name) {
    char target[PATH_MAX], link[PATH_MAX];
    if (!path_printf(target, "%s/%s", original, name) ||
        !path_printf(link, "%s/%s", copy->folder, name))
        return false;
    if (is_link(link))
        return true;
    return symlink(target, link) == 0 || errno == EEXIST;
}

static bool link_each(DIR *entries, const char *original, const struct copy *copy) {
    for (const struct dirent *entry = readdir(entries); entry; entry = readdir(entries))
        if (deserves_a_link(entry->d_name) && !link_once(original, copy, entry->d_name))
            return false;
    return true;
}

/* Grids come and go while proj.db stays, so this is done at every use. */
static bool link_other_files(const struct copy *copy, struct message *error) {
    char source[PATH_MAX];
    path_printf(source, "%s", copy->source);
    const char *original = dirname(source);
    DIR *entries = opendir(original);
    const bool ok = entries && link_each(entries, original, copy);
    if (!ok)
        error_set(error, SGB_SYSTEM_ERROR, "cannot-link",
                  "cannot link to the files of %s from %p: %p", original, AT_FILE(copy->folder),
                  SYSTEM_CAUSE(errno));
    if (entries)
        closedir(entries);
    return ok;
}

bool copy_predates_proj_data(const struct copy *copy) {
    char mark[PATH_MAX];
    return path_printf(mark, "%s/" OLD_PROJ_MARK, copy->folder) && access(mark, F_OK) == 0;
}

static void remove_from(const struct copy *copy, const char *name) {
    char path[PATH_MAX];
    if (path_printf(path, "%s/%s", copy->folder, name))
        unlink(path);
}

static bool mark_if_old(const struct copy *copy, struct message *error) {
    char mark[PATH_MAX];
    struct text version = {0};
    const bool is_old = database_metadata(copy->source, "PROJ.VERSION", &version) &&
                        strverscmp(text_string(&version), "9.1") < 0;
    text_free(&version);
    remove_from(copy, OLD_PROJ_MARK);
    if (!is_old || !path_printf(mark, "%s/" OLD_PROJ_MARK, copy->folder))
        return true;
    return file_replace(mark, &(struct text){0}, error);
}

static bool patch_into_place(const struct copy *copy, struct message *error) {
    char database[PATH_MAX];
    if (!path_printf(database, "%s/proj.db", copy->folder))
        return FAIL(error, SGB_SYSTEM_ERROR, "path-too-long", "the path %p is too long",
                    AT_FILE(copy->folder));
    if (is_link(database))
        unlink(database); /* or the original would be replaced through it */
    struct text stamp = {0}, sql = {0};
    stamp_begin(copy, &stamp);
    patch_install_sql(&sql, copy->flavour);
    bool ok = database_rewrite(copy->source, database, "proj.db", &sql, error);
    /* A copy made for another PROJ would break this one, so the original stands in for it. */
    if (!ok) {
        unlink(database);
        (void)!symlink(copy->source, database);
    } else {
        ok = mark_if_old(copy, error);
    }
    if (ok)
        ok = stamp_finish(copy, &stamp, error);
    text_free(&sql);
    text_free(&stamp);
    return ok;
}

static bool remake(const struct copy *copy, struct message *error) {
    if (!make_directories(copy->folder, error))
        return false;
    int lock = open(copy->folder, O_RDONLY | O_CLOEXEC);
    /* The lock only saves work: the renames are what keep readers safe. */
    if (lock >= 0 && flock(lock, LOCK_EX) == 0)
        sweep(copy->folder, false);
    bool ok = stamp_is_current(copy); /* another process may have made it while this one waited */
    if (!ok)
        ok = patch_into_place(copy, error);
    if (lock >= 0)
        close(lock);
    return ok;
}

bool copy_ensure(struct copy *copy, const char *database, enum flavour flavour,
                 struct message *error) {
    copy->flavour = flavour;
    if (!stamp_name_source(copy, database, error))
        return false;
    const bool has_shared_copy = stamp_name_shared_folder(copy) && stamp_is_current(copy);
    if (has_shared_copy && link_other_files(copy, NULL))
        return true;
    if (!stamp_name_own_folder(copy, error))
        return false;
    if (stamp_is_current(copy) || remake(copy, error))
        return link_other_files(copy, error);
    link_other_files(copy, NULL); /* a running shell may have the folder as its PROJ_DATA */
    return false;
}

bool copy_remove(const char *database, struct message *error) {
    struct copy copy;
    if (!stamp_name_source(&copy, database, error))
        return false;
    for (copy.flavour = FLAVOUR_PORTABLE; copy.flavour <= FLAVOUR_NATIVE; copy.flavour++) {
        if (!stamp_name_own_folder(&copy, error))
            return false;
        sweep(copy.folder, true);
        remove_from(&copy, "proj.db");
        remove_from(&copy, OLD_PROJ_MARK);
        remove_from(&copy, COPY_STAMP_NAME);
        if (rmdir(copy.folder) != 0 && errno != ENOENT)
            return FAIL(error, SGB_SYSTEM_ERROR, "cannot-remove", "cannot remove %p: %p",
                        AT_FILE(copy.folder), SYSTEM_CAUSE(errno));
    }
    return true;
}
