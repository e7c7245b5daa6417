#include "formats/workbook/fault.h"

static bool refuse_damage(const void *place, const void *what, struct message *error) {
    return FAIL(error, SGB_BAD_DATA, "workbook-damaged",
                "%p is damaged, or has a password (%p): open it in a spreadsheet, check its "
                "rows, and save it again",
                place, what);
}

bool fault_check_at(struct fault fault, const void *place, struct message *error) {
    switch (fault.kind) {
    case FAULT_DAMAGE:
        return refuse_damage(place, WORDS(fault.what), error);
    case FAULT_BAD_XML:
        return refuse_damage(place, PHRASE("%s", fault.what), error);
    case FAULT_LIMIT:
        return FAIL(error, SGB_BAD_DATA, "workbook-over-limit",
                    "%p has more than the limit of %d %p: copy the points to a smaller workbook, "
                    "or save them as CSV",
                    place, fault.limit, WORDS(fault.what));
    case FAULT_MEMORY:
        return FAIL_MEMORY(error);
    default:
        return true;
    }
}

bool fault_check(struct fault fault, const char *path, struct message *error) {
    return fault_check_at(fault, AT_FILE(path), error);
}
