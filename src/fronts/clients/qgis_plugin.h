/* The files of the QGIS plugin, in a zip or in a folder. */
#ifndef SGB_CLIENTS_QGIS_PLUGIN_H
#define SGB_CLIENTS_QGIS_PLUGIN_H

#include "core/base/message.h"

#define QGIS_PLUGIN_NAME "proj_sgb"

/* What QGIS's plugin repository asks of whoever publishes it. Each may be NULL. */
struct qgis_publisher {
    const char *email, *repository;
};

bool qgis_plugin_pack(const char *path, const struct qgis_publisher *publisher,
                      struct message *error);
bool qgis_plugin_unpack(const char *folder, struct message *error);

#endif
