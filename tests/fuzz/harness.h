/* The fuzz targets, which the tests also call. Each aborts on a fault. */
#ifndef SGB_FUZZ_HARNESS_H
#define SGB_FUZZ_HARNESS_H

#include <stddef.h>
#include <stdint.h>

/* The last byte picks the options, and the rest is a file to convert. */
int fuzz_table(const uint8_t *data, size_t size);

/* The bytes make the choices for a file of known points. */
int fuzz_dialects(const uint8_t *data, size_t size);

/* An .xls, or its records alone; or the members of an .xlsx or an .ods, each after a line that has
 * a form feed and its name. */
int fuzz_workbook(const uint8_t *data, size_t size);

/* How many workbooks fuzz_workbook has read, and how many of those it has written again. */
extern struct workbook_counts { size_t read, rewritten; } workbook_counts;

/* What fuzz_dialects has seen so far. */
extern struct dialect_counts { size_t files, refused_files, rows, rejected_rows; } dialect_counts;

#endif
