/* Files that are replaced whole or not at all. */
#ifndef SGB_SYSTEM_FILE_H
#define SGB_SYSTEM_FILE_H

#include "adapters/system/staging.h"

struct atomic_file {
    int fd;
    bool direct;              /* standard output, a pipe or a device: written as it comes */
    char target[PATH_MAX];    /* with symbolic links resolved */
    char temporary[PATH_MAX]; /* empty while the new file has no name */
    /* These two may be set between the opening and the commit. */
    enum result_kind kind;
    const struct text *prj; /* the content of a .prj to put beside it; or NULL */
};

/* Starts a replacement for `path`, with its owner and mode; NULL or "-" is standard output. The
 * new file has no name until the commit, so a killed process leaves nothing behind. With
 * `seekable`, only a regular file will do. */
bool atomic_open(struct atomic_file *file, const char *path, bool seekable, struct message *error);
bool atomic_write(struct atomic_file *file, const void *bytes, size_t length,
                  struct message *error);
/* Each of these closes the file. An abort after a commit does nothing. */
bool atomic_commit(struct atomic_file *file, struct message *error);
/* As staging_commit does, for up to MOST_RESULTS files. */
bool atomic_commit_all(struct atomic_file *const *files, size_t count, struct messages *remarks,
                       struct message *error);
void atomic_abort(struct atomic_file *file);

/* A file in memory, which starts with `content` unless that is NULL, and is read from its start. */
bool scratch_open(struct atomic_file *file, const struct text *content, struct message *error);
/* Appends all that was written to it. */
bool scratch_read(const struct atomic_file *file, struct text *content, struct message *error);

bool file_replace(const char *path, const struct text *content, struct message *error);
/* Appends the file to `content`; refuses one of more than `limit` bytes. */
bool file_read(const char *path, size_t limit, struct text *content, struct message *error);
/* Whether output to `path` is written as it comes, through a descriptor of the shell's. */
bool file_is_a_stream(const char *path);

#endif
