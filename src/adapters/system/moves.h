/* Renamings that happen all together or not at all. */
#ifndef SGB_SYSTEM_MOVES_H
#define SGB_SYSTEM_MOVES_H

#include "core/base/text.h"

/* Start from {0}. */
struct moves {
    struct text paths; /* from and to by turns, each with its terminator */
};

void moves_add(struct moves *moves, const char *from, const char *to);
void moves_free(struct moves *moves);

enum moves_outcome {
    MOVES_MADE,
    MOVES_UNDONE, /* all is as it was, and errno tells why */
    MOVES_STUCK   /* one failed, and so did the way back */
};

/* Call memory_check first. An interrupt waits. Only the last may be onto a file that exists. */
enum moves_outcome moves_make(const struct moves *moves);

#endif
