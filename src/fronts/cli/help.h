/* A command's help, from its table of options, in the user's language. */
#ifndef SGB_CLI_HELP_H
#define SGB_CLI_HELP_H

#include "fronts/cli/command.h"

void help_add(const struct command *command, struct text *out);

/* The two lines that follow a mistake in its usage. */
void help_add_reminder(const struct command *command, struct text *out);

#endif
