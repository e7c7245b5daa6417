/* Messages on a table, and on what is wrong with its lines. */
#ifndef SGB_TABLE_ADVICE_H
#define SGB_TABLE_ADVICE_H

#include "core/base/messages.h"
#include "formats/table/table.h"

/* Makes the error "FILE: line 3, column 2 (lat): '20 61 15' has ...", with the code of its cause
 * and what to do. An option for the whole file is advised only when it is not given yet, and most
 * of the first rows need it. */
void advise_on_line(const struct table *table, const struct line *line, struct message *error);

/* The part "column 2 (lat)", for %p. */
#define COLUMN_NAME(layout, column) column_name(layout, column, &(struct message){0})
const struct message *column_name(const struct layout *layout, int column, struct message *phrase);

/* Says how the file is being read, and notes any height that passes through. */
void describe_table(const struct table *table, struct messages *out);
/* The latter alone. */
void describe_levels(const struct layout *layout, struct messages *out);

#endif
