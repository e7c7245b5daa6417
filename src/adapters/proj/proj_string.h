/* What a PROJ string says that PROJ drops as it reads one. */
#ifndef SGB_PROJ_PROJ_STRING_H
#define SGB_PROJ_PROJ_STRING_H

#include "core/naming/definition.h"

/* Whether the text is a PROJ string, and no WKT or JSON. */
bool proj_string_recognise(const char *text);

/* Whether its first +proj is this one. */
bool proj_string_is(const char *text, const char *projection);

/* False, with 0, when the parameter is absent. A value that is no decimal number gives NaN. */
bool proj_string_number(const char *text, const char *name, double *number);

/* Refuses a parameter that would have no effect in a CRS of this kind. */
bool proj_string_check_values(const char *text, sgb_kind kind, struct message *error);

/* Refuses what PROJ drops, or records it in a definition whose kind is known. Any other text
 * passes. */
bool proj_string_check(const char *text, struct definition *definition, struct message *error);

#endif
