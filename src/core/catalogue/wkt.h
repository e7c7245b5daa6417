/* Writing systems as WKT 2, so that they can be used without a patched proj.db. */
#ifndef SGB_CATALOGUE_WKT_H
#define SGB_CATALOGUE_WKT_H

#include "core/base/text.h"
#include "core/catalogue/catalogue.h"

void wkt_string(struct text *out, const char *string);

/* One of the system's three CRSs, under its title unless `name` is given. */
void wkt_geodetic(struct text *out, const struct system *system, enum form form, const char *name);
void wkt_utm(struct text *out, const struct system *system, int zone, bool south);

/* A projected CRS in WKT 2, moved onto another system under another name. */
void wkt_rebase(struct text *out, const char *projected, const struct system *system,
                const char *name);

/* Just past the bracket that closes the first node of the text; NULL when none does. */
const char *wkt_node_end(const char *node);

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
/* As a CRS derived from SIRGAS2000 by that chain. PROJ then reaches from it whatever it reaches
 * from SIRGAS2000, which it does not from a BOUNDCRS.
 *
 * `for_gdal` changes a UTM zone in two ways. It gets a third axis, or GDAL would rewrite it in a
 * WKT 1 that mangles the chain. And it has no name, which PROJ would spend 0.4 s looking for. */
void doppler_derived_wkt(struct text *out, const struct doppler_crs *crs, bool for_gdal);

#endif
