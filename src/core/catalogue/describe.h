/* Parts of the catalogue as phrases and messages. */
#ifndef SGB_CATALOGUE_DESCRIBE_H
#define SGB_CATALOGUE_DESCRIBE_H

#include "core/base/messages.h"
#include "core/base/text.h"
#include "core/catalogue/chain.h"

/* Each macro gives a phrase for %p, as PHRASE does. */

/* "5 m (its basis)", or that none is published. */
#define ACCURACY_PHRASE(transformation) accuracy_phrase(&(struct message){0}, transformation)
const struct message *accuracy_phrase(struct message *phrase, const struct transformation *t);

/* Who published it, or for a saved fit how many points it had. */
#define SOURCE_PHRASE(transformation) source_phrase(&(struct message){0}, transformation)
const struct message *source_phrase(struct message *phrase, const struct transformation *t);

#define AREA_PHRASE(area) area_phrase(&(struct message){0}, area)
const struct message *area_phrase(struct message *phrase, struct area area);

/* A leg's id, direction, method and source. In full, also its period of use and its accuracy. */
enum detail { IN_BRIEF, IN_FULL };
#define LEG_PHRASE(leg, detail) leg_phrase(&(struct message){0}, leg, detail)
const struct message *leg_phrase(struct message *phrase, const struct leg *leg, enum detail detail);

/* The leg in full and in English, for the remarks of proj.db. */
void describe_leg(struct text *out, const struct leg *leg);

/* A message for each region of a METHOD_REGIONS transformation. */
void describe_regions(struct messages *out, const struct transformation *whole);

#endif
