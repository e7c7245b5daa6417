/* The columns that the user chose. */
#include "table/columns.h"

#include "base/name.h"

#include <stdlib.h>
#include <string.h>

const char *axis_name(sgb_kind kind, int axis) {
    static const char *const names[][3] = {{"lat", "lon", "h"}, {"e", "n", "h"}, {"x", "y", "z"}};
    return names[kind][axis];
}

void columns_reset(struct columns *columns, const struct point_request *request, sgb_error *error) {
    *columns = (struct columns){.request = *request};
    for (int role = 0; role < ROLE_COUNT; role++) {
        columns->at[role] = -1;
        columns->unit[role] = 1;
    }
    error->status = SGB_OK;
}

static size_t column_number(const char *value, size_t length) {
    return strspn(value, "0123456789") >= length && length <= 4 ? (size_t)strtoul(value, NULL, 10)
                                                                : 0;
}

/* The item at *at of "lat=Norte,lon=3" or "2,3,4"; false at the end. */
static bool next_choice(const char **at, int *role, struct span *value) {
    static const char *const keys[] = {"lat|e|x", "lon|n|y", "h|z"};
    size_t length = strcspn(*at, ","), key = strcspn(*at, "=");
    char word[8] = "";
    *value = (struct span){*at + (key < length ? key + 1 : 0), *at + length};
    if (key < length) {
        memcpy(word, *at, key < sizeof word ? key : 0);
        for (*role = 0; *role < 3 && !name_among(word, keys[*role]);)
            ++*role;
    }
    *at += length + ((*at)[length] == ',');
    return length > 0;
}

bool columns_need_header(const struct point_request *request) {
    struct span value;
    int role = 0;
    for (const char *at = request->chosen; at && next_choice(&at, &role, &value);)
        if (!column_number(value.start, span_length(value)))
            return true;
    return false;
}

/* The same spelling comes first, so that h and H can be told apart. */
static int find_name(struct span wanted, const struct span *names, size_t count) {
    char folded[NAME_MAX_FOLDED], other[NAME_MAX_FOLDED];
    int found = -1;
    bool foldable = name_fold(wanted.start, span_length(wanted), false, folded) && folded[0];
    for (size_t i = 0; i < count; i++) {
        struct span name = field_content(names[i], NULL);
        if (span_length(name) == span_length(wanted) &&
            memcmp(name.start, wanted.start, span_length(name)) == 0)
            return (int)i;
        if (foldable && name_fold(name.start, span_length(name), false, other) &&
            strcmp(folded, other) == 0)
            found = found == -1 ? (int)i : -2;
    }
    return found;
}

bool columns_take_chosen(struct columns *columns, const struct span *names, size_t count,
                         sgb_error *error) {
    struct span value;
    int role = 0, *at = columns->at;
    bool found = true, given[3] = {false};
    for (const char *item = columns->request.chosen; next_choice(&item, &role, &value) && role < 4;
         role++) {
        size_t number = column_number(value.start, span_length(value));
        if (role == 3)
            continue;
        given[role] = true;
        at[role] = number ? (int)number - 1 : find_name(value, names, count);
        found = found && at[role] >= 0 && (size_t)at[role] < count;
    }
    if (role > 3 || !given[0] || !given[1] ||
        (columns->request.kind == SGB_GEOCENTRIC && !given[2]))
        return FAIL(error, SGB_BAD_ARGUMENT,
                    "--columns takes names or numbers, like %s=2,%s=3,%s=4",
                    axis_name(columns->request.kind, 0), axis_name(columns->request.kind, 1),
                    axis_name(columns->request.kind, 2));
    return found && at[0] != at[1] && at[0] != at[2] && at[1] != at[2];
}
