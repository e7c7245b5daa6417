/* What an archivist needs to know of one file before converting it. */
#ifndef SGB_INSPECT_FINDING_H
#define SGB_INSPECT_FINDING_H

#include "fronts/inspect/suggestion.h"

/* Start from {0}. */
struct bounds {
    bool is_known;
    sgb_area area;
};

void bounds_add_place(struct bounds *bounds, double lat, double lon);

struct finding {
    const char *path;
    struct message format;    /* a phrase; empty when it is not known */
    struct text systems;      /* items, each once */
    struct messages problems; /* warnings and errors */
    const char *datum;        /* the catalogue's name; NULL when it is unknown, or not one */
    size_t pieces;            /* layers, rasters or sheets */
    bool is_unreadable;       /* so it may hold pieces that were not met */
    struct bounds bounds;
    double gdal_miss; /* the largest, in metres; NaN when it is not known */

    struct suggestion command;
    bool needs_converting; /* some piece is not known to be on SIRGAS2000 */
};

void finding_begin(struct finding *finding, const char *path);
/* After the last piece. */
void finding_end(struct finding *finding);
void finding_free(struct finding *finding);

/* Counts one more piece, which is on that datum. */
void finding_add_piece(struct finding *finding, const char *datum);
/* Each adds only what is new. A note, or information, is no problem. */
void finding_add_system(struct finding *finding, const char *label);
void finding_add_problem(struct finding *finding, const struct message *problem);
/* It makes the message. Write its code and format inside CODED. */
void finding_warn(struct finding *finding, const char *code, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* Whether some problem is the machine's, and not the file's. */
bool finding_has_failed(const struct finding *finding);

#endif
