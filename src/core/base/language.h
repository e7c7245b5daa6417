/* A language, as a catalogue that gettext's msgfmt compiled. It is read here because libc's gettext
 * needs the locale to be installed, and the page has none. NULL stands for English. */
#ifndef SGB_BASE_LANGUAGE_H
#define SGB_BASE_LANGUAGE_H

#include <stdbool.h>

struct language {
    const char *name;               /* as --lang takes it */
    const char *tag;                /* as HTML takes it */
    char decimal_mark;              /* of numbers in its sentences */
    const unsigned char *catalogue; /* a little-endian .mo file of our own, so it is trusted */
};

#define ENGLISH ((const struct language *)0)

/* The translation of what N_ or NC_ marked; without one, the English. */
const char *language_words(const struct language *language, const char *english);
/* The translation of a plural's form; without one, `english`. */
const char *language_plural(const struct language *language, const char *singular, bool is_one,
                            const char *english);

#endif
