/* Gives each libproj a patched copy of the very proj.db that it opens. */
#ifndef SGB_PLUGIN_DATABASE_H
#define SGB_PLUGIN_DATABASE_H

#include "host.h"

/* Call it once, before the library is used. It does nothing outside `sgb run`. */
void database_intercept(const struct host *host);

#endif
