/* Writing systems as WKT 2, so that they can be used without a patched proj.db. */
#ifndef SGB_CATALOGUE_WKT_H
#define SGB_CATALOGUE_WKT_H

#include "base/text.h"
#include "catalogue/catalogue.h"

void wkt_string(struct text *out, const char *string);

/* One of the system's three CRSs, under its title unless `name` is given. */
void wkt_geodetic(struct text *out, const struct system *system, enum form form, const char *name);
void wkt_utm(struct text *out, const struct system *system, int zone, bool south);

/* The CRSs of the Doppler frames: for each, the 2D one (zone 0) and every UTM zone. */
struct doppler_crs {
    const struct system *system;
    int zone;
    bool south;
};

/* Steps from {0} through them all; false after the last. */
bool doppler_next(struct doppler_crs *crs);
void doppler_name(struct text *out, const struct doppler_crs *crs);
/* As a BOUNDCRS that carries the default chain to SIRGAS2000, so stock PROJ shifts it. */
void doppler_bound_wkt(struct text *out, const struct doppler_crs *crs);

#endif
