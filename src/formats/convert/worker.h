/* One thread's work on one chunk: lines in, text out. */
#ifndef SGB_CONVERT_WORKER_H
#define SGB_CONVERT_WORKER_H

#include "formats/convert/conversion.h"

enum { GROUP_LINES = 128, GROUP_FIELDS = 4 * MAX_COLUMNS };

struct worker {
    const struct conversion *conversion;
    struct span rest; /* of the chunk */
    size_t line;

    /* What it has made since it was last flushed. `failure` is why it stopped, if it did. */
    struct text out, rejected;
    struct messages rejections;
    struct tally tally;
    struct message failure;
    struct message first_refusal; /* of a rehearsal, which goes on after a bad row */

    size_t rejects_to_name; /* how many more the listener may still want */
    struct message cause;   /* of the row in hand, where no constant says it */
    struct text scratch;
    const struct way *last_way;
    struct line lines[GROUP_LINES];
    struct row rows[GROUP_LINES];
    struct span fields[GROUP_FIELDS];

    /* The points of those lines that are rows. */
    const struct way *ways[GROUP_LINES];
    double xyz[3][GROUP_LINES], sigma[3][GROUP_LINES], velocity[3][GROUP_LINES];
    sgb_status status[GROUP_LINES];
};

/* Converts the next few lines of worker->rest. */
void worker_advance(struct worker *worker);
void worker_free(struct worker *worker);

#endif
