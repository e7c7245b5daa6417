/* Runs another program to its end, and keeps what it prints. */
#ifndef SGB_SYSTEM_PROCESS_H
#define SGB_SYSTEM_PROCESS_H

#include "core/base/text.h"

struct process {
    const char *const *words; /* the program, sought on PATH, and its arguments; ends with NULL */
    const char *input;        /* a line or two, or NULL */
    bool with_messages;       /* standard error is kept with the output, and not dropped */
};

/* Returns the exit status, or -1 when there is none. */
int process_run(const struct process *process, struct text *output);

#endif
