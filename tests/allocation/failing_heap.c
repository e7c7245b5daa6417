#include "failing_heap.h"

#include <errno.h>
#include <stdarg.h>
#include <stdatomic.h>

static atomic_size_t allocations;
static size_t failing; /* the number of the allocation that fails; or 0 */

size_t heap_count(void) {
    return allocations;
}

void heap_fail_after(size_t successes) {
    failing = allocations + successes + 1;
}

bool heap_restore(void) {
    const bool has_failed = allocations >= failing;
    failing = 0;
    return has_failed;
}

static bool fails_now(void) {
    const size_t number = ++allocations;
    if (number == failing)
        errno = ENOMEM;
    return number == failing;
}

/* The linker fixes these names. */
// NOLINTBEGIN(bugprone-reserved-identifier,bugprone-macro-parentheses,cert-dcl37-c,cert-dcl51-cpp)
#define WRAP(type, name, parameters, arguments, failure)                                           \
    type __real_##name parameters;                                                                 \
    type __wrap_##name parameters {                                                                \
        return fails_now() ? failure : __real_##name arguments;                                    \
    }

WRAP(void *, malloc, (size_t size), (size), NULL)
WRAP(void *, calloc, (size_t count, size_t size), (count, size), NULL)
WRAP(void *, realloc, (void *old, size_t size), (old, size), NULL)
WRAP(void *, reallocarray, (void *old, size_t count, size_t size), (old, count, size), NULL)
WRAP(char *, strdup, (const char *text), (text), NULL)
WRAP(char *, strndup, (const char *text, size_t size), (text, size), NULL)
WRAP(int, vasprintf, (char **out, const char *format, va_list list), (out, format, list), -1)
// NOLINTEND(bugprone-reserved-identifier,bugprone-macro-parentheses,cert-dcl37-c,cert-dcl51-cpp)
