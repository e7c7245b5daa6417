#include "route/tiff.h"

#include <fcntl.h>
#include <unistd.h>

static int keep_message(TIFF *file, void *data, const char *module, const char *format,
                        va_list values) {
    (void)file;
    (void)module;
    sgb_error *complaint = data;
    if (complaint)
        vsnprintf(complaint->message, sizeof complaint->message, format, values);
    return 1;
}

TIFF *tiff_open(int fd, const char *name, const char *mode, sgb_error *complaint) {
    TIFFOpenOptions *options = TIFFOpenOptionsAlloc();
    if (!options)
        return NULL;
    TIFFOpenOptionsSetErrorHandlerExtR(options, keep_message, complaint);
    TIFFOpenOptionsSetWarningHandlerExtR(options, keep_message, NULL);
    int own = fcntl(fd, F_DUPFD_CLOEXEC, 0);
    TIFF *file = own < 0 ? NULL : TIFFFdOpenExt(own, name, mode, options);
    if (!file && own >= 0)
        close(own);
    TIFFOpenOptionsFree(options);
    return file;
}
