/* Fits and rankings for people to read. */
#ifndef SGB_REPORT_REPORT_H
#define SGB_REPORT_REPORT_H

#include "base/text.h"

/* The HTML is one self-contained page, with a map. */
void report_fit(const sgb_fit *fit, bool html, struct text *out);
void report_ranking(const sgb_ranking *ranking, struct text *out);

/* The map of residual vectors, as SVG. */
void report_map(const sgb_fit *fit, struct text *out);

#endif
