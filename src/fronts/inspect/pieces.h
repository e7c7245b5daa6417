/* The finding for a file of layers or a raster, from its rehearsal; and that for a CRS in a file.
 */
#ifndef SGB_INSPECT_PIECES_H
#define SGB_INSPECT_PIECES_H

#include "fronts/inspect/trial.h"

void inspect_pieces(struct finding *finding, rehearser *rehearse);
void inspect_crs_file(struct finding *finding);

#endif
