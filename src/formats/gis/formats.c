#include "formats/gis/formats.h"

#include "adapters/system/path.h"

#include <string.h>

static bool can_be_written(const struct file_format *format, bool is_raster) {
    return format->is_written && (format->family == FAMILY_RASTER) == is_raster;
}

const struct file_format *format_for(const char *path, bool is_raster, struct message *error) {
    const struct file_format *named = path_format(path);
    if (can_be_written(named, is_raster))
        return named;
    struct text known = {0};
    for (size_t i = 0; i < catalogue_format_count; i++) {
        const char *extensions = catalogue_formats[i].extensions;
        if (can_be_written(&catalogue_formats[i], is_raster))
            text_printf(&known, " .%.*s", (int)strcspn(extensions, "|"), extensions);
    }
    if (is_raster)
        error_set(error, SGB_BAD_ARGUMENT, "unknown-output-format",
                  "%p: the name of a file for a raster must end with one of%s", AT_FILE(path),
                  text_string(&known));
    else
        error_set(error, SGB_BAD_ARGUMENT, "unknown-output-format",
                  "%p: the name of a file for features must end with one of%s", AT_FILE(path),
                  text_string(&known));
    text_free(&known);
    return NULL;
}

static bool passes_for_wgs84(const sgb_end *end) {
    return end->kind == SGB_GEOGRAPHIC && end->modern && end->prime_meridian == 0;
}

bool format_check_label(const struct file_format *format, const sgb_end *end, bool has_to_datum,
                        struct message *error) {
    if (format->label != LABEL_WGS84 || passes_for_wgs84(end))
        return true;
    error_set(error, SGB_BAD_ARGUMENT, "format-is-wgs84-only",
              "programs read %p as latitude and longitude on WGS 84, so %s would land in the "
              "wrong place: give %p, or write a .gpkg",
              WORDS(format->title), end->label,
              REMEDY("--to", "sirgas2000", has_to_datum ? "--to-datum" : NULL, "sirgas2000"));
    message_attach(error, WRITE_A_GEOPACKAGE);
    return false;
}
