#include "adapters/system/file.h"

#include "adapters/system/inputs.h"
#include "core/base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* A temporary file with a name, for file systems that lack O_TMPFILE. */
static bool create_named(struct atomic_file *file) {
    for (int attempt = 0; attempt < 1000; attempt++) {
        if (!path_printf(file->temporary, "%s.%d-%d.tmp", file->target, (int)getpid(), attempt))
            break;
        file->fd = open(file->temporary, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (file->fd >= 0)
            return true;
        if (errno != EEXIST)
            break;
    }
    file->temporary[0] = '\0';
    return false;
}

static bool is_same_inode(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* The descriptor that the shell opened for this file, or -1. To replace such a file would lose what
 * `>>` was meant to keep. */
static int open_descriptor(const char *path) {
    const int most_of_a_shell = 9;
    struct stat file, stream;
    if (!path || strcmp(path, "-") == 0)
        return STDOUT_FILENO;
    if (stat(path, &file) != 0)
        return -1;
    for (int fd = STDOUT_FILENO; fd <= most_of_a_shell; fd++) {
        const bool is_inherited =
            fcntl(fd, F_GETFD) == 0 && (fcntl(fd, F_GETFL) & O_ACCMODE) != O_RDONLY;
        if (is_inherited && fstat(fd, &stream) == 0 && is_same_inode(&file, &stream))
            return fd;
    }
    return -1;
}

/* Writes straight to the shell's descriptor `stream` or, when that is -1, to a pipe or a device. */
static bool open_direct(struct atomic_file *file, const char *path, int stream, bool seekable,
                        struct message *error) {
    path_printf(file->target, "%s", stream == STDOUT_FILENO ? "standard output" : path);
    if (seekable)
        return FAIL(error, SGB_BAD_ARGUMENT, "not-a-regular-file", "%p is not a regular file",
                    AT_FILE(file->target));
    file->direct = true;
    if (stream >= 0)
        file->fd = fcntl(stream, F_DUPFD_CLOEXEC, 0);
    else
        file->fd = open(path, O_WRONLY | O_CLOEXEC);
    if (file->fd < 0)
        return fail_errno(error, TO_WRITE, file->target);
    return true;
}

bool atomic_open(struct atomic_file *file, const char *path, bool seekable, struct message *error) {
    *file = (struct atomic_file){.fd = -1};
    const int stream = open_descriptor(path);
    if (stream >= 0)
        return open_direct(file, path, stream, seekable, error);
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return open_direct(file, path, -1, seekable, error);
    char folder[PATH_MAX];
    if (!inputs_check_output(path, error))
        return false;
    if (!path_resolve(path, file->target) || !path_printf(folder, "%s", file->target))
        return fail_errno(error, TO_WRITE, path);
    if (exists && access(path, W_OK) != 0)
        return fail_errno(error, TO_WRITE, path);
    if (access("/proc/self/fd", X_OK) == 0)
        file->fd = open(dirname(folder), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
    if (file->fd < 0 && !create_named(file))
        return fail_errno(error, TO_WRITE, path);
    /* The new content is never open to more readers than the old. */
    if (exists)
        fchmod(file->fd, old.st_mode & 0777);
    return true;
}

bool atomic_write(struct atomic_file *file, const void *bytes, size_t length,
                  struct message *error) {
    for (size_t done = 0; done < length;) {
        ssize_t written = write(file->fd, (const char *)bytes + done, length - done);
        if (written < 0 && errno != EINTR)
            return fail_errno(error, TO_WRITE, file->target);
        done += written > 0 ? (size_t)written : 0;
    }
    return true;
}

/* Gives the file its first name, as the main file of `staging`. */
static bool stage(struct atomic_file *file, struct staging *staging, struct message *error) {
    char nameless[64];
    snprintf(nameless, sizeof nameless, "/proc/self/fd/%d", file->fd);
    if (!staging_open(staging, file->target, error))
        return false;
    const int status = file->temporary[0]
                           ? rename(file->temporary, staging->path)
                           : linkat(AT_FDCWD, nameless, AT_FDCWD, staging->path, AT_SYMLINK_FOLLOW);
    if (status != 0)
        return fail_errno(error, TO_WRITE, file->target);
    file->temporary[0] = '\0';
    staging->kind = file->kind;
    return !file->prj || staging_add_beside(staging, "prj", file->prj, error);
}

static bool commit_staged(struct atomic_file *const *files, size_t count, struct messages *remarks,
                          struct message *error) {
    struct staging stagings[MOST_RESULTS] = {0}, *staged[MOST_RESULTS];
    size_t used = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        if (files[i]->direct)
            continue;
        staged[used] = &stagings[used];
        ok = stage(files[i], staged[used], error);
        used++;
    }
    if (ok && used > 0)
        ok = staging_commit(staged, used, remarks, error);
    for (size_t i = 0; i < used; i++)
        staging_close(staged[i]);
    return ok;
}

bool atomic_commit_all(struct atomic_file *const *files, size_t count, struct messages *remarks,
                       struct message *error) {
    bool ok = memory_check(error);
    for (size_t i = 0; ok && i < count; i++)
        if (!files[i]->direct && fsync(files[i]->fd) != 0)
            ok = fail_errno(error, TO_WRITE, files[i]->target);
    /* An interrupt waits while the files have temporary names. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    if (ok)
        ok = commit_staged(files, count, remarks, error);
    for (size_t i = 0; i < count; i++)
        atomic_abort(files[i]);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return ok;
}

bool atomic_commit(struct atomic_file *file, struct message *error) {
    return atomic_commit_all(&file, 1, NULL, error);
}

void atomic_abort(struct atomic_file *file) {
    if (file->fd >= 0)
        close(file->fd);
    if (file->temporary[0])
        unlink(file->temporary);
    file->fd = -1;
    file->temporary[0] = '\0';
}

static bool fill_scratch(struct atomic_file *file, const struct text *content,
                         struct message *error) {
    if (file->fd < 0 || (content && content->failed))
        return false;
    if (content && !atomic_write(file, content->data, content->length, error))
        return false;
    return lseek(file->fd, 0, SEEK_SET) == 0;
}

bool scratch_open(struct atomic_file *file, const struct text *content, struct message *error) {
    *file = (struct atomic_file){
        .fd = memfd_create("sgb", MFD_CLOEXEC), .direct = true, .target = "memory"};
    if (fill_scratch(file, content, error))
        return true;
    atomic_abort(file);
    return FAIL_MEMORY(error);
}

bool scratch_read(const struct atomic_file *file, struct text *content, struct message *error) {
    const off_t size = lseek(file->fd, 0, SEEK_END);
    if (size < 0 || !text_reserve(content, (size_t)size))
        return FAIL_MEMORY(error);
    if (pread(file->fd, content->data + content->length, (size_t)size, 0) != size)
        return FAIL_MEMORY(error);
    content->length += (size_t)size;
    return true;
}

bool file_replace(const char *path, const struct text *content, struct message *error) {
    if (content->failed)
        return FAIL_MEMORY(error);
    struct atomic_file file;
    bool ok = atomic_open(&file, path, false, error);
    if (ok)
        ok = atomic_write(&file, content->data, content->length, error);
    if (ok)
        ok = atomic_commit(&file, error);
    atomic_abort(&file);
    return ok;
}

bool file_read(const char *path, size_t limit, struct text *content, struct message *error) {
    FILE *file = fopen(path, "rbe");
    if (!file)
        return fail_errno(error, TO_READ, path);
    char block[8192];
    size_t total = 0;
    while (total <= limit) {
        const size_t got = fread(block, 1, sizeof block, file);
        if (got == 0)
            break;
        text_add_bytes(content, block, got);
        total += got;
    }
    const bool is_unreadable = ferror(file);
    if (is_unreadable)
        fail_errno(error, TO_READ, path);
    fclose(file);
    if (is_unreadable)
        return false;
    if (total > limit)
        return FAIL(error, SGB_BAD_DATA, "file-too-large", "%p is over the limit of %zu bytes",
                    AT_FILE(path), limit);
    if (content->failed)
        return FAIL_MEMORY(error);
    return true;
}

bool file_is_a_stream(const char *path) {
    return open_descriptor(path) >= 0;
}
