/* From the chosen reading to a layout. */
#ifndef SGB_TABLE_ADOPT_H
#define SGB_TABLE_ADOPT_H

#include "formats/table/layout.h"

/* Start the layout from {0}, and free its `start`. It may be made again for another request. */
bool layout_adopt(struct layout *layout, struct span head, const struct table_request *request,
                  struct message *error);

#endif
