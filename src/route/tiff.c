#include "route/tiff.h"

static int keep_message(TIFF *file, void *data, const char *module, const char *format,
                        va_list values) {
    (void)file;
    (void)module;
    sgb_error *complaint = data;
    if (complaint)
        vsnprintf(complaint->message, sizeof complaint->message, format, values);
    return 1;
}

TIFF *tiff_open(const char *path, const char *mode, sgb_error *complaint) {
    TIFFOpenOptions *options = TIFFOpenOptionsAlloc();
    if (!options)
        return NULL;
    TIFFOpenOptionsSetErrorHandlerExtR(options, keep_message, complaint);
    TIFFOpenOptionsSetWarningHandlerExtR(options, keep_message, NULL);
    TIFF *file = TIFFOpenExt(path, mode, options);
    TIFFOpenOptionsFree(options);
    return file;
}
