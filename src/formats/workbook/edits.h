/* The cells that differ between a sheet and its converted lines. */
#ifndef SGB_WORKBOOK_EDITS_H
#define SGB_WORKBOOK_EDITS_H

#include "formats/convert/item.h"
#include "formats/workbook/workbook.h"

/* Fills in those of workbook->sheet. `converted` must have the margin. */
bool edits_find(struct workbook *workbook, const struct items *items, struct span converted,
                struct message *error);

#endif
