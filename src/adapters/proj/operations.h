/* Legs that run operations of proj.db. */
#ifndef SGB_PROJ_OPERATIONS_H
#define SGB_PROJ_OPERATIONS_H

#include "core/run/stage.h"

/* As run_port.open_operations. With allow-outside, areas of use choose between operations but
 * refuse nothing. */
struct stage *operations_open(const struct leg *leg, const struct route_options *options,
                              double epoch, struct message *error);

#endif
