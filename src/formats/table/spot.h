/* Whether numbers are a point in or near Brazil, with nothing known of how they are laid out. */
#ifndef SGB_TABLE_SPOT_H
#define SGB_TABLE_SPOT_H

#include "core/base/message.h"
#include "formats/table/record.h"

/* Of the first two coordinates, in the order of sgb_kind. */
bool spot_is_sound(sgb_kind kind, double x, double y);
/* The same, in either order and with or without signs. */
bool spot_could_be(sgb_kind kind, double x, double y);

/* Whether a line holds a point in any dialect. The text must have the margin. */
bool spot_in_line(struct span line);
/* The same in one dialect. */
bool spot_in_fields(struct span line, struct dialect dialect);

#endif
