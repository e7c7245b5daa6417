#include "fronts/language/choice.h"

#include "sgb_catalogue.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* How --lang reaches the module in a program that `sgb run` starts. */
#define CHOSEN "SGB_LANG"

static const struct language portuguese = {
    .name = "pt",
    .tag = "pt-BR",
    .decimal_mark = ',',
    .catalogue = (const unsigned char *)embedded_pt_BR_mo,
};

static bool names(const char *name, const char *language) {
    const size_t length = strcspn(name, "_-.@:");
    return length == strlen(language) && strncasecmp(name, language, length) == 0;
}

bool language_find(const char *name, const struct language **language) {
    *language = names(name, portuguese.name) ? &portuguese : ENGLISH;
    return *language || names(name, "en");
}

/* LANGUAGE lists the user's languages in order, between colons. */
static bool find_preferred(const char *list, const struct language **language) {
    for (const char *name = list; name; name = strchr(name, ':')) {
        name += strspn(name, ":");
        if (language_find(name, language))
            return true;
    }
    return false;
}

static const char *locale_of_messages(void) {
    static const char *const variables[] = {"LC_ALL", "LC_MESSAGES", "LANG"};
    for (size_t i = 0; i < COUNT(variables); i++) {
        const char *locale = getenv(variables[i]);
        if (locale && *locale)
            return locale;
    }
    return "C";
}

const struct language *user_language(void) {
    const struct language *language = ENGLISH;
    if (find_preferred(getenv(CHOSEN), &language) || find_preferred(getenv("LANGUAGE"), &language))
        return language;
    language_find(locale_of_messages(), &language);
    return language;
}

bool user_language_set(const char *name) {
    const struct language *language = ENGLISH;
    if (!language_find(name, &language))
        return false;
    setenv(CHOSEN, language ? language->name : "en", 1);
    return true;
}
