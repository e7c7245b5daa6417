/* Text that goes into XML or HTML. */
#ifndef SGB_BASE_MARKUP_H
#define SGB_BASE_MARKUP_H

#include "core/base/text.h"

/* Adds UTF-8 text so that it stays text, in an element or in a quoted attribute. */
void add_escaped(struct text *out, const char *text);

#endif
