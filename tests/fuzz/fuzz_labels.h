/* The scanner for GeoJSON's members "crs", and the reader of a provenance sidecar. */
#ifndef SGB_FUZZ_LABELS_H
#define SGB_FUZZ_LABELS_H

#include <stddef.h>
#include <stdint.h>

/* Aborts when a rule is broken. */
int fuzz_labels(const uint8_t *data, size_t size);
/* The same. Returns how many members it found. */
int fuzz_labels_count(const uint8_t *data, size_t size);

#endif
