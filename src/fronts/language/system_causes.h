/* What glibc's strerror says of the failures that users meet. Nothing includes this: it puts them
 * in the catalogue for SYSTEM_CAUSE, since libc translates only where the locale is installed. */
#include "core/base/message.h"

static const char *const system_causes[] = {
    N_("No such file or directory"),
    N_("Permission denied"),
    N_("Operation not permitted"),
    N_("Is a directory"),
    N_("Not a directory"),
    N_("File exists"),
    N_("File name too long"),
    N_("File too large"),
    N_("No space left on device"),
    N_("Disk quota exceeded"),
    N_("Read-only file system"),
    N_("Input/output error"),
    N_("Broken pipe"),
    N_("Too many open files"),
    N_("Too many levels of symbolic links"),
    N_("Cannot allocate memory"),
    N_("Exec format error"),
    N_("Bad file descriptor"),
    N_("Invalid argument"),
};
