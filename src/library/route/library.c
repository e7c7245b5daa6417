/* The public calls that describe the library itself. */
#include "core/base/message.h"

#include <stdlib.h>

const char *sgb_version(void) {
    return SGB_VERSION;
}

void sgb_free(void *text) {
    free(text);
}

const char *sgb_status_text(sgb_status status) {
    static const char *const texts[] = {
        [SGB_OK] = "done",
        [SGB_BAD_ARGUMENT] = "bad argument",
        [SGB_NO_ROUTE] = "no published transformation",
        [SGB_MISSING_GRID] = "a grid is missing",
        [SGB_BAD_DATA] = "unusable data",
        [SGB_SYSTEM_ERROR] = "system error",
        [SGB_NOT_FINITE] = "a coordinate is not a finite number",
        [SGB_OUT_OF_RANGE] = "not a position on Earth, or at a pole",
        [SGB_OUTSIDE_AREA] = "outside the route's area of use",
        [SGB_OUTSIDE_GRID] = "outside the grid",
    };
    return (size_t)status < COUNT(texts) ? texts[status] : "unknown status";
}
