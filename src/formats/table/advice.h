/* A table, and what is wrong with its lines, in words. */
#ifndef SGB_TABLE_ADVICE_H
#define SGB_TABLE_ADVICE_H

#include "formats/table/table.h"

/* Adds "FILE: line 3, column 2 (lat): '20 61 15' has ...", and what to do. An option for the whole
 * file is named only when it is not given yet, and most of the first rows need it. */
void advise_on_line(const struct table *table, const struct line *line, struct text *out);

/* Adds "column 2 (lat)". */
void add_column_name(const struct layout *layout, int column, struct text *out);

/* A line on how the file is being read, and one on any height that passes through. */
void describe_table(const struct table *table, struct text *out);
/* The latter alone. */
void describe_levels(const struct layout *layout, struct text *out);

#endif
