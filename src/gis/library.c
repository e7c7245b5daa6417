#include "gis/library.h"

#include <stdlib.h>

struct gdal_functions gdal;
struct gdal_complaint gdal_complaint;

static void CPL_STDCALL remember(CPLErr level, CPLErrorNum number, const char *message) {
    (void)number;
    if (level < CE_Warning || level <= gdal_complaint.level)
        return;
    gdal_complaint.level = level;
    snprintf(gdal_complaint.message, sizeof gdal_complaint.message, "%.*s",
             (int)strcspn(message, "\n"), message);
}

bool gdal_load(sgb_error *error) {
    static const char *const names[] = {GDAL_FUNCTIONS(LOADER_NAME) NULL};
    static bool is_loaded;
    if (is_loaded)
        return true;
    if (!loader_bind(SGB_GDAL_LIBRARY, "this file needs GDAL", names, &gdal, error))
        return false;
    gdal.CPLSetErrorHandler(remember);
    gdal.CPLSetConfigOption("OSR_STRIP_TOWGS84", "NO");
    gdal.CPLSetConfigOption("GDAL_TIFF_INTERNAL_MASK", "YES");
    gdal.CPLSetConfigOption("GTIFF_REPORT_COMPD_CS", "YES");
    gdal.CPLSetConfigOption("GDAL_CACHEMAX", getenv("GDAL_CACHEMAX") ? NULL : "256");
    gdal.GDALAllRegister();
    return is_loaded = true;
}

void words_add(struct words *words, const char *format, ...) {
    va_list values;
    va_start(values, format);
    if (words->count + 1 < COUNT(words->list) &&
        vasprintf(&words->list[words->count], format, values) >= 0)
        words->count++;
    words->list[words->count] = NULL;
    va_end(values);
}

void words_free(struct words *words) {
    while (words->count)
        free(words->list[--words->count]);
    words->list[0] = NULL;
}
