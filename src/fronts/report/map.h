/* The map of residual vectors, as SVG: in the target's projection, or else on a plate carrée that
 * is true to scale at the middle latitude. */
#ifndef SGB_REPORT_MAP_H
#define SGB_REPORT_MAP_H

#include "fronts/report/page.h"

void add_map(struct page *page, const sgb_fit *fit);

#endif
