/* The catalogue as the QGIS plugin reads it: see qgis/proj_sgb/catalogue.py. */
#ifndef SGB_CLIENTS_QGIS_CATALOGUE_H
#define SGB_CLIENTS_QGIS_CATALOGUE_H

#include "core/base/text.h"

void qgis_add_catalogue(struct text *json);

#endif
