/* A line on the terminal that tells how far a long run is. */
#ifndef SGB_CONVERT_PROGRESS_H
#define SGB_CONVERT_PROGRESS_H

#include <stdbool.h>
#include <stddef.h>

struct progress {
    bool is_wanted, is_shown;
    double due;
};

struct progress progress_begin(bool is_wanted);
/* Shows a bare number, four times a second at most: the percentage, or the count where `fraction`
 * is 0. `things` is never shown, and is NULL when nothing is counted. */
void progress_show(struct progress *progress, size_t count, const char *things, double fraction);
void progress_erase(struct progress *progress);

#endif
