/* What the guard knows about the CRS on one side of a transformation. */
#ifndef SGB_PLUGIN_SIDE_H
#define SGB_PLUGIN_SIDE_H

#include "core/catalogue/datum.h"
#include "host.h"

struct side {
    char datum_name[96];
    const struct system *system; /* when the catalogue has its code or spelling */
    bool registered;             /* PROJ knows the datum */
    struct ellipsoid ellipsoid;
    bool geocentric;
    bool bound, bound_to_zero; /* it has a TOWGS84 or the like, and that shifts nothing */
};

/* False for a CRS that has no geodetic datum. */
bool side_read(struct side *side, const struct host *host, PJ_CONTEXT *context, const PJ *crs);

/* A guarded datum, or an unknown one on SAD69's ellipsoid. */
bool side_is_guarded(const struct side *side);

/* By the catalogue's name of a system. */
bool side_has_ellipsoid_of(const struct side *side, const char *system);

/* For a datum that PROJ has no way to shift, on Hayford's ellipsoid or a Doppler frame's: what it
 * most likely is in Brazil. Much of the world has used those ellipsoids, so it is not guarded. NULL
 * for any other datum. */
const struct system *side_suspected_system(const struct side *side);

/* Whether leaving a point as it is can be right between the two. */
bool sides_share_a_datum(const struct side *a, const struct side *b);

#endif
