#include "core/naming/suggest.h"

#include "core/base/name.h"
#include "core/catalogue/datum.h"

#include <string.h>

enum { MOST_SUGGESTIONS = 4 };

struct search {
    char wanted[NAME_MAX_FOLDED];
    size_t distance; /* of those found, or else the most that counts as near */
    const char *found[MOST_SUGGESTIONS];
    size_t count;
};

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Letters added, dropped, changed or swapped. */
static size_t edit_distance(const char *a, const char *b) {
    size_t rows[3][NAME_MAX_FOLDED] = {{0}};
    const size_t length = strlen(b);
    size_t i = 0;
    for (size_t j = 0; j <= length; j++)
        rows[0][j] = j;
    for (; a[i]; i++) {
        const size_t *before = rows[(i + 2) % 3], *above = rows[i % 3];
        size_t *row = rows[(i + 1) % 3];
        row[0] = i + 1;
        for (size_t j = 0; j < length; j++) {
            row[j + 1] = least(least(above[j + 1], row[j]) + 1, above[j] + (a[i] != b[j]));
            if (i && j && a[i] == b[j - 1] && a[i - 1] == b[j])
                row[j + 1] = least(row[j + 1], before[j - 1] + 1);
        }
    }
    return rows[i % 3][length];
}

/* One name that starts with the whole of the other, as sirgas2000 does with sirgas, is near too. */
static size_t distance_between(const char *wanted, const char *candidate) {
    const size_t shortest_stem = 3, as_a_stem = 2,
                 shared = least(strlen(wanted), strlen(candidate));
    const size_t distance = edit_distance(wanted, candidate);
    return shared >= shortest_stem && strncmp(wanted, candidate, shared) == 0
               ? least(distance, as_a_stem)
               : distance;
}

/* `spellings` are separated by '|', and all mean `name`. */
static void consider(struct search *search, const char *name, const char *spellings) {
    for (size_t length; *spellings; spellings += length + (spellings[length] == '|')) {
        char folded[NAME_MAX_FOLDED];
        length = strcspn(spellings, "|");
        name_fold(spellings, length, false, folded);
        const size_t distance = distance_between(search->wanted, folded);
        if (distance < search->distance) {
            search->distance = distance;
            search->count = 0;
        }
        bool known = false;
        for (size_t i = 0; i < search->count; i++)
            known = known || strcmp(search->found[i], name) == 0;
        if (distance == search->distance && !known && search->count < MOST_SUGGESTIONS)
            search->found[search->count++] = name;
    }
}

static struct search begin(const char *name) {
    struct search search = {0};
    name_fold(name, strlen(name), false, search.wanted);
    const size_t length = strlen(search.wanted);
    search.distance = length < 4 ? 1 : least(2 + length / 8, 4);
    return search;
}

static void finish(const struct search *search, struct text *out) {
    for (size_t i = 0; i < search->count; i++)
        text_printf(out, "%s%s", i ? " or " : " (did you mean ", search->found[i]);
    text_add(out, search->count ? "?)" : "");
}

void suggest_systems(struct text *out, const char *name) {
    struct search search = begin(name);
    for (size_t i = 0; i < catalogue_system_count; i++) {
        consider(&search, catalogue_systems[i].name, catalogue_systems[i].name);
        consider(&search, catalogue_systems[i].name, catalogue_systems[i].title);
    }
    for (size_t i = 0; i < catalogue_datum_count; i++)
        consider(&search, catalogue_datums[i].system, catalogue_datums[i].spellings);
    finish(&search, out);
}

void suggest_transformations(struct text *out, const char *id) {
    struct search search = begin(id);
    for (size_t i = 0; i < catalogue_transformation_count; i++)
        if (!strchr(catalogue_transformations[i].id, ':'))
            consider(&search, catalogue_transformations[i].id, catalogue_transformations[i].id);
    finish(&search, out);
}
