#include "formats/convert/progress.h"

#include <time.h>

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

struct progress progress_begin(progress_display *display) {
    return (struct progress){.display = display, .due = seconds_now() + 0.5};
}

static void display(const struct progress *progress, size_t count, enum counted counted,
                    double fraction) {
    struct message phrase = {0};
    if (counted == COUNTING_ROWS)
        message_add(&phrase, "%zu rows", count);
    else if (counted == COUNTING_FEATURES)
        message_add(&phrase, "%zu features", count);
    if (fraction > 0)
        message_add(&phrase, "%s%.0f%%", counted == COUNTING_NOTHING ? "" : ", ", 100 * fraction);
    progress->display(&phrase);
}

void progress_show(struct progress *progress, size_t count, enum counted counted, double fraction) {
    if (!progress->display || seconds_now() < progress->due)
        return;
    display(progress, count, counted, fraction);
    progress->is_shown = true;
    progress->due = seconds_now() + 0.25;
}

void progress_erase(struct progress *progress) {
    if (progress->is_shown)
        progress->display(NULL);
    progress->is_shown = false;
}
