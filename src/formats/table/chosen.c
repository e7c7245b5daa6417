#include "formats/table/chosen.h"

#include "core/base/name.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct choices {
    struct span values[3]; /* empty for a coordinate that is not given */
    bool malformed;
};

static size_t column_number(struct span value) {
    const size_t length = span_length(value), most_digits = 4;
    return length <= most_digits && strspn(value.start, "0123456789") >= length
               ? (size_t)strtoul(value.start, NULL, 10)
               : 0;
}

/* 0 to 2 for the source's keys, 3 to 5 for the target's, or else -1. */
static int key_position(const char *key, size_t length) {
    static const char *const axes[] = {"lat|e|x", "lon|n|y", "h|z"};
    char word[NAME_MAX_FOLDED] = "";
    name_fold(key, length, false, word);
    const bool is_target = strncmp(word, "dst", 3) == 0,
               has_side = is_target || strncmp(word, "src", 3) == 0;
    for (int axis = 0; axis < 3; axis++)
        if (name_among(word + (has_side ? 3 : 0), axes[axis]))
            return is_target ? axis + 3 : axis;
    return -1;
}

/* "lat=Norte,lon=3" or "2,3,4". For a file of pairs, the source's half comes first. */
static struct choices read_choices(const struct point_request *request) {
    const int sides = request->side == SIDE_NONE ? 1 : 2,
              first = request->side == SIDE_TARGET ? 3 : 0;
    struct choices choices = {0};
    int items = 1, position = 0;
    for (const char *c = request->chosen; *c; c++)
        items += *c == ',';
    for (const char *at = request->chosen; *at; position++) {
        const size_t length = strcspn(at, ","), key = strcspn(at, "=");
        if (key < length)
            position = key_position(at, key);
        else if (sides == 2 && items == 4 && position == 2)
            position = 3;
        choices.malformed |= position < 0 || position >= 3 * sides;
        if (position >= first && position < first + 3)
            choices.values[position - first] =
                (struct span){at + (key < length ? key + 1 : 0), at + length};
        at += length + (at[length] == ',');
    }
    return choices;
}

bool chosen_check(const struct point_request *request, struct message *error) {
    const struct choices choices = read_choices(request);
    const sgb_kind kind = request->kind;
    if (!choices.malformed && span_length(choices.values[0]) && span_length(choices.values[1]) &&
        (kind != SGB_GEOCENTRIC || span_length(choices.values[2])))
        return true;
    if (request->side != SIDE_NONE)
        return FAIL(
            error, SGB_BAD_ARGUMENT, "bad-column-list",
            "%p takes names or numbers, the source's and then the target's, like 2,3,4,5,6,7",
            OPTION("--columns"));
    return FAIL(error, SGB_BAD_ARGUMENT, "bad-column-list",
                "%p takes names or numbers, like %s=2,%s=3,%s=4", OPTION("--columns"),
                axis_name(kind, 0), axis_name(kind, 1), axis_name(kind, 2));
}

bool chosen_needs_header(const struct point_request *request) {
    const struct choices choices = request->chosen ? read_choices(request) : (struct choices){0};
    for (size_t axis = 0; axis < 3; axis++)
        if (span_length(choices.values[axis]) && !column_number(choices.values[axis]))
            return true;
    return false;
}

/* The same spelling comes first, so that h and H can be told apart. */
static int find_name(struct span wanted, const struct span *names, size_t count) {
    char folded[NAME_MAX_FOLDED], other[NAME_MAX_FOLDED];
    int found = -1;
    bool foldable = name_fold(wanted.start, span_length(wanted), false, folded) && folded[0];
    for (size_t i = 0; i < count; i++) {
        struct span name = field_content(names[i]);
        if (span_length(name) == span_length(wanted) &&
            memcmp(name.start, wanted.start, span_length(name)) == 0)
            return (int)i;
        if (foldable && name_fold(name.start, span_length(name), false, other) &&
            strcmp(folded, other) == 0)
            found = found == -1 ? (int)i : -2;
    }
    return found;
}

bool chosen_find(struct columns *columns, const struct span *names, size_t count) {
    const struct choices choices = read_choices(&columns->request);
    int *at = columns->at;
    for (size_t axis = 0; axis < 3 && span_length(choices.values[axis]); axis++) {
        const size_t number = column_number(choices.values[axis]);
        at[axis] = number ? (int)number - 1 : find_name(choices.values[axis], names, count);
        if (at[axis] < 0 || (size_t)at[axis] >= count)
            return false;
    }
    return at[0] != at[1] && at[0] != at[2] && at[1] != at[2];
}

const char *chosen_list(const struct columns *columns, char list[CHOSEN_LIST_ROOM]) {
    const int *at = columns->at;
    if (at[2] >= 0)
        snprintf(list, CHOSEN_LIST_ROOM, "%d,%d,%d", at[0] + 1, at[1] + 1, at[2] + 1);
    else
        snprintf(list, CHOSEN_LIST_ROOM, "%d,%d", at[0] + 1, at[1] + 1);
    return list;
}

bool chosen_suggest(const struct columns *columns, size_t line, struct message *error) {
    char list[CHOSEN_LIST_ROOM];
    message_reword(error, "line %p: %p: name the coordinates, like %p", AT_LINE(line), error,
                   PARTIAL_REMEDY("--columns", chosen_list(columns, list)));
    return false;
}
