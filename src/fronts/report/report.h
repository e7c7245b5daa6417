/* Fits and rankings for people to read. */
#ifndef SGB_REPORT_REPORT_H
#define SGB_REPORT_REPORT_H

#include "fronts/report/record.h"

struct report_request {
    bool html; /* one self-contained page, with its record, a map and the coordinates */
    bool portuguese;
    const struct record_of_inputs *inputs; /* for HTML */
};

void report_fit(const sgb_fit *fit, const struct report_request *request, struct text *out);
void report_ranking(const sgb_ranking *ranking, struct text *out);

#endif
