/* Numbers in options and PROJ strings, whatever the locale of the host program. */
#ifndef SGB_BASE_NUMBER_H
#define SGB_BASE_NUMBER_H

#include <locale.h>
#include <stdbool.h>

/* The "C" locale. It is never freed. */
locale_t number_locale(void);

/* True when all of `string` is one finite decimal number. */
bool number_parse(const char *string, double *value);

#endif
