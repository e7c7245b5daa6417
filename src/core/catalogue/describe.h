/* The catalogue in words. */
#ifndef SGB_CATALOGUE_DESCRIBE_H
#define SGB_CATALOGUE_DESCRIBE_H

#include "core/base/text.h"
#include "core/catalogue/chain.h"

/* "5 m (its basis)", or that none is published. */
void describe_accuracy(struct text *out, const struct transformation *transformation);

/* One line: id, direction, method, source, period of use and accuracy. */
void describe_leg(struct text *out, const struct leg *leg);

void describe_area(struct text *out, struct area area);
/* A line for each region of a METHOD_REGIONS transformation. */
void describe_regions(struct text *out, const struct transformation *whole);

/* A page each, for `sgb explain`. */
void describe_system(struct text *out, const struct system *system);
void describe_transformation(struct text *out, const struct transformation *transformation);

#endif
