#include "core/base/memory.h"

#include <stdatomic.h>

static atomic_bool has_run_out;

void memory_note_failure(void) {
    has_run_out = true;
}

void error_set_memory(sgb_error *error) {
    memory_note_failure();
    error_set(error, SGB_SYSTEM_ERROR, "out of memory");
}

bool memory_check(sgb_error *error) {
    return !has_run_out || FAIL_MEMORY(error);
}
