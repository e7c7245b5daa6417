#include "adapters/stored/tiff.h"

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

static int keep_message(TIFF *file, void *data, const char *module, const char *format,
                        va_list values) {
    (void)file;
    (void)module;
    struct message *complaint = data;
    char words[400];
    vsnprintf(words, sizeof words, format, values);
    message_reword(complaint, "%s", words);
    return 1;
}

TIFF *tiff_open(int fd, const char *name, const char *mode, struct message *complaint) {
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

/* The width of the count depends on whether another library in the process has registered the tag.
 */
const void *tiff_tag(TIFF *file, uint32_t tag, TIFFDataType type, size_t *count) {
    const TIFFField *field = TIFFFindField(file, tag, type);
    const void *values = NULL;
    uint32_t wide = 0;
    uint16_t narrow = 0;
    if (field && TIFFFieldPassCount(field))
        TIFFGetField(file, tag,
                     TIFFFieldReadCount(field) == TIFF_VARIABLE2 ? (void *)&wide : &narrow,
                     &values);
    else if (field && type == TIFF_ASCII && TIFFGetField(file, tag, &values) && values)
        wide = (uint32_t)strlen(values);
    *count = values ? wide + narrow : 0;
    return values;
}
