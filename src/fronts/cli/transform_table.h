/* sgb transform, for a text table or a workbook. */
#ifndef SGB_CLI_TRANSFORM_TABLE_H
#define SGB_CLI_TRANSFORM_TABLE_H

#include "formats/convert/account.h"
#include "formats/convert/conversion.h"
#include "fronts/cli/command.h"

extern const struct flag table_flags[];

/* `watch` may be NULL. */
bool transform_table(const struct arguments *arguments, group_watcher *watch,
                     struct account *account, struct message *error);
bool rehearse_table(const struct arguments *arguments, const struct rehearsal *rehearsal,
                    struct account *account, struct message *error);

#endif
