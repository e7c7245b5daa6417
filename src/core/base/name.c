#include "core/base/name.h"

#include <string.h>
#include <strings.h>

/* The plain letter for each of U+00C0 to U+00DF; lower case lies 0x20 higher. */
static const char unaccented[] = "aaaaaa ceeeeiiii nooooo ouuuuy  ";

bool name_fold(const char *name, size_t length, bool words, char folded[NAME_MAX_FOLDED]) {
    const unsigned char *bytes = (const unsigned char *)name;
    size_t used = 0;
    bool gap = false;
    for (size_t i = 0; i < length && used + 2 < NAME_MAX_FOLDED; i++) {
        unsigned c = bytes[i];
        bool continued = i + 1 < length && (bytes[i + 1] & 0xC0) == 0x80;
        if (continued && (c == 0xCC || c == 0xCD)) { /* a combining accent, as macOS writes */
            i++;
            continue;
        }
        if (continued && c == 0xC3) {
            c = bytes[++i] + 0x40U;
        } else if (continued && c >= 0xC2) {
            c = c == 0xCF && bytes[i + 1] == 0x83 ? 's' : ' '; /* sigma reads as s */
            while (i + 1 < length && (bytes[i + 1] & 0xC0) == 0x80)
                i++;
        }
        if (c >= 0xC0)
            c = (unsigned char)unaccented[c & 0x1F];
        else if (c >= 'A' && c <= 'Z')
            c += 'a' - 'A';
        if (!((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9'))) {
            gap = words && used > 0;
            continue;
        }
        if (gap)
            folded[used++] = ' ';
        gap = false;
        folded[used++] = (char)c;
    }
    folded[used] = '\0';
    return used + 2 < NAME_MAX_FOLDED;
}

int name_index(const char *name, const char *names) {
    char wanted[NAME_MAX_FOLDED], candidate[NAME_MAX_FOLDED];
    if (!name_fold(name, strlen(name), false, wanted) || !wanted[0])
        return -1;
    for (int index = 0; *names; index++) {
        size_t length = strcspn(names, "|");
        const char first = (char)(*names | 0x20);
        const bool starts_otherwise = first >= 'a' && first <= 'z' && first != wanted[0];
        if (!starts_otherwise && name_fold(names, length, false, candidate) &&
            strcmp(wanted, candidate) == 0)
            return index;
        names += length + (names[length] == '|');
    }
    return -1;
}

bool name_is_listed(const char *name, const char *names) {
    while (names && *names) {
        const size_t length = strcspn(names, "|");
        if (length == strlen(name) && strncasecmp(name, names, length) == 0)
            return true;
        names += length + (names[length] == '|');
    }
    return false;
}

const char *option_value(const char *word, const char *name) {
    size_t length = strlen(name);
    return strncmp(word, name, length) == 0 && word[length] == '=' ? word + length + 1 : NULL;
}
