/* Naming a system: from what the user wrote to one end of a route. */
#ifndef SGB_NAMING_ENDPOINT_H
#define SGB_NAMING_ENDPOINT_H

#include "core/naming/projection.h"
#include "core/naming/recognise.h"

struct endpoint_request {
    const char *name;
    const char *datum;            /* the system to put it on, whatever it says; or NULL */
    const char *role;             /* SOURCE_ROLE or TARGET_ROLE */
    const char *name_flag, *flag; /* the options that give `name` and `datum` */
};

/* It points into itself, so it stays where it was opened. */
struct endpoint {
    const struct system *system; /* of the catalogue, or else &own */
    sgb_kind kind;
    struct projection projection;
    bool own_projection;     /* it is the definition's, and not a zone given by name */
    double meridian;         /* its longitudes count from this one, in degrees east of Greenwich */
    struct text label;       /* in English, for files */
    struct messages notes;   /* what was recognised and why, and any warning */
    const char *role, *flag; /* as in its request */

    /* When it was given as a CRS. */
    struct definition definition;
    struct recognition recognition;
    struct system own; /* for a datum outside the catalogue, or one with a shift of its own */
};

/* Free it whatever the outcome. */
bool endpoint_open(struct endpoint *endpoint, const struct endpoint_request *request,
                   const struct naming_port *port, struct message *error);
/* Whether any of its texts is incomplete. */
bool endpoint_lacked_memory(const struct endpoint *endpoint);
void endpoint_free(struct endpoint *endpoint);

/* For %p: its label in any language. */
#define LABEL_PHRASE(endpoint) label_phrase(&(struct message){0}, endpoint)
const struct message *label_phrase(struct message *phrase, const struct endpoint *endpoint);

/* Puts the end on another system, with the same projection. */
void endpoint_move_to(struct endpoint *endpoint, const struct system *system);

static inline bool endpoint_is_catalogued(const struct endpoint *endpoint) {
    return !endpoint->system->foreign;
}

/* Whether its other two coordinates depend on the height. */
static inline bool endpoint_needs_height(const struct endpoint *endpoint) {
    return endpoint->kind == SGB_GEOCENTRIC ||
           endpoint->projection.method == PROJECTION_TOPOCENTRIC;
}

/* The end in WKT 2, with axes in the order of its sgb_kind. */
void endpoint_wkt(const struct endpoint *endpoint, struct text *out);

#endif
