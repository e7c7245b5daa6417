/* Common points, checked and brought to geographic coordinates in both systems. */
#ifndef SGB_FIT_NETWORK_H
#define SGB_FIT_NETWORK_H

#include "core/base/text.h"
#include "core/catalogue/catalogue.h"
#include "core/catalogue/fit_format.h"

#include <string.h>

struct station {
    char *id;
    struct geodetic at[2]; /* source and target; a missing height is the other's, or 0 */
    double given[2][3];    /* as they came */
    double plane[2][2];    /* east and north, after network_project */
    double sigma[3];       /* 1 when none were given */
    bool has_height;
    bool is_nowhere; /* a coordinate is no number, or lies outside its system's area */
};

struct network {
    sgb_route *sides[2]; /* each from a system to itself */
    bool named;          /* or else geocentric coordinates in unnamed frames */
    bool weighted;
    bool levelled[2];           /* its heights came through a geoid */
    struct text projections[2]; /* PROJ's steps, after network_project */
    struct station *stations;
    size_t count;
};

struct network_request {
    const char
        *names[2]; /* of the source and the target; both NULL for unnamed geocentric frames */
    const sgb_pair *pairs;
    size_t count;
    /* Those of a route: datum, to-datum, grids and allow-outside. `other_options`, as "a|b", names
     * the rest that are allowed. If geoid and orthometric are among them, they apply too. */
    const char *const *options;
    const char *other_options;
    bool allows_bad_points; /* fewer than half of the points may be nowhere */
};

/* Free it whatever the outcome. */
bool network_open(struct network *network, const struct network_request *request,
                  struct message *error);
void network_free(struct network *network);

/* Gives each station its place on two planes: a system's own, or else the network's UTM zone. */
bool network_project(struct network *network, struct message *error);

/* Refuses two stations with one id or one position. */
bool network_check_duplicates(const struct network *network, struct message *error);

/* Fails with these words, and with a remedy for whichever of the two systems is NULL. */
bool fail_without_systems(const char *from, const char *to, const struct message *words,
                          struct message *error);

/* The last value of an option in a list that may be NULL; NULL when it is absent. */
const char *options_find(const char *const *options, const char *name);

static inline const sgb_end *network_end(const struct network *network, int side) {
    return sgb_route_source(network->sides[side]);
}

static inline bool network_is_local(const struct network *network, int side) {
    return strcmp(network_end(network, side)->name, LOCAL_GRID) == 0;
}

/* A topocentric end is no map: its east and north depend on the height. */
static inline bool network_is_projected(const struct network *network, int side) {
    const sgb_end *end = network_end(network, side);
    return end->kind == SGB_PROJECTED && !end->needs_height;
}

static inline struct ellipsoid network_ellipsoid(const struct network *network, int side) {
    return end_ellipsoid(network_end(network, side));
}

static inline void station_xyz(const struct network *network, size_t index, int side,
                               double xyz[3]) {
    geodetic_to_xyz(network_ellipsoid(network, side), network->stations[index].at[side], xyz);
}

#endif
