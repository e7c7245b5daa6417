/* Learning from the first rows what no heading says. */
#ifndef SGB_TABLE_STUDY_H
#define SGB_TABLE_STUDY_H

#include "formats/table/layout.h"

/* In this order: the columns of each angle, the height of a table without a header, the order of
 * the axes, the hemisphere columns and the decimal marks. Refuses where the rows allow two answers.
 */
bool study_point(const struct layout *layout, struct walk *walk, struct columns *columns,
                 struct message *error);

#endif
