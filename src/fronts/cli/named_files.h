/* The files that options name: a .prj, a saved fit, a geoid. */
#ifndef SGB_CLI_NAMED_FILES_H
#define SGB_CLI_NAMED_FILES_H

#include "fronts/cli/command.h"

/* Refuses an output that is one of them, and keeps the sidecars of any result off them too. */
bool named_files_protect(const struct arguments *arguments, struct message *error);

#endif
