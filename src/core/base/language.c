#include "core/base/language.h"

#include <stddef.h>
#include <string.h>

/* Where the head of a .mo file keeps its numbers, and the size of a row of its two tables. */
enum { AT_COUNT = 8, AT_ORIGINALS = 12, AT_TRANSLATIONS = 16, ROW_BYTES = 8, ROW_OFFSET = 4 };
enum { END_OF_CONTEXT = '\004' };

static size_t number_at(const unsigned char *at) {
    return (size_t)at[0] | (size_t)at[1] << 8 | (size_t)at[2] << 16 | (size_t)at[3] << 24;
}

static const char *string_of(const unsigned char *catalogue, size_t table, size_t row) {
    const unsigned char *rows = catalogue + number_at(catalogue + table);
    return (const char *)catalogue + number_at(rows + row * ROW_BYTES + ROW_OFFSET);
}

/* The originals are sorted. The empty one is the catalogue's header. */
static const char *find(const struct language *language, const char *english) {
    if (!language || !*english)
        return NULL;
    size_t low = 0, high = number_at(language->catalogue + AT_COUNT);
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        const int order = strcmp(english, string_of(language->catalogue, AT_ORIGINALS, middle));
        if (order == 0)
            return string_of(language->catalogue, AT_TRANSLATIONS, middle);
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return NULL;
}

const char *language_words(const struct language *language, const char *english) {
    const char *translation = find(language, english), *divide = strchr(english, END_OF_CONTEXT);
    if (translation)
        return translation;
    return divide ? divide + 1 : english;
}

const char *language_plural(const struct language *language, const char *singular, bool is_one,
                            const char *english) {
    const char *forms = find(language, singular);
    if (!forms)
        return english;
    return is_one ? forms : forms + strlen(forms) + 1;
}
