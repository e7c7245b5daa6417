#include "core/base/memory.h"

#include <stdatomic.h>

static atomic_bool has_run_out;

void memory_note_failure(void) {
    has_run_out = true;
}

void error_set_memory(struct message *error) {
    memory_note_failure();
    error_set(error, SGB_SYSTEM_ERROR, "out-of-memory", "out of memory");
}

bool memory_check(struct message *error) {
    return !has_run_out || FAIL_MEMORY(error);
}
