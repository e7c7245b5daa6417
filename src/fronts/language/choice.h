/* The languages that the product speaks, and the user's choice among them. */
#ifndef SGB_LANGUAGE_CHOICE_H
#define SGB_LANGUAGE_CHOICE_H

#include "core/base/wording.h"

/* By a name such as pt, pt_BR.UTF-8 or en-GB. False for a language that we do not speak. */
bool language_find(const char *name, const struct language **language);

/* That of --lang; otherwise by LANGUAGE, LC_ALL, LC_MESSAGES or LANG. No locale need be installed.
 */
const struct language *user_language(void);
/* It holds for the programs that this one starts, too. False for an unknown name. */
bool user_language_set(const char *name);

/* A constant in the user's language, and text_say in it. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier): it is the name that gettext's users know */
#define _(english) language_words(user_language(), english)
#define SAY(out, ...) text_say(out, user_language(), __VA_ARGS__)

#endif
