/* Setting up a QGIS user profile: our systems as user CRSs, and the plugin in qgis/. */
#ifndef SGB_CLIENTS_QGIS_H
#define SGB_CLIENTS_QGIS_H

#include "core/base/message.h"

/* `profile` is the profile's folder. Both may be repeated. */
bool qgis_install(const char *profile, struct message *error);
bool qgis_remove(const char *profile, struct message *error);

#endif
