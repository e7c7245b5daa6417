/* Reading a CRS with PROJ. */
#ifndef SGB_PROJ_CRS_H
#define SGB_PROJ_CRS_H

#include "adapters/proj/libproj.h"
#include "core/naming/definition.h"

/* As naming_port.read_crs. */
bool crs_read(const char *text, struct definition *definition, struct message *error);

/* Adds the code of the CRS's datum, or else its name. */
void crs_add_datum(struct proj_scope *scope, const PJ *crs, struct text *datum);

/* Whether the CRS is geographic, with latitude first and in degrees. */
bool crs_is_latitude_first(struct proj_scope *scope, const PJ *crs);

#endif
