/* Writing a workbook again, with the cells that a conversion changed. */
#ifndef SGB_WORKBOOK_SAVE_H
#define SGB_WORKBOOK_SAVE_H

#include "adapter/file.h"
#include "convert/item.h"
#include "workbook/workbook.h"

/* `converted` is what became of workbook->lines, with an empty line for each rejected row. Those
 * rows lose their coordinates. Does not commit the file. */
bool workbook_save(struct workbook *workbook, const struct items *items, struct span converted,
                   const struct provenance *provenance, struct atomic_file *file, sgb_error *error);

#endif
