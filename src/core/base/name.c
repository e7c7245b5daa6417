#include "core/base/name.h"

#include "core/base/encoding.h"

#include <string.h>
#include <strings.h>

/* The plain letter for each of U+00C0 to U+00DF; lower case lies 0x20 higher. */
static const char unaccented[] = "aaaaaa ceeeeiiii nooooo ouuuuy  ";

/* Characters are those of Latin-1, but for this one. */
enum { COMBINING_ACCENT = 0x100 };

/* Reads a character of UTF-8 or Windows-1252, and moves `*at` past it. Beyond Latin-1's letters, a
 * sigma reads as s and any other as a space. */
static unsigned read_character(const unsigned char **at, const unsigned char *end) {
    const unsigned lead = **at;
    ++*at;
    const bool is_utf8 = lead >= 0xC2 && *at < end && utf8_is_continuation(**at);
    if (!is_utf8)
        return lead;
    const unsigned second = **at;
    ++*at;
    if (lead == 0xCC || lead == 0xCD) /* as macOS writes accents */
        return COMBINING_ACCENT;
    if (lead == 0xC3)
        return second + 0x40;
    while (*at < end && utf8_is_continuation(**at))
        ++*at;
    const bool is_sigma = lead == 0xCF && second == 0x83;
    return is_sigma ? 's' : ' ';
}

static unsigned plain_lower_case(unsigned c) {
    if (c >= 0xC0)
        return (unsigned char)unaccented[c & 0x1F];
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool name_fold(const char *name, size_t length, bool words, char folded[NAME_MAX_FOLDED]) {
    const unsigned char *at = (const unsigned char *)name, *end = length ? at + length : at;
    size_t used = 0;
    bool gap = false;
    while (at < end && used + 2 < NAME_MAX_FOLDED) {
        const unsigned character = read_character(&at, end);
        if (character == COMBINING_ACCENT)
            continue;
        const unsigned c = plain_lower_case(character);
        const bool is_letter_or_digit = (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9');
        if (!is_letter_or_digit) {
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
        names = list_after_item(names, length);
    }
    return -1;
}

bool name_is_listed(const char *name, const char *names) {
    while (names && *names) {
        const size_t length = strcspn(names, "|");
        if (length == strlen(name) && strncasecmp(name, names, length) == 0)
            return true;
        names = list_after_item(names, length);
    }
    return false;
}

const char *option_value(const char *word, const char *name) {
    size_t length = strlen(name);
    return strncmp(word, name, length) == 0 && word[length] == '=' ? word + length + 1 : NULL;
}
