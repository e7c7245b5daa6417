/* Tells whether the points that go through a transformation lie in Brazil. Start from {0}. */
#ifndef SGB_PLUGIN_LOCATOR_H
#define SGB_PLUGIN_LOCATOR_H

#include "host.h"

struct locator {
    PJ *to_degrees; /* from the transformation's source to longitude and latitude; or NULL */
    size_t points_seen;
};

/* `point` is in the transformation's source CRS. Of a long run of points, it tries a sample. */
bool locator_finds_brazil(struct locator *locator, const struct host *host, PJ *transformation,
                          PJ_COORD point);

void locator_free(struct locator *locator, const struct host *host, PJ *transformation);

#endif
