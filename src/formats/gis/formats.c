#include "formats/gis/formats.h"

#include "adapters/system/path.h"

#include <string.h>

const struct file_format *format_for(const char *path, bool is_raster, struct message *error) {
    struct text known = {0};
    const struct file_format *found = NULL;
    for (size_t i = 0; i < catalogue_format_count; i++) {
        const struct file_format *format = &catalogue_formats[i];
        if (!format->is_written || (format->family == FAMILY_RASTER) != is_raster)
            continue;
        if (format == path_format(path))
            found = format;
        text_printf(&known, " .%.*s", (int)strcspn(format->extensions, "|"), format->extensions);
    }
    if (!found)
        error_set(error, SGB_BAD_ARGUMENT, "?",
                  "%s: the name of a file for %s must end with one of%s", path,
                  is_raster ? "a raster" : "features", text_string(&known));
    text_free(&known);
    return found;
}

bool format_check_label(const struct file_format *format, const sgb_end *end,
                        struct message *error) {
    if (format->label == LABEL_WGS84 &&
        !(end->kind == SGB_GEOGRAPHIC && end->modern && end->prime_meridian == 0))
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "programs read %s as latitude and longitude on WGS 84, so %s would land in the "
                    "wrong place: give --to sirgas2000, or write a .gpkg",
                    format->title, end->label);
    return true;
}
