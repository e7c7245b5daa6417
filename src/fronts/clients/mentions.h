/* The programs that a wrapper such as timeout, or a shell script, is likely to start. */
#ifndef SGB_CLIENTS_MENTIONS_H
#define SGB_CLIENTS_MENTIONS_H

#include "core/base/text.h"

/* Adds the path of each program that the arguments name, or the scripts among the words, as by
 * text_add_item. `words` are a program and its arguments, and end with NULL. */
void mentions_list(char *const *words, struct text *programs);

#endif
