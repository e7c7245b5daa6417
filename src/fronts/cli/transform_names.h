/* The files that sgb transform writes must not replace each other, or those that it reads. */
#ifndef SGB_CLI_TRANSFORM_NAMES_H
#define SGB_CLI_TRANSFORM_NAMES_H

#include "fronts/cli/command.h"

/* Of the input, the output and the rejects. */
bool transform_check_names(const struct arguments *arguments, struct message *error);
bool transform_check_report_name(const struct arguments *arguments, const char *path,
                                 struct message *error);

#endif
