/* Fails one allocation of the code that is linked statically, with the linker's --wrap. */
#ifndef SGB_ALLOCATION_FAILING_HEAP_H
#define SGB_ALLOCATION_FAILING_HEAP_H

#include <stdbool.h>
#include <stddef.h>

/* Of the allocations so far. */
size_t heap_count(void);

/* Lets this many allocations succeed, and fails the next. Those after it succeed again. */
void heap_fail_after(size_t successes);

/* Calls off the failure, and tells whether it had come. */
bool heap_restore(void);

#endif
