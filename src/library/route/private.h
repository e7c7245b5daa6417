/* The inside of an sgb_route, for the files of this folder alone. */
#ifndef SGB_ROUTE_PRIVATE_H
#define SGB_ROUTE_PRIVATE_H

#include "core/describe/describe.h"

#include <pthread.h>

enum { MAX_ALTERNATIVES = 48 };

/* Looked up when advice first needs them. */
struct alternatives {
    pthread_mutex_t lock;
    bool known;
    size_t count;
    struct alternative list[MAX_ALTERNATIVES];
};

struct sgb_route {
    struct plan plan;
    struct program program;

    /* What sgb.h shows of the plan. */
    sgb_end ends[2];
    struct text wkt[2], geographic_wkt[2];
    sgb_leg legs[CHAIN_MAX_LEGS];
    sgb_area area;

    struct alternatives *alternatives;
};

/* NULL on failure. */
sgb_route *route_of_request(const struct plan_request *request, struct message *error);

#endif
