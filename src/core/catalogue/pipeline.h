/* Writing chains as PROJ pipelines. */
#ifndef SGB_CATALOGUE_PIPELINE_H
#define SGB_CATALOGUE_PIPELINE_H

#include "core/base/text.h"
#include "core/catalogue/chain.h"

/* Native pipelines name the module's two operations; portable ones use stock steps alone. */
enum flavour { FLAVOUR_PORTABLE, FLAVOUR_NATIVE };

static inline const char *flavour_name(enum flavour flavour) {
    return flavour == FLAVOUR_NATIVE ? "native" : "portable";
}

/* Between steps, coordinates are either geocentric, or longitude and latitude in radians. */
struct pipeline {
    struct text *out;
    enum flavour flavour;
    bool geocentric;
};

/* Each converts the coordinates, which are on `ellipsoid`, unless they are in that form already. */
void pipeline_need_geocentric(struct pipeline *pipeline, struct ellipsoid ellipsoid);
void pipeline_need_radians(struct pipeline *pipeline, struct ellipsoid ellipsoid);

/* Steps between the radians and latitude, longitude in degrees. */
void pipeline_from_degrees(struct pipeline *pipeline);
void pipeline_to_degrees(struct pipeline *pipeline, struct ellipsoid ellipsoid);

void pipeline_affine(struct pipeline *pipeline, const struct affine *map);

void pipeline_plane(struct text *out, const struct plane_map *map);

/* The steps before and after a formula whose change of height does not count. */
void pipeline_save_height(struct pipeline *pipeline, enum height_rule rule,
                          struct ellipsoid ellipsoid);
void pipeline_restore_height(struct pipeline *pipeline, enum height_rule rule,
                             struct ellipsoid ellipsoid);

/* The steps of a leg of any method but METHOD_PROJ and METHOD_REGIONS. A grid leg leaves the height
 * alone. */
void pipeline_leg(struct pipeline *pipeline, const struct leg *leg, double epoch);

/* A whole pipeline between two CRSs, for a chain of at least one leg. When either is 2D, the
 * height comes out as it went in. */
void pipeline_of_chain(struct text *out, const struct chain *chain, enum form from, enum form to,
                       enum flavour flavour);

/* The start of a portable pipeline from the coordinates of an end, and its last steps to them. */
struct pipeline pipeline_begin(const sgb_end *end, struct text *out);
void pipeline_finish(const sgb_end *end, struct pipeline *pipeline);

/* A step that adds to the longitude, if `degrees` is not 0. */
void pipeline_turn(struct pipeline *pipeline, struct ellipsoid ellipsoid, double degrees);

/* The steps of a pipeline that PROJ wrote, or its one operation as a step. */
void pipeline_add_steps(struct text *out, const char *definition);

/* Adds steps backwards, each inverted. */
void pipeline_add_inverted(struct text *out, const char *steps);

/* The step from radians to a UTM zone. */
void pipeline_utm(struct text *out, struct ellipsoid ellipsoid, int zone, bool south);

/* " +a=... +rf=..." */
void pipeline_ellipsoid(struct text *out, struct ellipsoid ellipsoid);

#endif
