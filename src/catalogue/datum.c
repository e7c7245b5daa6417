#include "catalogue/datum.h"

#include "base/name.h"

#include <string.h>
#include <strings.h>

const struct datum catalogue_datums[] = {
#include "datums.inc"
};

const size_t catalogue_datum_count = COUNT(catalogue_datums);

const struct datum *datum_with_code(const char *code) {
    for (const struct datum *d = catalogue_datums; d < catalogue_datums + COUNT(catalogue_datums);
         d++)
        if (strcmp(code, d->code) == 0 || (d->old_code && strcmp(code, d->old_code) == 0))
            return d;
    return NULL;
}

static const char *without_esri_prefix(const char *name) {
    static const char *const prefixes[] = {"D_", "GCS_"};
    for (size_t i = 0; i < COUNT(prefixes); i++)
        if (strncasecmp(name, prefixes[i], strlen(prefixes[i])) == 0)
            return name + strlen(prefixes[i]);
    return name;
}

const struct datum *datum_spelled(const char *name) {
    for (const struct datum *d = catalogue_datums; d < catalogue_datums + COUNT(catalogue_datums);
         d++)
        if (name_among(without_esri_prefix(name), d->spellings))
            return d;
    return NULL;
}

const struct datum *datum_mentioned(const char *name) {
    char words[NAME_MAX_FOLDED], *rest = NULL;
    name_fold(name, strlen(name), true, words);
    for (const char *word = strtok_r(words, " ", &rest); word; word = strtok_r(NULL, " ", &rest))
        for (const struct datum *d = catalogue_datums;
             d < catalogue_datums + COUNT(catalogue_datums); d++)
            if (d->words && name_among(word, d->words))
                return d;
    return NULL;
}

bool ellipsoid_within_rounding(struct ellipsoid a, struct ellipsoid b) {
    const double axis_rounding_m = 0.5, inverse_flattening_rounding = 0.005;
    return fabs(a.a - b.a) <= axis_rounding_m && a.f > 0 && b.f > 0 &&
           fabs(1 / a.f - 1 / b.f) <= inverse_flattening_rounding;
}
