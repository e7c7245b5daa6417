/* The routes of one conversion. There are several when rows state their own datum or zone. */
#ifndef SGB_CONVERT_ROUTES_H
#define SGB_CONVERT_ROUTES_H

#include "formats/table/layout.h"

#include <pthread.h>
#include <stdatomic.h>

enum { MAX_WAYS = 256, MAX_DATUM_CELL = 64 };

enum way_use {
    WAY_POINT,  /* the row's point */
    WAY_COPY,   /* a copy of it, of another `kind` perhaps */
    WAY_TO_ZONE /* from the target's angles to `to_zone` */
};

/* What decides a row's route. Start it from zero bytes, as keys are compared whole. */
struct way_key {
    char datum[MAX_DATUM_CELL]; /* the row's cell */
    int zone, to_zone;          /* negative in the south; 0 for none */
    enum way_use use;
    sgb_kind kind;
};

struct way {
    struct way_key key;
    sgb_route *route;       /* NULL when such rows are refused */
    struct message refusal; /* its words follow the text of a cell */
    enum row_remedy remedy;
    bool is_topocentric; /* at either end */
    bool is_overruled;   /* its cell names another datum than --datum */

    struct way *owner; /* of the route: the first way that has it */
    struct text from, to;
    struct text code; /* EPSG's for its target, where cells need one */
    atomic_size_t rows;
};

struct routes_request {
    const char *from, *to;
    const char *const *options; /* for sgb_route_open; they must outlive the routes */
    bool can_follow_rows;       /* by-row and NAME/utm are names */
    const char *datum; /* with no `to`, the points stay in their system, which this may name */
};

struct routes {
    struct routes_request request;
    struct text from, to; /* without the suffix /utm */
    bool datum_by_row, zone_by_row, to_own_zone;
    bool datum_given; /* --datum: what the file says of its datum is set aside */
    bool needs_codes;

    /* The route of every row; or, where rows differ, one that has their target. */
    struct way main;
    sgb_kind source_kind, target_kind;
    struct zone source_zone;

    pthread_mutex_t lock;
    struct way *ways[MAX_WAYS];
    size_t way_count;
    struct way past_the_limit; /* refuses the rows that would need one more */
};

/* Adds the name without a last "/utm", and tells whether it had one. */
bool name_take_utm_suffix(const char *name, struct text *base);

/* Start them from {0}, and close them whatever the outcome. */
bool routes_open(struct routes *routes, const struct routes_request *request,
                 struct message *error);
void routes_close(struct routes *routes);

/* Fills in what the source says about the points: their kind, zone and system. */
void routes_describe_source(const struct routes *routes, struct point_request *request);

/* Refuses a table that lacks a column which the names need. */
bool routes_check_columns(const struct routes *routes, const struct columns *point,
                          struct message *error);

static inline bool routes_vary(const struct routes *routes) {
    return routes->datum_by_row || routes->zone_by_row;
}

static inline int signed_zone(struct zone zone) {
    return zone.south ? -zone.number : zone.number;
}

void way_key_of_row(struct way_key *key, const struct columns *point, struct cells cells,
                    const struct row *row);

/* Never NULL. Any number of threads may ask at once. */
const struct way *routes_find(struct routes *routes, const struct way_key *key);

#endif
