#include "core/catalogue/datum.h"

#include "core/base/name.h"

#include <string.h>
#include <strings.h>

const struct datum catalogue_datums[] = {
#include "datums.inc"
};

const size_t catalogue_datum_count = COUNT(catalogue_datums);

#define EACH_DATUM(d)                                                                              \
    for (const struct datum *(d) = catalogue_datums;                                               \
         (d) < catalogue_datums + COUNT(catalogue_datums); (d)++)
#define EACH_SYSTEM(s)                                                                             \
    for (const struct system *(s) = catalogue_systems;                                             \
         (s) < catalogue_systems + catalogue_system_count; (s)++)

const struct system *system_of_datum_code(const char *code) {
    EACH_DATUM (d)
        if (d->codes && name_among(code, d->codes))
            return system_find(d->system);
    EACH_SYSTEM (s)
        if (strcmp(code, s->datum) == 0)
            return s;
    return NULL;
}

static const char *without_esri_prefix(const char *name) {
    static const char *const prefixes[] = {"D_", "GCS_"};
    for (size_t i = 0; i < COUNT(prefixes); i++)
        if (strncasecmp(name, prefixes[i], strlen(prefixes[i])) == 0)
            return name + strlen(prefixes[i]);
    return name;
}

const struct system *system_titled(const char *title, size_t length) {
    for (const struct system *system = catalogue_systems;
         system < catalogue_systems + catalogue_system_count; system++)
        if (strlen(system->title) == length && strncmp(system->title, title, length) == 0)
            return system;
    return NULL;
}

const struct system *system_spelled(const char *name) {
    const struct system *exact = system_find(name);
    if (exact)
        return exact;
    name = without_esri_prefix(name);
    EACH_SYSTEM (s)
        if (name_among(name, s->name) || name_among(name, s->title))
            return s;
    EACH_DATUM (d)
        if (name_among(name, d->spellings))
            return system_find(d->system);
    EACH_SYSTEM (s)
        if (name_among(name, s->datum_name))
            return s;
    return NULL;
}

const struct system *system_of_datum_name(const char *name) {
    const struct system *system = system_spelled(name);
    return system ? system_of_datum_code(system->datum) : NULL;
}

const struct system *system_mentioned(const char *name) {
    char words[NAME_MAX_FOLDED], *rest = NULL;
    name_fold(name, strlen(name), true, words);
    for (const char *word = strtok_r(words, " ", &rest); word; word = strtok_r(NULL, " ", &rest))
        EACH_DATUM (d)
            if (d->words && name_among(word, d->words))
                return system_find(d->system);
    return NULL;
}

static const struct datum *datum_of(const struct system *system) {
    EACH_DATUM (d)
        if (strcmp(d->system, system->name) == 0)
            return d;
    return NULL;
}

const char *system_family(const struct system *system) {
    return datum_of(system) ? datum_of(system)->family : system->title;
}

bool system_is_guarded(const struct system *system) {
    return datum_of(system) && datum_of(system)->guarded;
}

bool ellipsoid_within_rounding(struct ellipsoid a, struct ellipsoid b) {
    return fabs(a.a - b.a) <= AXIS_ROUNDING_M && a.f > 0 && b.f > 0 &&
           fabs(1 / a.f - 1 / b.f) <= INVERSE_FLATTENING_ROUNDING;
}

const struct system *system_of_end(const sgb_end *end) {
    return end->catalogued ? system_find(end->name) : system_of_datum_name(end->datum_name);
}
