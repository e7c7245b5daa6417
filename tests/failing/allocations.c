/* Linked into a copy of the command, where it stands between our own code and the allocator.
 * SGB_FAIL_ALLOCATION=N fails the Nth call. SGB_COUNT_ALLOCATIONS=FILE gets their number. */
#include <errno.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static atomic_long calls;

static bool fails(void) {
    const char *wanted = getenv("SGB_FAIL_ALLOCATION");
    const long number = ++calls;
    if (!wanted || strtol(wanted, NULL, 10) != number)
        return false;
    errno = ENOMEM;
    return true;
}

__attribute__((destructor)) static void tell_count(void) {
    const char *path = getenv("SGB_COUNT_ALLOCATIONS");
    FILE *file = path ? fopen(path, "we") : NULL;
    if (!file)
        return;
    fprintf(file, "%ld\n", (long)calls);
    fclose(file);
}

// NOLINTBEGIN(bugprone-reserved-identifier,bugprone-macro-parentheses): the linker's own names
#define WRAP(type, failure, name, parameters, arguments)                                           \
    type __real_##name parameters;                                                                 \
    type __wrap_##name parameters {                                                                \
        return fails() ? (failure) : __real_##name arguments;                                      \
    }

WRAP(void *, NULL, malloc, (size_t size), (size))
WRAP(void *, NULL, calloc, (size_t count, size_t size), (count, size))
WRAP(void *, NULL, realloc, (void *old, size_t size), (old, size))
WRAP(void *, NULL, reallocarray, (void *old, size_t count, size_t size), (old, count, size))
WRAP(void *, NULL, aligned_alloc, (size_t alignment, size_t size), (alignment, size))
WRAP(char *, NULL, strdup, (const char *text), (text))
WRAP(char *, NULL, strndup, (const char *text, size_t length), (text, length))
WRAP(int, -1, vasprintf, (char **out, const char *format, va_list values), (out, format, values))
// NOLINTEND(bugprone-reserved-identifier,bugprone-macro-parentheses)
