#include "adapter/file.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <libgen.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

static bool fail_errno(sgb_error *error, const char *verb, const char *path) {
    return FAIL(error, SGB_SYSTEM_ERROR, "cannot %s %s: %s", verb, path, strerror(errno));
}

/* Like realpath, but the last component need not exist. */
static bool resolve(const char *path, char resolved[PATH_MAX]) {
    char head[PATH_MAX], tail[PATH_MAX], folder[PATH_MAX];
    return realpath(path, resolved) ||
           (path_printf(head, "%s", path) && path_printf(tail, "%s", path) &&
            realpath(dirname(head), folder) &&
            path_printf(resolved, "%s/%s", folder, basename(tail)));
}

/* Gives the new file a free name beside the target: by creating it, or by linking the open one. */
static bool claim_name(struct atomic_file *file) {
    char source[64];
    snprintf(source, sizeof source, "/proc/self/fd/%d", file->fd);
    for (int attempt = 0; attempt < 1000; attempt++) {
        if (!path_printf(file->temporary, "%s.%d-%d.tmp", file->target, (int)getpid(), attempt))
            break;
        if (file->fd >= 0) {
            if (linkat(AT_FDCWD, source, AT_FDCWD, file->temporary, AT_SYMLINK_FOLLOW) == 0)
                return true;
        } else {
            file->fd = open(file->temporary, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
            if (file->fd >= 0)
                return true;
        }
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
    const bool exists = stat(path, &file) == 0;
    for (int fd = STDOUT_FILENO; exists && fd <= most_of_a_shell; fd++) {
        const bool is_inherited =
            fcntl(fd, F_GETFD) == 0 && (fcntl(fd, F_GETFL) & O_ACCMODE) != O_RDONLY;
        if (is_inherited && fstat(fd, &stream) == 0 && is_same_inode(&file, &stream))
            return fd;
    }
    return -1;
}

bool atomic_open(struct atomic_file *file, const char *path, bool seekable, sgb_error *error) {
    *file = (struct atomic_file){.fd = -1};
    struct stat old;
    const int stream = open_descriptor(path);
    const bool standard = stream >= 0;
    bool exists = !standard && stat(path, &old) == 0;
    if (standard || (exists && !S_ISREG(old.st_mode))) {
        path_printf(file->target, "%s", stream == STDOUT_FILENO ? "standard output" : path);
        if (seekable)
            return FAIL(error, SGB_BAD_ARGUMENT, "%s is not a regular file", file->target);
        file->direct = true;
        file->fd = standard ? fcntl(stream, F_DUPFD_CLOEXEC, 0) : open(path, O_WRONLY | O_CLOEXEC);
        return file->fd >= 0 || fail_errno(error, "write", file->target);
    }
    char folder[PATH_MAX];
    if (!resolve(path, file->target) || !path_printf(folder, "%s", file->target) ||
        (exists && access(path, W_OK) != 0))
        return fail_errno(error, "write", path);
    if (access("/proc/self/fd", X_OK) == 0)
        file->fd = open(dirname(folder), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
    if (file->fd < 0 && !claim_name(file))
        return fail_errno(error, "write", path);
    /* Only root may give a file away; anyone else keeps at least the mode. */
    if (exists && ((fchown(file->fd, old.st_uid, old.st_gid) != 0 && errno != EPERM) ||
                   (fchmod(file->fd, old.st_mode & 0777) != 0 && errno != EPERM))) {
        fail_errno(error, "keep the owner and mode of", path);
        atomic_abort(file);
        return false;
    }
    return true;
}

bool atomic_write(struct atomic_file *file, const void *bytes, size_t length, sgb_error *error) {
    for (size_t done = 0; done < length;) {
        ssize_t written = write(file->fd, (const char *)bytes + done, length - done);
        if (written < 0 && errno != EINTR)
            return fail_errno(error, "write", file->target);
        done += written > 0 ? (size_t)written : 0;
    }
    return true;
}

bool atomic_commit(struct atomic_file *file, sgb_error *error) {
    bool ok = file->direct || fsync(file->fd) == 0;
    /* An interrupt waits while the file has its temporary name. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    ok = ok && (file->direct || ((file->temporary[0] || claim_name(file)) &&
                                 rename(file->temporary, file->target) == 0));
    if (ok)
        file->temporary[0] = '\0';
    else
        fail_errno(error, "write", file->target);
    atomic_abort(file);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return ok;
}

void atomic_abort(struct atomic_file *file) {
    if (file->fd >= 0)
        close(file->fd);
    if (file->temporary[0])
        unlink(file->temporary);
    file->fd = -1;
    file->temporary[0] = '\0';
}

bool scratch_open(struct atomic_file *file, const struct text *content, sgb_error *error) {
    *file = (struct atomic_file){
        .fd = memfd_create("sgb", MFD_CLOEXEC), .direct = true, .target = "memory"};
    if (file->fd >= 0 &&
        (!content ||
         (!content->failed && atomic_write(file, content->data, content->length, error))) &&
        lseek(file->fd, 0, SEEK_SET) == 0)
        return true;
    atomic_abort(file);
    return FAIL_MEMORY(error);
}

bool scratch_read(const struct atomic_file *file, struct text *content, sgb_error *error) {
    const off_t size = lseek(file->fd, 0, SEEK_END);
    if (size < 0 || !text_reserve(content, (size_t)size) ||
        pread(file->fd, content->data + content->length, (size_t)size, 0) != size)
        return FAIL_MEMORY(error);
    content->length += (size_t)size;
    return true;
}

size_t file_peek(const char *path, char *head, size_t size) {
    struct stat status;
    const int fd =
        stat(path, &status) == 0 && S_ISREG(status.st_mode) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    const ssize_t got = fd < 0 ? 0 : pread(fd, head, size, 0);
    if (fd >= 0)
        close(fd);
    return got > 0 ? (size_t)got : 0;
}

bool path_find_beside(const char *path, const char *extension, char beside[PATH_MAX]) {
    if (!path_beside(path, extension, beside))
        return false;
    if (access(beside, F_OK) == 0)
        return true;
    for (char *c = beside + strlen(beside) - strlen(extension); *c; c++)
        *c = (char)toupper((unsigned char)*c);
    return access(beside, F_OK) == 0;
}

bool file_replace(const char *path, const struct text *content, sgb_error *error) {
    if (content->failed)
        return FAIL_MEMORY(error);
    struct atomic_file file;
    bool ok = atomic_open(&file, path, false, error) &&
              atomic_write(&file, content->data, content->length, error) &&
              atomic_commit(&file, error);
    atomic_abort(&file);
    return ok;
}

bool file_read(const char *path, size_t limit, struct text *content, sgb_error *error) {
    FILE *file = fopen(path, "rbe");
    if (!file)
        return fail_errno(error, "read", path);
    char block[8192];
    size_t got = 0, total = 0;
    while (total <= limit && (got = fread(block, 1, sizeof block, file)) > 0) {
        text_add_bytes(content, block, got);
        total += got;
    }
    bool ok = !ferror(file) || fail_errno(error, "read", path);
    fclose(file);
    if (ok && total > limit)
        return FAIL(error, SGB_BAD_DATA, "%s is over the limit of %zu bytes", path, limit);
    return ok && (!content->failed || FAIL_MEMORY(error));
}

bool file_same(const char *first, const char *second) {
    char a[PATH_MAX], b[PATH_MAX];
    struct stat one, other;
    if (!first || !second)
        return false;
    if (stat(first, &one) == 0 && stat(second, &other) == 0)
        return S_ISREG(one.st_mode) && is_same_inode(&one, &other);
    return resolve(first, a) && resolve(second, b) && strcmp(a, b) == 0;
}

bool file_is_a_stream(const char *path) {
    return open_descriptor(path) >= 0;
}

bool make_directories(const char *path, sgb_error *error) {
    char partial[PATH_MAX];
    size_t length = strlen(path);
    for (size_t end = 1; end <= length; end++) {
        if (path[end] != '/' && path[end] != '\0')
            continue;
        if (!path_printf(partial, "%.*s", (int)end, path) ||
            (mkdir(partial, 0755) != 0 && errno != EEXIST))
            return fail_errno(error, "create", path);
    }
    return true;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

bool remove_tree(const char *path) {
    const int most_open = 4;
    return nftw(path, remove_entry, most_open, FTW_DEPTH | FTW_PHYS) == 0;
}
