#include "adapters/proj/crs_limits.h"

#include <string.h>

/* Brackets of any kind count, except within quotes. Only JSON escapes with a backslash. */
static bool is_too_deep(const char *text) {
    const bool is_json = text[strspn(text, " \t\r\n")] == '{';
    bool quoted = false;
    int depth = 0;
    for (const char *c = text; *c && depth <= CRS_MOST_DEPTH; c++) {
        if (is_json && *c == '\\' && c[1])
            c++;
        else if (*c == '"')
            quoted = !quoted;
        else if (!quoted && strchr("[({", *c))
            depth++;
        else if (!quoted && depth > 0 && strchr("])}", *c))
            depth--;
    }
    return depth > CRS_MOST_DEPTH;
}

bool crs_check_limits(const char *text, struct message *error) {
    static const char remedy[] = N_("Name the system instead, as in sad69/utm23s");
    if (strnlen(text, CRS_MOST_BYTES + 1) > CRS_MOST_BYTES)
        return FAIL(error, SGB_BAD_DATA, "crs-too-large",
                    "its text is over the limit of %d bytes. %p", CRS_MOST_BYTES, WORDS(remedy));
    if (is_too_deep(text))
        return FAIL(error, SGB_BAD_DATA, "crs-too-large",
                    "its brackets nest beyond the limit of %d levels. %p", CRS_MOST_DEPTH,
                    WORDS(remedy));
    return true;
}
