/* The module's operations in a libproj that binds its own symbols, as Ubuntu's does. */
#ifndef SGB_PLUGIN_GRAFT_H
#define SGB_PLUGIN_GRAFT_H

#include "host.h"

/* Call it once, before the library is used. `may_operate` is asked before one of our operations is
 * built. */
void graft_operations(const struct host *host, bool (*may_operate)(const struct host *));

bool graft_has_taken(const struct host *host);

#endif
