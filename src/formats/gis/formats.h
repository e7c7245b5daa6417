/* Choosing the format of a result, and refusing one that cannot hold it. */
#ifndef SGB_GIS_FORMATS_H
#define SGB_GIS_FORMATS_H

#include "core/base/text.h"
#include "core/catalogue/formats.h"

/* By the extension. Refuses any other, with the list. */
const struct file_format *format_for(const char *path, bool is_raster, struct message *error);

/* Refuses an end that the format's readers would take for another. */
bool format_check_label(const struct file_format *format, const sgb_end *end,
                        struct message *error);

#endif
