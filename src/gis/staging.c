#include "gis/staging.h"

#include "adapter/file.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

/* Among the staged files, this holds those that they replace. */
#define OLD_FOLDER ".old"

static bool belongs_to(const struct dataset *input, const char *path) {
    char **files = gdal.GDALGetFileList(input->handle);
    bool belongs = file_same(path, input->path) || (input->prj[0] && file_same(path, input->prj));
    for (char **file = files; file && *file; file++)
        belongs = belongs || file_same(path, *file);
    gdal.CSLDestroy(files);
    return belongs;
}

static bool check_target(const struct dataset *input, const char *path, sgb_error *error) {
    struct stat status;
    if (belongs_to(input, path))
        return FAIL(error, SGB_BAD_ARGUMENT,
                    "the result would replace %s, which is part of the input: give it another name",
                    path);
    if (stat(path, &status) == 0 && (!S_ISREG(status.st_mode) || access(path, W_OK) != 0))
        return FAIL(error, SGB_SYSTEM_ERROR,
                    "cannot write %s: it is read-only, or not a regular file", path);
    return true;
}

bool staging_open(struct staging *staging, const char *target, const struct gis_format *format,
                  const struct dataset *input, sgb_error *error) {
    staging->target = target;
    staging->format = format;
    if (!check_target(input, target, error))
        return false;
    const int length = (int)(path_name(target) - target);
    if (!path_printf(staging->place, "%s%.*s", *target == '/' ? "" : "./", length, target) ||
        !path_printf(staging->folder, "%s.sgb-XXXXXX", staging->place) ||
        !mkdtemp(staging->folder)) {
        staging->folder[0] = '\0';
        return FAIL(error, SGB_SYSTEM_ERROR, "cannot write %s: %s", target, strerror(errno));
    }
    path_printf(staging->path, "%s/%s", staging->folder, path_name(target));
    /* GDAL gives some formats their extensions in small letters, whatever it is asked. */
    for (char *c = strrchr(staging->path, '.'); *c; c++)
        *c = (char)tolower((unsigned char)*c);
    return true;
}

void staging_close(struct staging *staging) {
    if (staging->folder[0])
        remove_tree(staging->folder);
    staging->folder[0] = '\0';
}

