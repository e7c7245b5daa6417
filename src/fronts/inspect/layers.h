/* Inspecting a file that GDAL reads, or a CRS in a file. */
#ifndef SGB_INSPECT_LAYERS_H
#define SGB_INSPECT_LAYERS_H

#include "fronts/inspect/finding.h"

bool inspect_layers(struct finding *finding, struct message *error);
void inspect_crs_file(struct finding *finding);

#endif
