/* Fits and rankings for people to read, in the user's language. */
#ifndef SGB_REPORT_REPORT_H
#define SGB_REPORT_REPORT_H

#include "fronts/report/record.h"

void report_fit_as_text(const sgb_fit *fit, struct text *out);
/* One self-contained page, which adds the fit's record, its warnings, a map and the coordinates. */
void report_fit_as_html(const sgb_fit *fit, const struct record_of_inputs *inputs,
                        struct text *out);
void report_ranking(const sgb_ranking *ranking, struct text *out);

#endif
