/* Linked into a copy of the command. SGB_FAIL_ALLOCATION=N fails its Nth allocation, and
 * SGB_COUNT_ALLOCATIONS=FILE gets their number. */
#include "failing_heap.h"

#include <stdio.h>
#include <stdlib.h>

__attribute__((constructor)) static void choose_failure(void) {
    const char *number = getenv("SGB_FAIL_ALLOCATION");
    if (number)
        heap_fail_after(strtoul(number, NULL, 10) - 1);
}

__attribute__((destructor)) static void tell_count(void) {
    const char *path = getenv("SGB_COUNT_ALLOCATIONS");
    FILE *file = path ? fopen(path, "we") : NULL;
    if (!file)
        return;
    fprintf(file, "%zu\n", heap_count());
    fclose(file);
}
