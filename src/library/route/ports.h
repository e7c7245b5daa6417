/* The core's ports, as this system serves them: with files, PROJ, libtiff and Jansson. */
#ifndef SGB_ROUTE_PORTS_H
#define SGB_ROUTE_PORTS_H

#include "core/run/stage.h"

extern const struct plan_port system_plan_port;
extern const struct run_port system_run_port;

#endif
