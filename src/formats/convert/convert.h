/* Streaming a table through a route. Threads take chunks in turn and write them in order, so the
 * output is the same for any number of them. */
#ifndef SGB_CONVERT_CONVERT_H
#define SGB_CONVERT_CONVERT_H

#include "formats/convert/conversion.h"

/* Does not commit the files. */
bool convert(struct conversion *conversion, struct message *error);

#endif
