#include "core/catalogue/formats.h"

#include "core/base/name.h"
#include "core/base/text.h"

#include <string.h>

const struct file_format catalogue_formats[] = {
#include "formats.inc"
};
const size_t catalogue_format_count = COUNT(catalogue_formats);
const char catalogue_sidecar_suffixes[] = SUFFIXES;

static const struct file_format unknown = {.family = FAMILY_UNKNOWN};

const struct file_format *format_with_extension(const char *extension) {
    for (size_t i = 0; i < catalogue_format_count; i++) {
        const struct file_format *format = &catalogue_formats[i];
        if (name_is_listed(extension, format->extensions) ||
            name_is_listed(extension, format->generic_extensions))
            return format;
    }
    return &unknown;
}

const struct file_format *format_with_driver(const char *driver) {
    for (size_t i = 0; i < catalogue_format_count; i++) {
        const struct file_format *format = &catalogue_formats[i];
        if (name_is_listed(driver, format->driver) || name_is_listed(driver, format->other_drivers))
            return format;
    }
    return &unknown;
}

const struct file_format *format_of_workbook(const char *head, size_t length) {
    for (size_t i = 0; i < catalogue_format_count; i++) {
        const struct file_format *format = &catalogue_formats[i];
        if (format->family == FAMILY_WORKBOOK && format_has_magic(format, head, length))
            return format;
    }
    return &unknown;
}

const struct file_format *format_with_mark(const char *head) {
    for (size_t i = 0; i < catalogue_format_count; i++) {
        const struct file_format *format = &catalogue_formats[i];
        for (size_t mark = 0; mark < MOST_SIGNATURE_WORDS && format->marks[mark]; mark++)
            if (strstr(head, format->marks[mark]))
                return format;
    }
    return &unknown;
}

bool format_has_magic(const struct file_format *format, const char *head, size_t length) {
    return format->magic && length >= MAGIC_BYTES && memcmp(head, format->magic, MAGIC_BYTES) == 0;
}

bool format_has_sidecar(const struct file_format *format, const char *extension) {
    return name_is_listed(extension, format->sidecars) ||
           name_is_listed(extension, format->optional_sidecars) ||
           name_is_listed(extension, format->world_files);
}

bool format_is_only_for_gis(const struct file_format *format) {
    return format->is_written && !format->may_name_a_table;
}

bool sidecar_is_a_label(const char *extension) {
    return name_is_listed(extension, LABELS);
}

bool sidecar_is_useful_alone(const char *extension) {
    return name_is_listed(extension, USEFUL_ALONE);
}

bool sidecar_proves_its_main_file(const char *extension) {
    return name_is_listed(extension, REMAINS);
}

bool is_a_sidecar_name(const char *name) {
    for (const char *dot = strchr(name, '.'); dot; dot = strchr(dot + 1, '.'))
        if (name_is_listed(dot, SIDECAR_ENDINGS))
            return true;
    return false;
}
