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

/* The folder goes into PROJ_DATA, where a colon would split it. */
static bool prepare_root(const char *root) {
    const bool suits_proj_data = root[0] == '/' && !strchr(root, ':');
    if (!suits_proj_data || !make_directories(root, NULL))
        return false;
    return access(root, W_OK) == 0;
}

/* `base` may be NULL. */
static bool prepare_root_under(const char *base, const char *rest, char root[PATH_MAX]) {
    if (!base || !path_printf(root, "%s%s", base, rest))
        return false;
    return prepare_root(root);
}

static bool is_our_folder_alone(const char *path) {
    struct stat status;
    if (lstat(path, &status) != 0)
        return false;
    const bool others_may_write = status.st_mode & (S_IWGRP | S_IWOTH);
    return S_ISDIR(status.st_mode) && status.st_uid == geteuid() && !others_may_write;
}

/* Anyone can write to a temporary folder, so accept only a folder in it that is ours alone. */
static bool private_folder_in(const char *temporary, char root[PATH_MAX]) {
    if (!path_printf(root, "%s/proj-sgb-%u", temporary, (unsigned)geteuid()))
        return false;
    if (mkdir(root, 0700) != 0 && errno != EEXIST)
        return false;
    return is_our_folder_alone(root);
}

static const char *temporary_folder(void) {
    const char *chosen = environment_value("TMPDIR");
    return chosen ? chosen : "/tmp";
}

static bool find_usual_root(char root[PATH_MAX]) {
    if (prepare_root_under(environment_value("XDG_CACHE_HOME"), "/proj-sgb", root))
        return true;
    if (prepare_root_under(environment_value("HOME"), "/.cache/proj-sgb", root))
        return true;
    return private_folder_in(temporary_folder(), root);
}

bool cache_root(char root[PATH_MAX], struct message *error) {
    const char *chosen = environment_value("SGB_CACHE_DIR");
    if (chosen && !prepare_root_under(chosen, "", root))
        return FAIL(error, SGB_SYSTEM_ERROR, "cache-folder-unusable",
                    "SGB_CACHE_DIR=%p must be a writable absolute path without ':'",
                    AT_FILE(chosen));
    if (!chosen && !find_usual_root(root))
        return FAIL(error, SGB_SYSTEM_ERROR, "no-cache-folder",
                    "no folder to keep the patched copy of proj.db in: set SGB_CACHE_DIR");
    return true;
}

static bool root_without(const char *avoid, char root[PATH_MAX]) {
    if (cache_root(root, NULL) && !strpbrk(root, avoid))
        return true;
    const char *temporary = temporary_folder();
    const bool suits = temporary[0] == '/' && !strpbrk(temporary, avoid);
    return private_folder_in(suits ? temporary : "/tmp", root);
}

static bool make_link(const char *target, const char *avoid, char link[PATH_MAX]) {
    char root[PATH_MAX];
    if (!root_without(avoid, root))
        return false;
    if (!path_printf(link, "%s/%016" PRIx64 "-%s", root, cache_key(target), basename(target)))
        return false;
    if (symlink(target, link) != 0 && errno != EEXIST)
        return false;
    return file_same(link, target);
}

bool cache_link(const char *target, const char *avoid, char link[PATH_MAX], struct message *error) {
    char made[PATH_MAX];
    if (!make_link(target, avoid, made))
        return FAIL(error, SGB_SYSTEM_ERROR, "cannot-link",
                    "cannot link to %p from a path without '%s': set SGB_CACHE_DIR to one",
                    AT_FILE(target), avoid);
    return path_printf(link, "%s", made);
}
