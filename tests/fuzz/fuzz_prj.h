/* The fuzz target for the text of a CRS, which the tests also call. It aborts on a fault. */
#ifndef SGB_FUZZ_FUZZ_PRJ_H
#define SGB_FUZZ_FUZZ_PRJ_H

#include <stddef.h>
#include <stdint.h>

/* The bytes are a .prj. PROJ is slow to start, so at most one input in 128 goes through it. */
int fuzz_prj(const uint8_t *data, size_t size);

/* The same, always with PROJ. Returns 1 when a route opens from that CRS, and otherwise 0. */
int fuzz_prj_with_proj(const uint8_t *data, size_t size);

#endif
