/* Files, as the page has them. It offers a result only when the whole run has succeeded. */
#include "adapters/system/file.h"
#include "core/base/memory.h"
#include "fronts/cli/table_labels.h"
#include "host.h"

#include <unistd.h>

/* The only file that the page names is that of the rejects. */
bool atomic_open(struct atomic_file *file, const char *path, bool seekable, struct message *error) {
    (void)seekable, (void)error;
    *file = (struct atomic_file){.fd = path ? FD_REJECTS : STDOUT_FILENO, .direct = true};
    return true;
}

bool atomic_write(struct atomic_file *file, const void *bytes, size_t length,
                  struct message *error) {
    return write(file->fd, bytes, length) == (ssize_t)length || FAIL_MEMORY(error);
}

bool atomic_commit_all(struct atomic_file *const *files, size_t count, struct messages *remarks,
                       struct message *error) {
    (void)files, (void)count, (void)remarks;
    return memory_check(error);
}

/* Nothing lies beside a file of the page. */
bool table_labels_weigh(struct job *job, struct message *error) {
    (void)job, (void)error;
    return true;
}

void table_labels_hand_on(struct job *job) {
    (void)job;
}

void atomic_abort(struct atomic_file *file) {
    (void)file;
}
