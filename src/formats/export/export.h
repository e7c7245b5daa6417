/* Routes in forms that other software reads. What goes into a file is in English. */
#ifndef SGB_EXPORT_EXPORT_H
#define SGB_EXPORT_EXPORT_H

#include "core/base/messages.h"
#include "core/base/text.h"
#include "core/catalogue/catalogue.h"
#include "core/grid/grid.h"

/* A portable pipeline between the route's two kinds of coordinates, in the order of sgb_kind. */
bool export_pipeline(const sgb_route *route, struct text *out, struct message *error);

/* That pipeline as a coordinate operation in WKT 2 or PROJJSON. `grids` is as for the route. */
bool export_operation(const sgb_route *route, bool json, const char *grids, struct text *out,
                      struct message *error);

/* The source as a PROJ string with +towgs84, and in `notes` how far that departs from the route.
 * The route must allow points outside its area. `datum_option` is the option that chose the
 * target's datum, for a remedy. */
bool export_towgs84(const sgb_route *route, const char *datum_option, struct text *out,
                    struct messages *notes, struct message *error);

/* A shift grid at height 0. The route must allow points outside its area. */
struct sampled {
    const sgb_route *route;
    struct grid grid;            /* its accuracy bands hold -1 where nothing is published */
    struct messages description; /* the route, and the errors of the grid */
};

/* Free it whatever the outcome. */
bool export_sample(struct sampled *sampled, const sgb_route *route, struct message *error);
void sampled_free(struct sampled *sampled);

bool export_ntv2(const struct sampled *sampled, const char *path, struct message *error);
bool export_gtiff(const struct sampled *sampled, const char *path, struct message *error);

/* Runs one geographic point, in degrees, through the route's datum shift. False when it fails. */
bool export_probe(const sgb_route *route, double point[3], double sigma[2]);

/* Where the route applies: its area, within that of its grid. */
struct area export_area(const sgb_route *route);

#endif
