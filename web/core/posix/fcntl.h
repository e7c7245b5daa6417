/* WASI cannot copy a descriptor. The core runs once and is thrown away, so it may close its own. */
#include_next <fcntl.h>

#define fcntl(fd, ...) (fd)
