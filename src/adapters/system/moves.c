#include "adapters/system/moves.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

void moves_add(struct moves *moves, const char *from, const char *to) {
    text_add_item(&moves->paths, from);
    text_add_item(&moves->paths, to);
}

void moves_free(struct moves *moves) {
    text_free(&moves->paths);
}

/* Makes the move at that offset and those after it, and takes it back if one of those fails. */
static enum moves_outcome make_from(const struct text *paths, size_t offset) {
    if (offset == paths->length)
        return MOVES_MADE;
    const char *from = paths->data + offset, *to = from + strlen(from) + 1;
    if (rename(from, to) != 0)
        return MOVES_UNDONE;
    const enum moves_outcome rest = make_from(paths, offset + strlen(from) + strlen(to) + 2);
    if (rest != MOVES_UNDONE)
        return rest;
    const int cause = errno;
    const bool is_undone = rename(to, from) == 0;
    errno = cause;
    return is_undone ? MOVES_UNDONE : MOVES_STUCK;
}

enum moves_outcome moves_make(const struct moves *moves) {
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    const enum moves_outcome outcome = make_from(&moves->paths, 0);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return outcome;
}
