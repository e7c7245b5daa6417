/* A run of bytes in someone else's buffer. */
#ifndef SGB_BASE_SPAN_H
#define SGB_BASE_SPAN_H

#include <stddef.h>
#include <string.h>

/* For the loops over every row, where a value on its way must stay in registers. */
#define ALWAYS_INLINE static inline __attribute__((always_inline))

struct span {
    const char *start, *end;
};

static inline struct span span_of(const char *string) {
    return (struct span){string, string + strlen(string)};
}

static inline size_t span_length(struct span span) {
    return (size_t)(span.end - span.start);
}

#endif
