/* A rehearsal is a conversion that writes nothing, and shows its caller what it meets. It uses the
 * output's name only to choose a format. It reads on past the first refusal where it can, and then
 * fails with that refusal. */
#ifndef SGB_CONVERT_REHEARSAL_H
#define SGB_CONVERT_REHEARSAL_H

#include "core/base/message.h"

/* A table's rehearsal ends with the chunk of text that holds this line. */
enum { LINES_REHEARSED = 2000 };

struct book;
struct layout;
struct piece;
struct workbook;
struct worker;

/* A function that returns false stops the rehearsal, which then fails with an empty message. */
struct rehearsal {
    void *data;

    /* The file's labels have been weighed, and the route is about to open. `crs` is the source, as
     * for sgb_route_open. It is NULL when the labels give none, and `refusal` then says why. */
    bool (*meet_source)(void *data, const char *crs, const struct message *refusal);

    /* Layers and rasters. `driver` is GDAL's name for the input's format. */
    bool (*meet_dataset)(void *data, const char *driver, bool is_raster);
    void (*meet_piece)(void *data, const struct piece *piece);

    /* Tables and workbooks. meet_lines is as a group_watcher of conversion.h. */
    bool (*meet_book)(void *data, const struct book *book);
    void (*meet_table)(void *data, const struct layout *layout, const struct workbook *workbook);
    void (*meet_lines)(void *data, const struct worker *worker, size_t count);

    /* Where a workbook waits between rehearsals of one file, so that it is not read again. The
     * caller starts it from {0}, and closes it. */
    struct workbook *kept_workbook;
    bool leaves_cells;  /* results are not put into the workbook's cells, even in memory */
    bool has_stand_ins; /* --from is only a guess, so no remedy may repeat it */
};

/* False: `return rehearsal_stop(error)`. */
static inline bool rehearsal_stop(struct message *error) {
    if (error)
        *error = (struct message){0};
    return false;
}

#endif
