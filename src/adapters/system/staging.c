#include "adapters/system/staging.h"

#include "adapters/system/inputs.h"
#include "adapters/system/moves.h"
#include "core/base/memory.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Among the staged files, this holds those that they replace. */
#define OLD_FOLDER ".old"

static bool check_replaceable(const char *path, struct message *error) {
    struct stat status;
    if (!inputs_check_output(path, error))
        return false;
    if (stat(path, &status) == 0 && (!S_ISREG(status.st_mode) || access(path, W_OK) != 0))
        return FAIL(error, SGB_SYSTEM_ERROR, "read-only",
                    "cannot write %p: it is read-only, or not a regular file", AT_FILE(path));
    return true;
}

/* A symbolic link stays, and the file that it leads to is replaced. */
static bool find_target(const char *given, char target[PATH_MAX]) {
    struct stat status;
    const bool is_a_link = lstat(given, &status) == 0 && S_ISLNK(status.st_mode);
    return is_a_link ? path_resolve(given, target) : path_printf(target, "%s", given);
}

bool staging_open(struct staging *staging, const char *target, struct message *error) {
    char folder[PATH_MAX];
    if (!check_replaceable(target, error))
        return false;
    if (!find_target(target, staging->target))
        return fail_errno(error, TO_WRITE, target);
    if (!path_near(staging->target, ".sgb-XXXXXX", folder) || !mkdtemp(folder))
        return fail_errno(error, TO_WRITE, target);
    if (!realpath(folder, staging->folder)) {
        fail_errno(error, TO_WRITE, target);
        staging->folder[0] = '\0';
        rmdir(folder);
        return false;
    }
    if (!path_printf(staging->path, "%s/%s", staging->folder, path_name(staging->target)))
        return fail_errno(error, TO_WRITE, target);
    /* GDAL gives some formats their extensions in small letters, whatever it is asked. */
    char *end = staging->path + strlen(staging->path);
    for (char *c = end - strlen(path_extension(staging->path)); c < end; c++)
        *c = (char)tolower((unsigned char)*c);
    return true;
}

void staging_close(struct staging *staging) {
    if (staging->folder[0])
        remove_tree(staging->folder);
    staging->folder[0] = '\0';
}

static bool add_file(const struct staging *staging, const char *path, const struct text *content,
                     struct message *error) {
    FILE *file = fopen(path, "wbe");
    if (!file)
        return fail_errno(error, TO_WRITE, staging->target);
    const bool is_written =
        fwrite(text_string(content), 1, content->length, file) == content->length;
    const bool is_closed = fclose(file) == 0;
    if (!is_written || !is_closed)
        return fail_errno(error, TO_WRITE, staging->target);
    return true;
}

bool staging_add_beside(const struct staging *staging, const char *extension,
                        const struct text *content, struct message *error) {
    char path[PATH_MAX];
    if (!path_beside(staging->path, extension, path))
        return fail_errno(error, TO_WRITE, staging->target);
    return add_file(staging, path, content, error);
}

bool staging_add_suffixed(const struct staging *staging, const char *suffix,
                          const struct text *content, struct message *error) {
    char path[PATH_MAX];
    if (!path_printf(path, "%s/%s%s", staging->folder, path_name(staging->target), suffix))
        return fail_errno(error, TO_WRITE, staging->target);
    return add_file(staging, path, content, error);
}

void staging_start_saving(const struct staging *staging) {
    const int fd = open(staging->path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return;
    sync_file_range(fd, 0, 0, SYNC_FILE_RANGE_WRITE);
    close(fd);
}

/* ---- The commit ---- */

/* The sidecars that one result brings, and the files that already have its name in that folder. */
struct change {
    const struct staging *staging;
    struct namesakes new_sidecars; /* by the paths that they will have */
    struct namesakes neighbours;
};

static bool is_a_staged_sidecar(const struct staging *staging, const char *name) {
    return strcmp(name, ".") != 0 && strcmp(name, "..") != 0 && strcmp(name, OLD_FOLDER) != 0 &&
           strcmp(name, path_name(staging->path)) != 0;
}

static bool list_new_sidecars(struct change *change, DIR *folder, struct message *error) {
    const struct staging *staging = change->staging;
    char path[PATH_MAX];
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
        if (!is_a_staged_sidecar(staging, entry->d_name))
            continue;
        if (!path_near(staging->target, entry->d_name, path))
            return fail_errno(error, TO_WRITE, staging->target);
        namesakes_add(&change->new_sidecars, path);
    }
    return true;
}

static bool survey_change(struct change *change, struct message *error) {
    const struct staging *staging = change->staging;
    DIR *folder = opendir(staging->folder);
    if (!folder)
        return fail_errno(error, TO_WRITE, staging->target);
    const bool is_listed = list_new_sidecars(change, folder, error);
    closedir(folder);
    if (!is_listed)
        return false;
    if (staging->kind != RESULT_ALONE)
        namesakes_find(&change->neighbours, staging->target);
    return sidecar_check_name(&change->neighbours, error);
}

static bool brings(const struct change *change, const char *path) {
    for (const char *own = namesakes_first(&change->new_sidecars); own;
         own = namesakes_next(&change->new_sidecars, own))
        if (strcmp(own, path) == 0)
            return true;
    return false;
}

/* Refuses two results that would share a file, as x.shp and x.csv would share x.prj. */
static bool check_apart(const struct change *one, const struct change *other,
                        struct message *error) {
    const char *target = other->staging->target;
    char twin[PATH_MAX];
    for (const char *path = namesakes_first(&one->new_sidecars); path;
         path = namesakes_next(&one->new_sidecars, path)) {
        const bool lies_beside_it =
            path_near(target, path_name(path), twin) && file_same(path, twin);
        const bool is_read_with_it =
            other->staging->kind >= RESULT_UNLABELLED && is_sidecar_of(path, target);
        if (file_same(path, target) || (lies_beside_it && (is_read_with_it || brings(other, twin))))
            return FAIL(error, SGB_BAD_ARGUMENT, "results-share-a-file",
                        "%s and %s would share %s: give one of them another name",
                        one->staging->target, target, path);
    }
    return true;
}

