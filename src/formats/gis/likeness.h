/* Whether two systems are one. Nothing here needs GDAL. */
#ifndef SGB_GIS_LIKENESS_H
#define SGB_GIS_LIKENESS_H

#include "core/base/text.h"

/* A route from a system to itself, to look at. `datum` may be NULL. */
sgb_route *likeness_open(const char *name, const char *datum, struct message *error);

bool have_one_projection(const sgb_route *a, const sgb_route *b);
bool have_one_datum(const sgb_end *a, const sgb_end *b);

/* Whether `closer` names the datum of `stated`, an adjustment of it, or the datum that it leaves
 * open. `crs` is the text that `stated` was opened from. */
bool may_stand_for(const sgb_end *closer, const sgb_end *stated, const char *crs);

/* Whether a file that says `crs` is read as `end`. If not, `read_as` gets the route from it to
 * `end`, or NULL, for the caller to close. */
bool reads_back_as(const char *crs, const sgb_end *end, sgb_route **read_as);

/* Adds the end in Esri's form, which most programs read; or in WKT 2, where that form would change
 * its meaning. */
void likeness_add_prj(const sgb_end *end, struct text *prj);

#endif
