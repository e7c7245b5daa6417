/* Files, as the page has them. It offers a result only when the whole run has succeeded. */
#include "adapter/file.h"
#include "host.h"

#include <unistd.h>

/* The only file that the page names is that of the rejects. */
bool atomic_open(struct atomic_file *file, const char *path, bool seekable, sgb_error *error) {
    (void)seekable, (void)error;
    *file = (struct atomic_file){.fd = path ? FD_REJECTS : STDOUT_FILENO, .direct = true};
    return true;
}

bool atomic_write(struct atomic_file *file, const void *bytes, size_t length, sgb_error *error) {
    return write(file->fd, bytes, length) == (ssize_t)length || FAIL_MEMORY(error);
}

bool atomic_commit(struct atomic_file *file, sgb_error *error) {
    (void)file, (void)error;
    return true;
}

void atomic_abort(struct atomic_file *file) {
    (void)file;
}
