/* sgb transform, for a text table or a workbook. */
#ifndef SGB_CLI_TRANSFORM_TABLE_H
#define SGB_CLI_TRANSFORM_TABLE_H

#include "cli/command.h"

int transform_table(const struct arguments *arguments);

#endif
