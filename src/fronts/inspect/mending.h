/* Which remedy of a refusal goes into a suggested command. */
#ifndef SGB_INSPECT_MENDING_H
#define SGB_INSPECT_MENDING_H

#include "fronts/inspect/suggestion.h"

/* Adds a remedy that leaves no choice but its blanks. Remedies that differ only in one value become
 * one with a blank. Any other choice is the user's, and leaves the command as it is. Returns
 * whether the command changed. */
bool suggestion_mend(struct suggestion *command, const struct message *refusal);

#endif
