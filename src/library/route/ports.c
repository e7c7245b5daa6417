#include "library/route/ports.h"

#include "adapters/proj/crs.h"
#include "adapters/proj/operations.h"
#include "adapters/proj/pointwise.h"
#include "adapters/proj/registry.h"
#include "adapters/stored/grid_files.h"
#include "adapters/stored/saved_fit.h"
#include "core/base/encoding.h"
#include "core/base/name.h"
#include "core/catalogue/formats.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_CRS_BYTES = 1 << 20 };

static const char *extension_of(const char *name) {
    const char *dot = strpbrk(name, "[{=") ? NULL : strrchr(name, '.');
    return dot && !strchr(dot, '/') ? dot + 1 : "";
}

/* Writers pad the end with NULs or a Ctrl-Z. A NUL within the text would hide all that follows. */
static bool take_content(const char *name, const struct text *whole, struct text *content,
                         struct message *error) {
    const char *start = text_string(whole), *end = start + whole->length;
    start += strspn(start, " \t\r\n");
    while (end > start && (unsigned char)end[-1] <= ' ')
        end--;
    text_add_bytes(content, start, (size_t)(end - start));
    if (whole->failed || content->failed)
        return FAIL_MEMORY(error);
    if (content->length == 0)
        return FAIL(error, SGB_BAD_DATA, "unreadable-crs",
                    "%p is empty. Name the system instead, as in sad69/utm23s", AT_FILE(name));
    if (strlen(content->data) < content->length)
        return FAIL(error, SGB_BAD_DATA, "unreadable-crs",
                    "it has a NUL byte, so it is damaged or is no text. Name the system instead, "
                    "as in sad69/utm23s");
    return true;
}

static bool read_crs_file(const char *name, struct text *content, struct message *error) {
    struct stat status;
    const bool exists = stat(name, &status) == 0 && !S_ISDIR(status.st_mode);
    if (!exists && !format_with_extension(extension_of(name))->may_define_a_crs)
        return true;
    if (name_among(extension_of(name), "shp|dbf|shx"))
        return FAIL(error, SGB_BAD_ARGUMENT, "crs-is-in-prj",
                    "a Shapefile keeps its CRS in the .prj beside %p: name that", AT_FILE(name));
    struct text bytes = {0}, whole = {0};
    bool ok = file_read(name, MAX_CRS_BYTES, &bytes, error);
    add_file_as_utf8(&whole,
                     (struct span){text_string(&bytes), text_string(&bytes) + bytes.length});
    if (ok)
        ok = take_content(name, &whole, content, error);
    text_free(&bytes);
    text_free(&whole);
    return ok;
}

static bool read_via(const char *id, const struct endpoint ends[2], struct own_transformation *own,
                     struct leg *leg, struct message *error) {
    if (access(id, F_OK) == 0)
        return saved_fit_read(id, ends, own, leg, error);
    if (strchr(id, ':'))
        return registry_via(id, ends, own, leg, error);
    return FAIL(error, SGB_NO_ROUTE, "unknown-via", "no such file");
}

static bool is_a_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static bool check_options(const struct route_options *options, struct message *error) {
    if (!options->grids || is_a_folder(options->grids))
        return true;
    error_set(error, SGB_MISSING_GRID, "grids-not-a-folder", "%p %p is not a folder",
              OPTION("--grids"), AT_FILE(options->grids));
    message_attach(error, PARTIAL_REMEDY("--grids", "DIR"));
    return false;
}

static const struct naming_port naming_port = {.read_file = read_crs_file, .read_crs = crs_read};

const struct plan_port system_plan_port = {.naming = &naming_port, .read_via = read_via};

const struct run_port system_run_port = {.check_options = check_options,
                                         .load_grid = grid_file_load,
                                         .open_projection = pointwise_projection,
                                         .open_operations = operations_open,
                                         .open_geoid = geoid_file_open};
