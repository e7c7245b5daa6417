#include "base/memory.h"

#include <stdatomic.h>

static atomic_bool has_run_out;

void memory_note_failure(void) {
    has_run_out = true;
}

bool memory_check(sgb_error *error) {
    return !has_run_out || FAIL_MEMORY(error);
}
