/* Telling how far a long run is. */
#ifndef SGB_CONVERT_PROGRESS_H
#define SGB_CONVERT_PROGRESS_H

#include "core/base/message.h"

/* A front's line for it. Each phrase takes the place of the last, and NULL erases the line. */
typedef void progress_display(const struct message *phrase);

struct progress {
    progress_display *display; /* NULL when none is wanted */
    bool is_shown;
    double due;
};

enum counted { COUNTING_NOTHING, COUNTING_ROWS, COUNTING_FEATURES };

struct progress progress_begin(progress_display *display);
/* Four times a second at most. `fraction` is 0 when the total is unknown. */
void progress_show(struct progress *progress, size_t count, enum counted counted, double fraction);
void progress_erase(struct progress *progress);

#endif
