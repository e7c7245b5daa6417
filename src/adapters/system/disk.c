#include "adapters/system/disk.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FINGERPRINT_PIECE = 1 << 16 };

bool fail_errno(struct message *error, enum attempt attempt, const char *path) {
    const struct message_part *file = AT_FILE(path), *cause = SYSTEM_CAUSE(errno);
    if (attempt == TO_READ)
        return FAIL(error, SGB_SYSTEM_ERROR, "cannot-read", "cannot read %p: %p", file, cause);
    if (attempt == TO_WRITE)
        return FAIL(error, SGB_SYSTEM_ERROR, "cannot-write", "cannot write %p: %p", file, cause);
    return FAIL(error, SGB_SYSTEM_ERROR, "cannot-create", "cannot create %p: %p", file, cause);
}

bool path_resolve(const char *path, char resolved[PATH_MAX]) {
    char head[PATH_MAX], tail[PATH_MAX], folder[PATH_MAX];
    if (realpath(path, resolved))
        return true;
    /* dirname and basename may each change the text that they are given. */
    if (!path_printf(head, "%s", path) || !path_printf(tail, "%s", path))
        return false;
    if (!realpath(dirname(head), folder))
        return false;
    return path_printf(resolved, "%s/%s", folder, basename(tail));
}

bool path_is_within(const char *path, const char *folder) {
    const size_t length = strcmp(folder, "/") == 0 ? 0 : strlen(folder);
    return *folder && strncmp(path, folder, length) == 0 && (!path[length] || path[length] == '/');
}

bool file_exists(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0;
}

bool file_same(const char *first, const char *second) {
    char a[PATH_MAX], b[PATH_MAX];
    struct stat one, other;
    if (!first || !second)
        return false;
    if (stat(first, &one) == 0 && stat(second, &other) == 0)
        return S_ISREG(one.st_mode) && one.st_dev == other.st_dev && one.st_ino == other.st_ino;
    return path_resolve(first, a) && path_resolve(second, b) && strcmp(a, b) == 0;
}

size_t file_peek(const char *path, char *head, size_t size) {
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return 0;
    const int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return 0;
    const ssize_t got = pread(fd, head, size, 0);
    close(fd);
    return got > 0 ? (size_t)got : 0;
}

bool file_has_content(const char *path) {
    char first = 0;
    return file_peek(path, &first, 1) == 1;
}

/* FNV-1a. */
static unsigned long long hash_piece(unsigned long long hash, int fd, off_t offset) {
    const unsigned long long prime = 0x100000001B3;
    unsigned char piece[FINGERPRINT_PIECE];
    const ssize_t length = pread(fd, piece, sizeof piece, offset);
    for (ssize_t i = 0; i < length; i++)
        hash = (hash ^ piece[i]) * prime;
    return hash;
}

unsigned long long file_fingerprint(const char *path) {
    const int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return 0;
    const off_t size = lseek(fd, 0, SEEK_END);
    unsigned long long hash = hash_piece((unsigned long long)size, fd, 0);
    hash = hash_piece(hash, fd, size > FINGERPRINT_PIECE ? size - FINGERPRINT_PIECE : 0);
    close(fd);
    return hash;
}

bool make_directories(const char *path, struct message *error) {
    char partial[PATH_MAX];
    size_t length = strlen(path);
    for (size_t end = 1; end <= length; end++) {
        if (path[end] != '/' && path[end] != '\0')
            continue;
        if (!path_printf(partial, "%.*s", (int)end, path))
            return fail_errno(error, TO_CREATE, path);
        if (mkdir(partial, 0755) != 0 && errno != EEXIST)
            return fail_errno(error, TO_CREATE, path);
    }
    return true;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

bool remove_tree(const char *path) {
    const int most_open = 4;
    return nftw(path, remove_entry, most_open, FTW_DEPTH | FTW_PHYS) == 0;
}