void staging_start_saving(const struct staging *staging) {
    const int fd = open(staging->path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return;
    sync_file_range(fd, 0, 0, SYNC_FILE_RANGE_WRITE);
    close(fd);
}

bool staging_add_provenance(const struct staging *staging, const struct provenance *provenance,
                            sgb_error *error) {
    char path[PATH_MAX];
    struct text lines = {0};
    path_printf(path, "%s/%s" PROVENANCE_SUFFIX, staging->folder, path_name(staging->target));
    provenance_print(provenance, &lines);
    const bool ok = staging->format->holds_metadata || file_replace(path, &lines, error);
    text_free(&lines);
    return ok;
}

/* ---- Moving ---- */

struct move {
    char from[PATH_MAX], to[PATH_MAX];
};

struct moves {
    struct move list[64];
    size_t count;
};

static void add_move(struct moves *moves, const char *from_folder, const char *from,
                     const char *to_folder, const char *to) {
    struct move *move = &moves->list[moves->count];
    if (moves->count == COUNT(moves->list) ||
        !path_printf(move->from, "%s/%s", from_folder, from) ||
        !path_printf(move->to, "%s/%s", to_folder, to))
        return;
    for (const struct move *earlier = moves->list; earlier < move; earlier++)
        if (strcmp(earlier->from, move->from) == 0)
            return;
    moves->count += faccessat(AT_FDCWD, move->from, F_OK, AT_SYMLINK_NOFOLLOW) == 0;
}

/* The main file comes last, so that it is never seen without the others. */
static void list_new(const struct staging *staging, struct moves *moves) {
    DIR *folder = opendir(staging->folder);
    for (const struct dirent *entry; folder && (entry = readdir(folder));)
        if (strspn(entry->d_name, ".") < strlen(entry->d_name) &&
            strcmp(entry->d_name, OLD_FOLDER) != 0 &&
            strcmp(entry->d_name, path_name(staging->path)) != 0)
            add_move(moves, staging->folder, entry->d_name, staging->place, entry->d_name);
    if (folder)
        closedir(folder);
    add_move(moves, staging->folder, path_name(staging->path), staging->place,
             path_name(staging->target));
}

static void set_aside(const struct staging *staging, const struct dataset *input, const char *path,
                      struct moves *moves) {
    char old[PATH_MAX];
    if (path_printf(old, "%s/" OLD_FOLDER, staging->folder) && !belongs_to(input, path))
        add_move(moves, staging->place, path_name(path), old, path_name(path));
}

/* An old index, overview or CRS left beside the new file would be taken for its own. A file that
 * stands alone is replaced in one step. */
static void list_old(const struct staging *staging, const struct dataset *input,
                     const struct moves *new, struct moves *moves) {
    static const char *const suffixes[] = {".aux.xml", ".ovr",     ".msk",           "-wal",
                                           "-shm",     "-journal", PROVENANCE_SUFFIX};
    char path[PATH_MAX], extension[8];
    for (size_t i = new->count; new->count > 1 && i > 0; i--)
        set_aside(staging, input, new->list[i - 1].to, moves);
    for (size_t i = 0; i < COUNT(suffixes); i++)
        if (path_printf(path, "%s%s", staging->target, suffixes[i]))
            set_aside(staging, input, path, moves);
    for (const char *at = staging->format->sidecars; at && *at;
         at += strlen(extension) + (at[strlen(extension)] == '|')) {
        snprintf(extension, sizeof extension, "%.*s", (int)strcspn(at, "|"), at);
        if (path_find_beside(staging->target, extension, path))
            set_aside(staging, input, path, moves);
    }
}

static bool sync_file(const char *path) {
    const int fd = open(path, O_RDONLY | O_CLOEXEC);
    const bool ok = fd >= 0 && fsync(fd) == 0;
    if (fd >= 0)
        close(fd);
    return ok;
}

/* All of them, or none. An interrupt waits. */
static bool make_moves(const struct moves *moves) {
    sigset_t all, before;
    size_t done = 0;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    while (done < moves->count && rename(moves->list[done].from, moves->list[done].to) == 0)
        done++;
    const int cause = errno;
    for (size_t i = done; done < moves->count && i > 0; i--)
        rename(moves->list[i - 1].to, moves->list[i - 1].from);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    errno = cause;
    return done == moves->count;
}

bool staging_check(const struct staging *staging, const struct dataset *input, sgb_error *error) {
    struct moves *new = calloc(1, sizeof *new);
    bool ok = new || FAIL_MEMORY(error);
    if (ok)
        list_new(staging, new);
    for (size_t i = 0; ok && i < new->count; i++)
        ok = check_target(input, new->list[i].to, error) &&
             (sync_file(new->list[i].from) || FAIL(error, SGB_SYSTEM_ERROR, "cannot write %s: %s",
                                                   staging->target, strerror(errno)));
    free(new);
    return ok;
}

bool staging_commit(const struct staging *staging, const struct dataset *input, sgb_error *error) {
    struct moves *new = calloc(2, sizeof *new), *all = new + 1;
    char old[PATH_MAX];
    if (!new)
        return FAIL_MEMORY(error);
    list_new(staging, new);
    list_old(staging, input, new, all);
    for (size_t i = 0; i < new->count && all->count < COUNT(all->list); i++)
        all->list[all->count++] = new->list[i];
    const bool ok =
        (path_printf(old, "%s/" OLD_FOLDER, staging->folder) && mkdir(old, 0700) == 0 &&
         make_moves(all)) ||
        FAIL(error, SGB_SYSTEM_ERROR, "cannot write %s: %s", staging->target, strerror(errno));
    free(new);
    return ok;
}
