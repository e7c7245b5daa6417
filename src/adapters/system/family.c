#include "adapters/system/family.h"

#include "adapters/system/sidecars.h"

#include <string.h>
#include <strings.h>

/* A NUL byte marks a file as binary, except in UTF-16, where each ASCII letter has one. */
static bool is_binary(const char *head, size_t length) {
    const bool has_byte_order_mark =
        length >= 2 && (memcmp(head, "\xFF\xFE", 2) == 0 || memcmp(head, "\xFE\xFF", 2) == 0);
    const bool every_other_byte_is_nul =
        length >= 4 && !head[0] == !head[2] && !head[1] == !head[3] && !head[0] != !head[1];
    return memchr(head, '\0', length) && !has_byte_order_mark && !every_other_byte_is_nul;
}

/* A table of points may have the extension of another text format, so the file must also start
 * with that format's first word. */
static bool has_its_first_word(const struct file_format *format, const char *head) {
    const char *first = head + strspn(head, "\xEF\xBB\xBF \t\r\n");
    return format->first_word &&
           strncasecmp(first, format->first_word, strlen(format->first_word)) == 0;
}

/* The pixels of a raster with a header beside it may be any bytes at all. */
static bool has_its_header(const struct file_format *format, const char *path) {
    char header[PATH_MAX], head[1024] = "";
    if (!format->header || !path_find_beside(path, format->header, header))
        return false;
    file_peek(header, head, sizeof head - 1);
    for (size_t i = 0; i < MOST_SIGNATURE_WORDS && format->header_words[i]; i++)
        if (strcasestr(head, format->header_words[i]))
            return true;
    return false;
}

enum file_family file_family(const char *path) {
    if (!path)
        return FAMILY_TABLE;
    char head[512] = "";
    const size_t length = file_peek(path, head, sizeof head - 1);
    const struct file_format *named = path_format(path), *marked = format_with_mark(head);
    if (named->family == FAMILY_CRS || format_has_magic(named, head, length))
        return named->family;
    if (format_of_workbook(head, length)->family == FAMILY_WORKBOOK)
        return FAMILY_WORKBOOK;
    if (marked->family != FAMILY_UNKNOWN)
        return marked->family;
    if (length == 0)
        return named->is_a_folder ? named->family : FAMILY_TABLE;
    if (named->is_told_by_name || has_its_first_word(named, head) || has_its_header(named, path))
        return named->family;
    if (!is_binary(head, length))
        return FAMILY_TABLE;
    return family_is_for_gdal(named->family) ? named->family : FAMILY_UNKNOWN;
}
