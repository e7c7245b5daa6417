/* All that the module assumes about PROJ's private structures. */
#ifndef SGB_PLUGIN_LAYOUT_H
#define SGB_PLUGIN_LAYOUT_H

#include "host.h"

#include <geodesic.h>

/* One "name" or "name=value" of a definition. */
struct pj_argument {
    struct pj_argument *next;
    char used;
    char text[];
};

typedef PJ_XYZ (*forward_3d)(PJ_LPZ, PJ *);
typedef PJ_LPZ (*inverse_3d)(PJ_XYZ, PJ *);

/* The head of struct PJconsts, the same from PROJ 8.0 to 9.8. */
struct pj_head {
    PJ_CONTEXT *context;
    const char *short_name, *description;
    struct pj_argument *arguments;
    void *unused[6];
    const struct geod_geodesic *geodesic; /* a public structure that holds the ellipsoid */
    void *opaque;                         /* released with free() */
    int inverted;
    void *forward_2d, *inverse_2d;
    forward_3d forward;
    inverse_3d inverse;
    void *forward_4d, *inverse_4d; /* their signature differs between releases */
    PJ *(*destructor)(PJ *, int);
};

static inline struct pj_head *pj_head(PJ *operation) {
    return (struct pj_head *)operation;
}

/* Checks struct pj_head against this libproj, reading before it writes. */
bool layout_verify(const struct host *host, struct message *error);

/* Turns a stock operation into ours. PROJ runs 2D and 4D coordinates through the 3D functions. */
void layout_take_over(PJ *operation, void *opaque, forward_3d forward, inverse_3d inverse);

#endif
