/* The fuzz target for grids, which the tests also call. It aborts on a fault. */
#ifndef SGB_FUZZ_FUZZ_GRID_H
#define SGB_FUZZ_FUZZ_GRID_H

#include <stddef.h>
#include <stdint.h>

/* The bytes are a file: NTv2, a geoid as text, or a GeoTIFF. */
int fuzz_grid(const uint8_t *data, size_t size);

/* The same. Returns 1 when the file is read as a grid, and otherwise 0. */
int fuzz_grid_is_read(const uint8_t *data, size_t size);

#endif
