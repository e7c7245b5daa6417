/* The finding for a text table or the sheets of a workbook, from their rehearsals. */
#ifndef SGB_INSPECT_SHEETS_H
#define SGB_INSPECT_SHEETS_H

#include "fronts/inspect/trial.h"

/* A file with no table of points gets no piece. */
void inspect_sheets(struct finding *finding, rehearser *rehearse);

#endif
