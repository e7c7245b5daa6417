/* Filling in an sgb_error. */
#ifndef SGB_BASE_ERROR_H
#define SGB_BASE_ERROR_H

#include "sgb.h"

#include <stdbool.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))

/* The arguments may point into error->message, so a caller can wrap an earlier cause. */
void error_set(sgb_error *error, sgb_status status, const char *format, ...) PRINTF_LIKE(3, 4);

/* Records the failure and is false: `return FAIL(...)`. */
#define FAIL(...) (error_set(__VA_ARGS__), false)
#define FAIL_MEMORY(error) (error_set_memory(error), false)
/* It also tells core/base/memory.h, since a caller may take the failure for an answer and go on. */
void error_set_memory(sgb_error *error);

#endif
