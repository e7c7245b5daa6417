/* GDAL's way to the disk and to the network, replaced by one that obeys formats/gis/fence.h. Every
 * driver passes through it, so no format needs rules of its own. */
#ifndef SGB_GIS_FILE_SYSTEM_H
#define SGB_GIS_FILE_SYSTEM_H

#include "core/base/message.h"

/* Before anything else of GDAL's. */
void file_system_prepare(void);
/* Once the drivers are registered. Fails with a GDAL that does not take it. */
bool file_system_install(struct message *error);

/* Whether GDAL would take the name for something on a network. */
bool is_an_address(const char *name);

#endif
