/* Streaming a table through a route. Threads take chunks in turn and write them in order, so the
 * output is the same for any number of them. */
#ifndef SGB_CONVERT_CONVERT_H
#define SGB_CONVERT_CONVERT_H

#include "adapter/file.h"
#include "convert/writer.h"

enum { MAX_THREADS = 8 };

struct tally {
    size_t rows, bad_rows;
    size_t commented_rows; /* comments that look like rows */
    size_t far_from_zone;  /* results that lie well outside their UTM zone */
};

struct conversion {
    struct table *table;
    const sgb_route *route;
    const struct writer *writer;
    struct atomic_file *output;
    struct atomic_file *rejects; /* NULL to stop at the first bad row */
    struct atomic_file *notes; /* takes the line and cause of each rejected row, and the progress */
    bool show_progress;
    int threads;
    struct tally tally;
};

/* Does not commit the files. */
bool convert(struct conversion *conversion, sgb_error *error);

#endif
