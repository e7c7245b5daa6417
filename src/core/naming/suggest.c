#include "core/naming/suggest.h"

#include "core/base/name.h"
#include "core/catalogue/datum.h"

#include <string.h>

/* The nearest names so far. */
struct shortlist {
    char wanted[NAME_MAX_FOLDED];
    size_t distance; /* of those found, or else the most that counts as near */
    struct suggestions found;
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
            const size_t by_adding_or_dropping = least(above[j + 1], row[j]) + 1;
            const size_t by_changing = a[i] == b[j] ? above[j] : above[j] + 1;
            const bool is_swapped = i && j && a[i] == b[j - 1] && a[i - 1] == b[j];
            row[j + 1] = least(by_adding_or_dropping, by_changing);
            if (is_swapped)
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

static bool is_listed(const struct suggestions *found, const char *name) {
    for (size_t i = 0; i < found->count; i++)
        if (strcmp(found->names[i], name) == 0)
            return true;
    return false;
}

/* `spellings` are separated by '|', and all mean `name`. */
static void consider(struct shortlist *list, const char *name, const char *spellings) {
    struct suggestions *found = &list->found;
    while (*spellings) {
        char folded[NAME_MAX_FOLDED];
        const size_t length = strcspn(spellings, "|");
        name_fold(spellings, length, false, folded);
        const size_t distance = distance_between(list->wanted, folded);
        if (distance < list->distance) {
            list->distance = distance;
            found->count = 0;
        }
        if (distance == list->distance && !is_listed(found, name) &&
            found->count < MOST_SUGGESTIONS)
            found->names[found->count++] = name;
        spellings += length;
        spellings += strspn(spellings, "|");
    }
}

static struct shortlist begin(const char *name) {
    struct shortlist list = {0};
    name_fold(name, strlen(name), false, list.wanted);
    const size_t length = strlen(list.wanted);
    list.distance = length < 4 ? 1 : least(2 + length / 8, 4);
    return list;
}

struct suggestions suggest_systems(const char *name) {
    struct shortlist list = begin(name);
    for (size_t i = 0; i < catalogue_system_count; i++) {
        consider(&list, catalogue_systems[i].name, catalogue_systems[i].name);
        consider(&list, catalogue_systems[i].name, catalogue_systems[i].title);
    }
    for (size_t i = 0; i < catalogue_datum_count; i++)
        consider(&list, catalogue_datums[i].system, catalogue_datums[i].spellings);
    return list.found;
}

struct suggestions suggest_transformations(const char *id) {
    struct shortlist list = begin(id);
    for (size_t i = 0; i < catalogue_transformation_count; i++)
        if (!strchr(catalogue_transformations[i].id, ':'))
            consider(&list, catalogue_transformations[i].id, catalogue_transformations[i].id);
    return list.found;
}

const struct message *suggestion_phrase(struct message *phrase, const struct suggestions *nearest) {
    if (nearest->count == 0)
        return phrase;
    message_add(phrase, "%s", nearest->names[0]);
    for (size_t i = 1; i < nearest->count; i++)
        message_add(phrase, " or %s", nearest->names[i]);
    message_reword(phrase, " (did you mean %p?)", phrase);
    return phrase;
}
