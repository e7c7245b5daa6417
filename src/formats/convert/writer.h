/* Writing the lines of a table again. The text is ASCII-compatible, even where the input was
 * UTF-16. */
#ifndef SGB_CONVERT_WRITER_H
#define SGB_CONVERT_WRITER_H

#include "formats/convert/restate.h"

void writer_begin(const struct items *items, struct text *out);
/* A line must be part of a chunk. `scratch` is for the writer's own use. */
void writer_row(const struct items *items, const struct line *line, const struct result *result,
                struct text *scratch, struct text *out);
/* The header, a row of units, a title, a comment or an empty line. */
void writer_other(const struct items *items, const struct line *line, struct text *out);
void writer_end(const struct items *items, struct text *out);

#endif
