/* What the rest of the product uses in the place of those functions of sgb.h that give English. */
#ifndef SGB_ROUTE_ROUTE_H
#define SGB_ROUTE_ROUTE_H

#include "core/base/messages.h"
#include "core/base/text.h"

/* As sgb_route_open and sgb_route_helmert. */
sgb_route *route_open(const char *from, const char *to, const char *const *options,
                      struct message *error);
bool route_helmert(const sgb_route *route, double values[7], struct message *error);

/* As SGB_TEXT_ROUTE, SGB_TEXT_POINTS and SGB_TEXT_CHOICES. */
void route_describe(const sgb_route *route, struct messages *out);
void route_describe_points(const sgb_route *route, struct messages *out);
void route_describe_choices(const sgb_route *route, struct messages *out);
/* As route_describe, without each leg's period and the basis of its accuracy. */
void route_summarise(const sgb_route *route, struct messages *out);

/* As SGB_TEXT_PIPELINE. */
bool route_pipeline(const sgb_route *route, struct text *out, struct message *error);

/* Adds the sentences of sgb_route_advise, with their remedies. False when memory ran out. */
bool route_advise(const sgb_route *route, const double point[3], struct message *advice);

#endif
