/* Getting the module's operations into each libproj. */
#ifndef SGB_PLUGIN_REGISTRY_H
#define SGB_PLUGIN_REGISTRY_H

#include "host.h"

/* Whether this libproj runs the module's operations. If not, the first call prints why. */
bool registry_serves(const struct host *host);

#endif
