/* The catalogue in words. */
#ifndef SGB_CATALOGUE_DESCRIBE_H
#define SGB_CATALOGUE_DESCRIBE_H

#include "base/text.h"
#include "catalogue/chain.h"

/* "5 m (its basis)", or that none is published. */
void describe_accuracy(struct text *out, const struct transformation *transformation);

/* One line: id, direction, method, source, period of use and accuracy. */
void describe_leg(struct text *out, const struct leg *leg);

/* A page each, for `sgb explain`. */
void describe_system(struct text *out, const struct system *system);
void describe_transformation(struct text *out, const struct transformation *transformation);

#endif
