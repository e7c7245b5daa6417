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
        [SGB_OK] = N_("done"),
        [SGB_BAD_ARGUMENT] = N_("bad argument"),
        [SGB_NO_ROUTE] = N_("no published transformation"),
        [SGB_MISSING_GRID] = N_("a grid is missing"),
        [SGB_BAD_DATA] = N_("unusable data"),
        [SGB_SYSTEM_ERROR] = N_("system error"),
        [SGB_NOT_FINITE] = N_("a coordinate is not a finite number"),
        [SGB_OUT_OF_RANGE] = N_("not a position on Earth, or at a pole"),
        [SGB_OUTSIDE_AREA] = N_("outside the route's area of use"),
        [SGB_OUTSIDE_GRID] = N_("outside the grid"),
    };
    return (size_t)status < COUNT(texts) ? texts[status] : N_("unknown status");
}
