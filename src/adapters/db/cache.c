#include "adapters/db/cache.h"

#include "adapters/proj/search.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* FNV-1a. */
uint64_t cache_key(const char *path) {
    uint64_t value = 0xcbf29ce484222325U;
    for (; *path; path++)
        value = (value ^ (unsigned char)*path) * 0x100000001b3U;
    return value;
}

static bool usable_root(const char *root) {
    return root[0] == '/' && !strchr(root, ':') && make_directories(root, NULL) &&
           access(root, W_OK) == 0;
}

/* Anyone can write to a temporary folder, so accept only a folder in it that is ours alone. */
static bool private_folder_in(const char *temporary, char root[PATH_MAX]) {
    struct stat status;
    return path_printf(root, "%s/proj-sgb-%u", temporary, (unsigned)geteuid()) &&
           (mkdir(root, 0700) == 0 || errno == EEXIST) && lstat(root, &status) == 0 &&
           S_ISDIR(status.st_mode) && status.st_uid == geteuid() && !(status.st_mode & 0022);
}

static const char *temporary_folder(void) {
    const char *chosen = environment_value("TMPDIR");
    return chosen ? chosen : "/tmp";
}

bool cache_root(char root[PATH_MAX], struct message *error) {
    const char *chosen = environment_value("SGB_CACHE_DIR"), *home = environment_value("HOME");
    const char *cache = environment_value("XDG_CACHE_HOME");
    if (chosen)
        return (path_printf(root, "%s", chosen) && usable_root(root)) ||
               FAIL(error, SGB_SYSTEM_ERROR, "?",
                    "SGB_CACHE_DIR=%s must be a writable absolute path without ':'", chosen);
    return (cache && path_printf(root, "%s/proj-sgb", cache) && usable_root(root)) ||
           (home && path_printf(root, "%s/.cache/proj-sgb", home) && usable_root(root)) ||
           private_folder_in(temporary_folder(), root) ||
           FAIL(error, SGB_SYSTEM_ERROR, "?",
                "no folder to keep the patched copy of proj.db in: set SGB_CACHE_DIR");
}

static bool root_without(const char *avoid, char root[PATH_MAX]) {
    const char *temporary = temporary_folder();
    if (temporary[0] != '/' || strpbrk(temporary, avoid))
        temporary = "/tmp";
    return (cache_root(root, NULL) && !strpbrk(root, avoid)) || private_folder_in(temporary, root);
}

bool cache_link(const char *target, const char *avoid, char link[PATH_MAX], struct message *error) {
    char root[PATH_MAX], path[PATH_MAX];
    bool ok =
        root_without(avoid, root) &&
        path_printf(path, "%s/%016" PRIx64 "-%s", root, cache_key(target), basename(target)) &&
        (symlink(target, path) == 0 || errno == EEXIST) && file_same(path, target);
    return (ok && path_printf(link, "%s", path)) ||
           FAIL(error, SGB_SYSTEM_ERROR, "?",
                "cannot link to %s from a path without '%s': set SGB_CACHE_DIR to one", target,
                avoid);
}
