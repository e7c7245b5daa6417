#include "adapters/system/path.h"

#include "core/base/name.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool path_printf(char path[PATH_MAX], const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(path, PATH_MAX, format, arguments);
    va_end(arguments);
    if (length >= 0 && length < PATH_MAX)
        return true;
    errno = ENAMETOOLONG;
    return false;
}

const char *path_name(const char *path) {
    return strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
}

const char *path_extension(const char *path) {
    const char *dot = strrchr(path, '.');
    return dot && !strchr(dot, '/') ? dot + 1 : "";
}

bool path_has_extension(const char *path, const char *extensions) {
    return name_is_listed(path_extension(path), extensions);
}

const struct file_format *path_format(const char *path) {
    return format_with_extension(path_extension(path));
}

bool path_near(const char *neighbour, const char *name, char path[PATH_MAX]) {
    return path_printf(path, "%.*s%s", (int)(path_name(neighbour) - neighbour), neighbour, name);
}

bool path_beside(const char *path, const char *extension, char beside[PATH_MAX]) {
    return path_printf(beside, "%.*s%s", (int)(strlen(path) - strlen(path_extension(path))), path,
                       extension);
}

const char *file_or_stream(const char *path, const char *stream) {
    return path && strcmp(path, "-") != 0 ? path : stream;
}
