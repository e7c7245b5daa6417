/* What is on the disk, asked without changing it; and folders. */
#ifndef SGB_SYSTEM_DISK_H
#define SGB_SYSTEM_DISK_H

#include "adapters/system/path.h"

/* Like realpath, but the last component need not exist. */
bool path_resolve(const char *path, char resolved[PATH_MAX]);
/* Whether a resolved path is a resolved folder, or lies at any depth in it. */
bool path_is_within(const char *path, const char *folder);

/* A symbolic link that leads nowhere exists too. */
bool file_exists(const char *path);
/* True when both names lead to one regular file, by device and inode, or would once it is made. */
bool file_same(const char *first, const char *second);
/* Reads the start of a regular file, and returns how many bytes it got: 0 for anything else. */
size_t file_peek(const char *path, char *head, size_t size);

/* Whether it is a regular file with a byte that can be read. */
bool file_has_content(const char *path);

/* A hash of the file's size and of its first and last 64 KiB. It shows that a file was replaced,
 * but is no defence against forgery. */
unsigned long long file_fingerprint(const char *path);

bool make_directories(const char *path, struct message *error);
/* A folder and all that is in it. On failure, errno tells why. */
bool remove_tree(const char *path);

/* Records that the file cannot be read, written or created, with the cause that errno holds.
 * Always returns false. */
enum attempt { TO_READ, TO_WRITE, TO_CREATE };
bool fail_errno(struct message *error, enum attempt attempt, const char *path);

#endif
