/* A finding as text for people, or as JSON. */
#ifndef SGB_INSPECT_SHOW_H
#define SGB_INSPECT_SHOW_H

#include "fronts/inspect/finding.h"

void finding_show(const struct finding *finding, struct text *out);
/* One object, with no line end. */
void finding_show_json(const struct finding *finding, struct text *out);

#endif
