/* Choosing the format of a result, and refusing one that cannot hold it. */
#ifndef SGB_GIS_FORMATS_H
#define SGB_GIS_FORMATS_H

#include "core/base/text.h"
#include "core/catalogue/formats.h"

/* The remedies for a format that cannot hold the result. They are partial because a name that sgb
 * chose could replace one of the user's files. */
#define WRITE_A_GEOPACKAGE PARTIAL_REMEDY("-o", "FILE.gpkg")
#define REJECT_INTO_A_GEOPACKAGE PARTIAL_REMEDY("--rejects", "FILE.gpkg")
#define WRITE_A_GEOTIFF PARTIAL_REMEDY("-o", "FILE.tif")

/* By the extension. Refuses any other, with the list. */
const struct file_format *format_for(const char *path, bool is_raster, struct message *error);

/* Refuses an end that the format's readers would take for another. `has_to_datum` says that
 * --to-datum was given, which the remedy must then replace too. */
bool format_check_label(const struct file_format *format, const sgb_end *end, bool has_to_datum,
                        struct message *error);

#endif
