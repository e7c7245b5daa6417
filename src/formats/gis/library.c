#include "formats/gis/library.h"

#include "adapters/system/path.h"
#include "core/base/memory.h"
#include "formats/gis/drivers.h"
#include "formats/gis/fence.h"
#include "formats/gis/file_system.h"

#include <stdlib.h>

struct gdal_functions gdal;
struct gdal_complaint gdal_complaint;

/* Several drivers put WGS 84 in the place of a datum that they do not know, and only warn. */
static bool admits_a_default_datum(const char *message) {
    const bool admits = strcasestr(message, "default") || strcasestr(message, "assum") ||
                        strcasestr(message, "fall") || strcasestr(message, "using");
    return admits && strcasestr(message, "WGS");
}

/* GDAL quotes a whole statement of SQL before it says why that failed. */
static const char *without_statement(const char *message) {
    static const char start[] = "sqlite3_exec(", end[] = ") failed: ";
    const char *cause = strncmp(message, start, strlen(start)) == 0 ? strstr(message, end) : NULL;
    return cause ? cause + strlen(end) : message;
}

static void CPL_STDCALL remember(CPLErr level, CPLErrorNum number, const char *message) {
    (void)number;
    if (level < CE_Warning)
        return;
    gdal_complaint.has_guessed_a_datum |= admits_a_default_datum(message);
    if (level <= gdal_complaint.level)
        return;
    gdal_complaint.level = level;
    message = without_statement(message);
    snprintf(gdal_complaint.message, sizeof gdal_complaint.message, "%.*s",
             (int)strcspn(message, "\n"), message);
}

static void configure(void) {
    static const char *const settings[][2] = {{"OSR_STRIP_TOWGS84", "NO"},
                                              {"GDAL_TIFF_INTERNAL_MASK", "YES"},
                                              {"GTIFF_REPORT_COMPD_CS", "YES"},
                                              /* Each of these would let a file run code, or read
                                                 others past formats/gis/file_system.h. */
                                              {"GDAL_VRT_ENABLE_PYTHON", "NO"},
                                              {"SPATIALITE_LOAD", "NO"},
                                              {"OGR_SQLITE_STATIC_VIRTUAL_OGR", "NO"}};
    for (size_t i = 0; i < COUNT(settings); i++)
        gdal.CPLSetConfigOption(settings[i][0], settings[i][1]);
    if (!getenv("GDAL_CACHEMAX"))
        gdal.CPLSetConfigOption("GDAL_CACHEMAX", "256");
}

/* Every GDAL has this file among its data, and is unlikely to find one in the working folder. */
static void admit_its_data(void) {
    const char *sample = gdal.CPLFindFile("gdal", "gdalvrt.xsd");
    char folder[PATH_MAX];
    if (sample && path_near(sample, "", folder))
        fence_admit_library_folder(folder);
}

bool gdal_load(struct message *error) {
    static const char *const names[] = {GDAL_FUNCTIONS(LOADER_NAME) NULL};
    static bool is_loaded;
    if (is_loaded)
        return true;
    if (!loader_bind(SGB_GDAL_LIBRARY, N_("this file needs GDAL"), names, &gdal, error))
        return false;
    file_system_prepare();
    gdal.CPLSetErrorHandler(remember);
    configure();
    drivers_register();
    admit_its_data();
    is_loaded = file_system_install(error);
    return is_loaded;
}

void words_add(struct words *words, const char *format, ...) {
    va_list values;
    va_start(values, format);
    const bool has_room = words->count + 1 < COUNT(words->list);
    if (has_room && vasprintf(&words->list[words->count], format, values) >= 0)
        words->count++;
    else
        memory_note_failure();
    words->list[words->count] = NULL;
    va_end(values);
}

void words_free(struct words *words) {
    while (words->count)
        free(words->list[--words->count]);
    words->list[0] = NULL;
}
