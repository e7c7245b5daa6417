/* Why a workbook cannot be read, and the limits that docs/workbooks.md states. */
#ifndef SGB_WORKBOOK_FAULT_H
#define SGB_WORKBOOK_FAULT_H

#include "core/base/message.h"

enum {
    MAX_SHEETS = 4096,
    MAX_SHEET_ROWS = 1 << 20, /* Excel's own; empty rows may go on beyond it */
    MAX_CELLS = 1 << 23,      /* also of rows, of shared strings and of merges, each by itself */
    MAX_CELL_BYTES = 1 << 20,
    MAX_HEAD_BYTES = 32 << 20, /* of the rows in which points are looked for, in all sheets */
    MAX_NUMBER_FORMATS = 4096,
    MAX_STYLES = 1 << 17,
    MAX_XML_DEPTH = 256,
    MAX_PARSER_BYTES = 32 << 20
};

enum fault_kind { FAULT_NONE, FAULT_DAMAGE, FAULT_BAD_XML, FAULT_LIMIT, FAULT_MEMORY };

struct fault {
    enum fault_kind kind;
    /* The damage, or what the limit counts, as a constant marked N_. For bad XML, Expat's words. */
    const char *what;
    int limit;
};

#define NO_FAULT ((struct fault){.kind = FAULT_NONE})
#define MEMORY_FAULT ((struct fault){.kind = FAULT_MEMORY})

static inline struct fault damage(const char *what) {
    return (struct fault){.kind = FAULT_DAMAGE, .what = what};
}

static inline struct fault over_limit(int limit, const char *what) {
    return (struct fault){.kind = FAULT_LIMIT, .what = what, .limit = limit};
}

/* True for no fault. Otherwise it fills in the error for that file. */
bool fault_check(struct fault fault, const char *path, struct message *error);
/* The same for any other place, given as a part for %p. */
bool fault_check_at(struct fault fault, const void *place, struct message *error);

#endif
