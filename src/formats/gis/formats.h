/* The formats that are written, and what each can hold. */
#ifndef SGB_GIS_FORMATS_H
#define SGB_GIS_FORMATS_H

#include "core/base/text.h"

enum label_kind {
    LABEL_ANY,   /* it records a CRS, though perhaps not every one */
    LABEL_WGS84, /* its readers take it as latitude and longitude on WGS 84 */
    LABEL_NONE
};

struct gis_format {
    const char *extensions, *driver, *title;
    const char *layer_option;
    bool for_vectors, for_rasters;
    enum label_kind label;
    bool holds_layers, holds_ids, holds_metadata;
    bool is_read_with_prj; /* GDAL takes a .prj beside it for its CRS */
    bool is_flat;          /* it has no Z */
    bool has_one_type;     /* of geometry */
    bool needs_geometry;
    bool needs_bounds; /* it stores whole steps within them */
};

/* By the extension. Refuses any other, with the list. */
const struct gis_format *format_for(const char *path, bool is_raster, struct message *error);

/* Refuses an end that the format's readers would take for another. */
bool format_check_label(const struct gis_format *format, const sgb_end *end, struct message *error);

#endif
