/* Finding and reading shift grids and geoids. */
#ifndef SGB_STORED_GRID_FILES_H
#define SGB_STORED_GRID_FILES_H

#include "adapters/system/file.h"
#include "core/run/stage.h"

/* PROJ-data's file or IBGE's own: in `folder`, if that is not NULL, and then where PROJ looks. */
bool grid_file_find(const struct transformation *wanted, const char *folder, char path[PATH_MAX]);

/* As run_port.load_grid and run_port.open_geoid. */
bool grid_file_load(const struct transformation *wanted, const struct route_options *options,
                    struct grid *grid, struct message *error);
struct stage *geoid_file_open(const struct route_options *options, struct message *error);

#endif
