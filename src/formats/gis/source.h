/* The system that a file is converted from: its labels, weighed against each other and against
 * --from and --datum. Nothing here needs GDAL. */
#ifndef SGB_GIS_SOURCE_H
#define SGB_GIS_SOURCE_H

#include "formats/gis/labels.h"

/* Start from {0}. */
struct source_system {
    const char *name;        /* for sgb_route_open; it lives as long as the labels and `from` do */
    const char *datum;       /* for its option datum=, or NULL */
    struct messages remarks; /* free them whatever the outcome */
};

struct claims {
    const char *from, *datum; /* each may be NULL */
    bool is_a_table;          /* whose columns need not be in the projection of its .prj */
};

/* Refuses a result of sgb that comes back, labels that disagree, and a datum that none states. */
bool source_settle(struct source_system *source, const struct labels *labels,
                   const struct claims *claims, struct message *error);

#endif
