/* Describing a route: as messages, as a pipeline and as seven parameters. */
#ifndef SGB_DESCRIBE_DESCRIBE_H
#define SGB_DESCRIBE_DESCRIBE_H

#include "core/catalogue/describe.h"
#include "core/run/program.h"

/* What was recognised, the legs, their sources and accuracy, and what the user should know. */
void describe_route(const struct plan *plan, enum detail detail, struct messages *out);

/* What the points have met so far. */
void describe_points(const struct program *program, struct messages *out);

/* The operations of each leg that is chosen by point, with their areas. */
void describe_choices(const struct program *program, struct messages *out);

/* Portable, between the ends' coordinates in the order of sgb_kind. */
bool describe_pipeline(const struct program *program, const sgb_end *source, const sgb_end *target,
                       struct text *out, struct message *error);

bool describe_helmert(const struct plan *plan, struct helmert *set, struct message *error);

/* An operation of proj.db from an old datum to WGS 84 that needs no grid. */
struct alternative {
    char code[24], place[120];
    struct area area;
    double accuracy; /* NaN where it has none */
};

/* The end whose datum has alternatives worth listing, or NULL. */
const struct endpoint *advice_old_end(const struct plan *plan);

/* Adds sentences on a point, in the source's coordinates, that lies outside an area or a grid. */
void advise_on_point(const struct program *program, const double point[3],
                     const struct alternative *alternatives, size_t count, struct message *advice);

#endif