static bool set_aside(const struct staging *staging, const char *path, struct moves *moves,
                      struct message *error) {
    char old[PATH_MAX];
    if (!path_printf(old, "%s/" OLD_FOLDER, staging->folder))
        return fail_errno(error, TO_WRITE, staging->target);
    if (mkdir(old, 0700) != 0 && errno != EEXIST)
        return fail_errno(error, TO_WRITE, staging->target);
    if (!path_printf(old, "%s/" OLD_FOLDER "/%s", staging->folder, path_name(path)))
        return fail_errno(error, TO_WRITE, staging->target);
    moves_add(moves, path, old);
    return true;
}

static bool is_a_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static bool set_sidecars_aside(const struct change *change, struct moves *moves,
                               struct messages *remarks, struct message *error) {
    const struct staging *staging = change->staging;
    for (const char *path = namesakes_first(&change->neighbours); path;
         path = namesakes_next(&change->neighbours, path)) {
        const bool is_concerned = is_sidecar_of(path, staging->target) || brings(change, path);
        if (!is_concerned || is_a_folder(path))
            continue;
        const enum sidecar_fate fate = sidecar_judge(&change->neighbours, path, staging->kind,
                                                     brings(change, path), remarks, error);
        if (fate == SIDECAR_REFUSES)
            return false;
        const bool is_stale = fate == SIDECAR_GOES && !brings(change, path);
        if (is_stale && !set_aside(staging, path, moves, error))
            return false;
    }
    for (const char *path = namesakes_first(&change->new_sidecars); path;
         path = namesakes_next(&change->new_sidecars, path))
        if (file_exists(path) && !set_aside(staging, path, moves, error))
            return false;
    return true;
}

/* Only root may give a file away; anyone else keeps at least the mode. */
static bool take_owner_and_mode(int fd, const char *old_path) {
    struct stat old;
    if (stat(old_path, &old) != 0)
        return true;
    if (fchown(fd, old.st_uid, old.st_gid) != 0 && errno != EPERM)
        return false;
    return fchmod(fd, old.st_mode & 0777) == 0 || errno == EPERM;
}

static bool bring_in(const char *from, const char *to, struct moves *moves, struct message *error) {
    if (!check_replaceable(to, error))
        return false;
    const int fd = open(from, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return fail_errno(error, TO_WRITE, to);
    const bool ok = take_owner_and_mode(fd, to) && fsync(fd) == 0;
    if (!ok)
        fail_errno(error, TO_WRITE, to);
    close(fd);
    moves_add(moves, from, to);
    return ok;
}

/* The old main file goes first and the new one comes last, so that neither is ever seen with the
 * other's sidecars. A last result that brings none replaces the old file in one step. */
static bool plan_moves(const struct change *change, bool is_last, struct moves *moves,
                       struct messages *remarks, struct message *error) {
    const struct staging *staging = change->staging;
    const bool takes_one_step = is_last && !namesakes_first(&change->new_sidecars);
    char from[PATH_MAX];
    if (!takes_one_step && file_exists(staging->target) &&
        !set_aside(staging, staging->target, moves, error))
        return false;
    if (!set_sidecars_aside(change, moves, remarks, error))
        return false;
    for (const char *path = namesakes_first(&change->new_sidecars); path;
         path = namesakes_next(&change->new_sidecars, path)) {
        if (!path_near(staging->path, path_name(path), from))
            return fail_errno(error, TO_WRITE, path);
        if (!bring_in(from, path, moves, error))
            return false;
    }
    return bring_in(staging->path, staging->target, moves, error);
}

/* When a move fails and cannot be undone, the hidden folders hold the only copies of the old files,
 * so they are kept. */
static bool make_moves(const struct moves *moves, struct staging *const *results, size_t count,
                       struct message *error) {
    const struct staging *last = results[count - 1];
    const enum moves_outcome outcome = moves_make(moves);
    if (outcome == MOVES_UNDONE)
        return fail_errno(error, TO_WRITE, last->target);
    if (outcome == MOVES_MADE)
        return true;
    error_set(error, SGB_SYSTEM_ERROR, "cannot-restore",
              "cannot write %p: %p. The old files are in %s/%s", AT_FILE(last->target),
              SYSTEM_CAUSE(errno), last->folder, OLD_FOLDER);
    for (size_t i = 0; i < count; i++)
        results[i]->folder[0] = '\0';
    return false;
}

bool staging_commit(struct staging *const *results, size_t count, struct messages *remarks,
                    struct message *error) {
    struct change changes[MOST_RESULTS] = {0};
    struct moves moves = {0};
    struct messages said = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        changes[i].staging = results[i];
        ok = survey_change(&changes[i], error);
    }
    if (ok && count == MOST_RESULTS)
        ok = check_apart(&changes[0], &changes[1], error) &&
             check_apart(&changes[1], &changes[0], error);
    for (size_t i = 0; ok && i < count; i++)
        ok = plan_moves(&changes[i], i + 1 == count, &moves, &said, error);
    if (ok)
        ok = memory_check(error);
    if (ok)
        ok = make_moves(&moves, results, count, error);
    if (ok)
        messages_add_all(remarks, &said);
    for (size_t i = 0; i < count; i++) {
        namesakes_free(&changes[i].new_sidecars);
        namesakes_free(&changes[i].neighbours);
    }
    moves_free(&moves);
    messages_free(&said);
    return ok;
}
