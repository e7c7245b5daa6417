/* What an archivist needs to know of one file before converting it. */
#ifndef SGB_INSPECT_FINDING_H
#define SGB_INSPECT_FINDING_H

#include "core/base/text.h"

struct finding {
    const char *path;
    bool follows_references;
    struct text format;
    struct text systems, problems; /* lines, each once */
    const char *datum;             /* the catalogue's name; NULL when it is unknown, or not one */
    size_t pieces;                 /* layers, rasters or sheets */
    bool has_area;
    sgb_area area;
    double gdal_miss; /* the largest, in metres; NaN when it is not known */

    /* The command: options with a space before each. It is not needed until one piece needs it. */
    struct text from, to;
    const char *extension;
    bool needs_converting;
};

struct finding finding_begin(const char *path);
void finding_free(struct finding *finding);

/* Adds a line, unless the text has it. */
void add_line_once(struct text *lines, const char *format, ...) PRINTF_LIKE(2, 3);

/* Counts one more piece, which is on that datum. */
void finding_add_piece(struct finding *finding, const char *datum);
void finding_add_place(struct finding *finding, double lat, double lon);

/* Sets `to`: SIRGAS2000, in the projection of `source`, which may be NULL. */
void finding_choose_target(struct finding *finding, const sgb_end *source);

/* Adds the command that converts it, or nothing. */
void finding_add_command(const struct finding *finding, struct text *out);

#endif
