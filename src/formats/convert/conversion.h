/* What the threads of a conversion share. */
#ifndef SGB_CONVERT_CONVERSION_H
#define SGB_CONVERT_CONVERSION_H

#include "adapters/system/file.h"
#include "core/base/messages.h"
#include "formats/convert/items.h"
#include "formats/convert/progress.h"
#include "formats/convert/rehearsal.h"
#include "formats/convert/routes.h"

enum { MAX_THREADS = 8 };
/* The listener hears of this many rejected lines, so that a warning after them is still seen. */
enum { MAX_NAMED_REJECTS = 20 };

/* Every line of the input is one of the first three. */
struct tally {
    size_t rows, bad_rows, other_lines;
    size_t far_from_zone; /* points that lie well outside their UTM zone, before or after */
    double height_change; /* the largest, in metres */
};

struct worker;

/* Sees a worker's first `count` lines when their points have been transformed, before they are
 * written. */
typedef void group_watcher(const struct worker *worker, size_t count);

struct conversion {
    struct table *table;
    struct routes *routes;
    const struct items *items;
    struct atomic_file *output;
    struct atomic_file *rejects; /* NULL to stop at the first bad row */
    /* Hears why the first rows were rejected, in their order and from one thread at a time. It may
     * be NULL. */
    const struct listener *listener;
    bool marks_rejects;              /* each leaves an empty line in the output */
    progress_display *show_progress; /* or NULL */
    int threads;
    group_watcher *watch;              /* or NULL */
    const struct rehearsal *rehearsal; /* or NULL */
    struct tally tally;
    bool is_cut_short; /* a rehearsal left some lines unread */
};

#endif
