/* The cells that differ between a sheet and its converted lines. */
#ifndef SGB_WORKBOOK_EDITS_H
#define SGB_WORKBOOK_EDITS_H

#include "convert/item.h"
#include "workbook/workbook.h"

struct edits {
    struct text list; /* an array of struct edit, by row and then by column */
    bool widen;       /* some lie beyond the sheet's last column */
};

/* Start from {0}, and free them whatever the outcome. `converted` must have the margin. */
bool edits_find(struct edits *edits, const struct workbook *workbook, const struct items *items,
                struct span converted, sgb_error *error);
void edits_free(struct edits *edits);

#endif
