/* Stages that hand each point to one operation of PROJ. */
#ifndef SGB_PROJ_POINTWISE_H
#define SGB_PROJ_POINTWISE_H

#include "core/run/stage.h"

/* As run_port.open_projection. */
struct stage *pointwise_projection(const char *steps, bool to_plane, struct message *error);

/* Subtracts the undulation of a vertical grid, given by path or by a name that PROJ resolves.
 * `folder` may be NULL, and must outlive the stage. */
struct stage *pointwise_geoid(const char *grid, const char *folder, struct message *error);

#endif
