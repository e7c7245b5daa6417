#include "core/base/number.h"

#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

static locale_t c_locale;

static void make_locale(void) {
    c_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

locale_t number_locale(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, make_locale);
    return c_locale;
}

bool number_parse(const char *string, double *value) {
    if (string[strspn(string, "0123456789+-.eE")] != '\0')
        return false;
    char *end = NULL;
    double parsed = strtod_l(string, &end, number_locale());
    if (end == string || *end != '\0' || !isfinite(parsed))
        return false;
    *value = parsed;
    return true;
}
