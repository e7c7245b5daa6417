/* All that a file says about the system of its coordinates. Nothing here needs GDAL. */
#ifndef SGB_GIS_LABELS_H
#define SGB_GIS_LABELS_H

#include "core/base/messages.h"
#include "formats/convert/provenance.h"

#include <limits.h>

enum statement {
    STATES_ALL,        /* a datum and a projection */
    STATES_DATUM,      /* its CRS is that datum in degrees, which the numbers need not be */
    STATES_PROJECTION, /* the datum in its CRS is a default of GDAL's, and means nothing */
    STATES_NOTHING,    /* it is there, but cannot be understood */
    STATES_BY_DEFAULT  /* the format's rule for a file that says nothing */
};

struct crs_label {
    enum statement kind;
    const char *origin;  /* as N_("its .prj") */
    struct text crs;     /* for sgb_route_open */
    bool is_of_features; /* some features have it, and others may have another */
    struct text words;   /* the part that is not understood, as the file has it */
    int read_failure;    /* the errno of a sidecar that cannot be read; or 0 */
};

/* Past that many, one more changes nothing. */
enum { MOST_LABELS = 12 };

/* Start from {0}. The label that counts most comes first. */
struct labels {
    struct crs_label list[MOST_LABELS];
    size_t count;
    bool has_a_prj;         /* of its own, beside it */
    double epoch;           /* of the coordinates; 0 for none */
    struct provenance made; /* empty unless the file is a result of sgb */
    bool has_changed;       /* since its sidecar was written, so that it may be other data now */
    struct messages remarks;
};

/* `crs` or `words` may be NULL. The same label is kept once. */
void labels_add(struct labels *labels, enum statement kind, const char *origin, const char *crs,
                const char *words);
void labels_free(struct labels *labels);

/* Adds the line of a provenance sidecar by which a change to the file at `path` is told. */
void labels_add_fingerprint(const char *path, struct text *lines);

/* Reads the provenance in the sidecar of a result of sgb, if `path` has one. */
bool labels_read_provenance(struct labels *labels, const char *path, struct message *error);
/* For a format that holds no CRS: the target of its provenance, where that can be told. */
void labels_add_provenance(struct labels *labels);

enum prj_claim {
    PRJ_IF_UNSHARED, /* the file has a CRS, so a .prj that another could own is that one's */
    PRJ_UNLESS_A_SHAPEFILES, /* a table is often that Shapefile's attributes, in any system */
    PRJ_ALWAYS
};

/* Adds the .prj and the .qpj beside `path`. */
void labels_add_beside(struct labels *labels, const char *path, enum prj_claim claim);
const char *labels_origin_of(const char *prj);
/* Adds one of them, whose first bytes are `head`. `crs` is its path or its content. */
void labels_add_prj(struct labels *labels, const char *origin, const char *head, const char *crs);

#endif
