/* Text in an .xlsx, where _x000D_ stands for the character U+000D (ECMA-376, type ST_Xstring). */
#ifndef SGB_WORKBOOK_XSTRING_H
#define SGB_WORKBOOK_XSTRING_H

#include "core/base/text.h"

#include <stdint.h>

/* Adds UTF-16 to UTF-8 text, a unit at a time. `pending` starts from 0, and holds the first half of
 * a pair. A NUL becomes a space, and half a pair is left out. */
void add_utf16_unit(struct text *out, uint32_t unit, uint32_t *pending);

void xstring_add_decoded(struct text *out, const char *xstring);
/* The result is XML, for an element or an attribute. */
void xstring_add_encoded(struct text *out, const char *text, bool in_attribute);

#endif
