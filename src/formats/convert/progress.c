#include "formats/convert/progress.h"

#include <stdio.h>
#include <time.h>

#define CLEAR_LINE "\r\033[K"

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

struct progress progress_begin(bool is_wanted) {
    return (struct progress){.is_wanted = is_wanted, .due = seconds_now() + 0.5};
}

void progress_show(struct progress *progress, size_t count, const char *things, double fraction) {
    if (!progress->is_wanted || seconds_now() < progress->due)
        return;
    fputs(CLEAR_LINE "sgb: ", stderr);
    if (fraction > 0)
        fprintf(stderr, "%.0f%%", 100 * fraction);
    else if (things)
        fprintf(stderr, "%zu", count);
    progress->is_shown = true;
    progress->due = seconds_now() + 0.25;
}

void progress_erase(struct progress *progress) {
    if (progress->is_shown)
        fputs(CLEAR_LINE, stderr);
    progress->is_shown = false;
}
