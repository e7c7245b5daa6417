/* The files that this process reads, which none of its results may replace. Any thread may call. */
#ifndef SGB_SYSTEM_INPUTS_H
#define SGB_SYSTEM_INPUTS_H

#include "core/base/message.h"

/* Does nothing for NULL, and for what is no regular file. */
void inputs_add(const char *path);
/* By device and inode, so under any of its names. */
bool inputs_include(const char *path);
/* Refuses a path that they include. */
bool inputs_check_output(const char *path, struct message *error);

#endif
