/* A message as JSON for scripts. It is the same in every language. */
#ifndef SGB_LANGUAGE_MESSAGE_JSON_H
#define SGB_LANGUAGE_MESSAGE_JSON_H

#include "core/base/text.h"

/* Adds one object, on one line: its code, severity, text, place and remedies. */
void message_add_json(const struct message *message, struct text *out);

#endif
