/* What the page shows of a conversion. Lines of fields between tabs go to FD_PREVIEW:
 *   encoding NAME
 *   row LINE SHIFT X Y Z X' Y' Z'   for the first rows
 *   point LAT LON SHIFT             for a sample, on the source's datum
 *   sampled                         when that is not every point
 * The shift is in metres, and is NaN for a point that failed. */
#ifndef SGB_WEB_CORE_PREVIEW_H
#define SGB_WEB_CORE_PREVIEW_H

#include "formats/convert/worker.h"

group_watcher preview_group;
void preview_finish(void);

#endif
