/* Writing a workbook again, with the cells that a conversion changed. */
#ifndef SGB_WORKBOOK_SAVE_H
#define SGB_WORKBOOK_SAVE_H

#include "adapters/system/file.h"
#include "formats/convert/item.h"
#include "formats/workbook/workbook.h"

/* Notes the changes to the sheet whose table is open. `converted` is what became of its lines, with
 * an empty line for each rejected row. Those rows lose their coordinates. */
bool workbook_take_results(struct workbook *workbook, const struct items *items,
                           struct span converted, const struct provenance *provenance,
                           struct message *error);

/* Makes the changes of all sheets in the workbook's parts. Its cells cannot be read after that. */
bool workbook_rewrite(struct workbook *workbook, struct message *error);

/* Writes the rewritten workbook. Does not commit the file. */
bool workbook_pack(struct workbook *workbook, struct atomic_file *file, struct message *error);

#endif
