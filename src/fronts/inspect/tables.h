/* Inspecting a text table or a workbook, by what its first rows and their labels say. */
#ifndef SGB_INSPECT_TABLES_H
#define SGB_INSPECT_TABLES_H

#include "fronts/inspect/finding.h"

/* A file with no table of points gets no piece. */
bool inspect_tables(struct finding *finding, struct message *error);

#endif
