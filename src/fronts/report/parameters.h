/* What a fit estimated, and the equations that use it. */
#ifndef SGB_REPORT_PARAMETERS_H
#define SGB_REPORT_PARAMETERS_H

#include "fronts/report/page.h"

void add_parameters(struct page *page, const sgb_fit *fit);
void add_equations(struct page *page, const sgb_fit *fit);

#endif
