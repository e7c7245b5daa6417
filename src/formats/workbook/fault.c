#include "formats/workbook/fault.h"

bool fault_check(struct fault fault, const char *path, struct message *error) {
    switch (fault.kind) {
    case FAULT_DAMAGE:
        return FAIL(error, SGB_BAD_DATA, "?",
                    "%s is damaged, or has a password (%s): open it in a spreadsheet, check its "
                    "rows, and save it again",
                    path, fault.what);
    case FAULT_LIMIT:
        return FAIL(
            error, SGB_BAD_DATA, "?",
            "%s has more than the limit of %d %s: copy the points to a smaller workbook, or "
            "save them as CSV",
            path, fault.limit, fault.what);
    case FAULT_MEMORY:
        return FAIL_MEMORY(error);
    default:
        return true;
    }
}
