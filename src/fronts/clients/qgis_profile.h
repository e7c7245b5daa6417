/* Where a QGIS profile is. */
#ifndef SGB_CLIENTS_QGIS_PROFILE_H
#define SGB_CLIENTS_QGIS_PROFILE_H

#include <limits.h>
#include <stdbool.h>

/* `name` is a profile's or a folder's; or NULL for the one that QGIS would start with. */
bool qgis_find_profile(const char *name, char profile[PATH_MAX]);

#endif
