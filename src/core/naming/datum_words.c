#include "core/naming/datum_words.h"

#include "core/base/name.h"
#include "core/catalogue/datum.h"

#include <string.h>

/* The codes are those of the DMA's TR8350.2. The letter after a code chooses the parameters for one
 * country, or with M their mean; the datum is the same. */
static const struct abbreviation {
    const char *system, *spellings;
} abbreviations[] = {
    {"sad69", "SAN|SAN_M|SAN_A|SAN_B|SAN_C|SAN_D|SAN_E|SAN_F|SAN_G|SAN_H|SAN_I|SAN_J|SAN_K|SAN_L|"
              "S. American 1969|S. Am. 1969|S. American '69|Sth Amrcn '69"},
    {"corrego", "COA|Corrego Alegr"},
    {"chua", "CHU"},
    {"psad56", "PRP|PRP_M|PRP_A|PRP_B|PRP_C|PRP_D|PRP_E|PRP_F|PRP_G|PRP_H|Prov. S. American 1956|"
               "Prov. South American 1956|Prov. S. Am. 1956|Prov S Am '56"}};

/* Words after a name that say where a program's parameters hold, and not which datum it is. */
static const char places[] =
    "mean|for|solution|brazil|brasil|ibge|argentina|bolivia|chile|colombia|"
    "ecuador|guyana|paraguay|peru|venezuela";

static const struct system *system_of_whole_name(const char *name) {
    for (size_t i = 0; i < COUNT(abbreviations); i++)
        if (name_among(name, abbreviations[i].spellings))
            return system_find(abbreviations[i].system);
    return system_of_datum_name(name);
}

const struct system *system_of_datum_words(const char *text) {
    char words[NAME_MAX_FOLDED];
    if (!name_fold(text, strlen(text), true, words))
        return NULL;
    const struct system *system = system_of_whole_name(text);
    while (!system) {
        char *last = strrchr(words, ' ');
        if (!last || !name_among(last, places))
            return NULL;
        *last = '\0';
        system = system_of_whole_name(words);
    }
    return system;
}
