#include "table/quick.h"

#include "table/words.h"

#include <endian.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

void quick_prepare(struct quick_plan *plan, const struct columns *columns, struct dialect dialect,
                   size_t column_count) {
    const struct point_request *request = &columns->request;
    const bool angles = request->kind == SGB_GEOGRAPHIC;
    *plan =
        (struct quick_plan){column_count,
                            dialect,
                            angles,
                            columns->at[ROLE_Z] >= 0,
                            columns->at[ROLE_X],
                            .least = {request->zone.number ? LEAST_EASTING : 0},
                            .most = {angles ? 90 : INFINITY, angles ? 180 : INFINITY, INFINITY}};
    memset(plan->axis_of, -1, sizeof plan->axis_of);
    for (int role = 0; role < ROLE_ID; role++) {
        if (role > ROLE_Z && columns->at[role] >= 0)
            plan->column_count = 0;
        if (role > ROLE_Z || columns->at[role] < 0)
            continue;
        char decimal = row_decimal_mark(columns, role);
        plan->axis_of[columns->at[role]] = (signed char)role;
        plan->decimal[role] = (char)(angles && role < 2 ? '*'
                                     : decimal          ? decimal
                                                        : columns->angle_mark);
    }
    if (angles && (columns->sexagesimal || request->packing > PACKING_DEGREES ||
                   request->hemisphere != HEMISPHERE_UNSTATED))
        plan->column_count = 0;
    for (const char *c = dialect.delimiter == ' ' ? "\t\n\r\"" : "\n\r\""; *c; c++)
        plan->stops[(unsigned char)*c] = true;
    plan->stops[0] = plan->stops[(unsigned char)dialect.delimiter] = true;
}

/* Reads up to eight digits at once, and returns how many there were. */
static inline unsigned take_digits(const char *at, uint64_t *value) {
    uint64_t word;
    memcpy(&word, at, sizeof word);
    word = le64toh(word) ^ 0x3030303030303030U;
    uint64_t others = ((word + 0x7676767676767676U) | word) & 0x8080808080808080U;
    unsigned count = others ? (unsigned)__builtin_ctzll(others) / 8 : 8;
    word = word << (32 - 4 * count) << (32 - 4 * count);
    word = (word * 10 + (word >> 8)) & 0x00FF00FF00FF00FFU;
    word = (word * 100 + (word >> 16)) & 0x0000FFFF0000FFFFU;
    *value = (word * 10000 + (word >> 32)) & 0xFFFFFFFFU;
    return count;
}

/* The end of a number such as -20.5042, or NULL. `marked` says that it has decimals. */
static inline const char *take_number(const struct quick_plan *plan, int axis, const char *at,
                                      double *value, bool *marked) {
    static const uint64_t powers[] = {1,      10,      100,      1000,     10000,
                                      100000, 1000000, 10000000, 100000000};
    const bool negative = *at == '-';
    uint64_t digits = 0, more = 0, scale = 1;
    at += negative;
    const unsigned whole = take_digits(at, &digits);
    const char first = *at, mark = at[whole];
    at += whole;
    *marked = (mark == '.' || mark == ',') && mark != plan->dialect.delimiter;
    if (*marked) {
        unsigned decimals = take_digits(++at, &more);
        if (decimals == 0 || (decimals == 3 && plan->decimal[axis] != mark &&
                              plan->decimal[axis] != '*' && whole <= 3 && first != '0'))
            return NULL;
        scale = powers[decimals];
        digits = digits * scale + more;
        at += decimals;
        if (decimals == 8) {
            decimals = take_digits(at, &more);
            if (whole + decimals > 10) /* more digits than 63 bits hold */
                return NULL;
            digits = digits * powers[decimals] + more;
            scale *= powers[decimals];
            at += decimals;
        }
    }
    double size = (double)(int64_t)digits / (double)(int64_t)scale;
    *value = size * (1 - 2 * negative);
    return whole && size >= plan->least[axis] && size <= plan->most[axis] ? at : NULL;
}

/* A quoted field is taken only if it stays on its line. */
static inline const char *skip_field(const struct quick_plan *plan, const char *at) {
    bool quoted = *at == '"';
    for (at += quoted;; at++) {
        while (!plan->stops[(unsigned char)*at])
            at++;
        if (!quoted || *at == '\0' || *at == '\n' || *at == '\r')
            return quoted ? NULL : at;
        if (*at == '"' && *++at != '"')
            return at;
    }
}

bool quick_read(const struct quick_plan *plan, struct span text, struct span *fields,
                struct record *record, struct row *row) {
    const char delimiter = plan->dialect.delimiter, *at = text.start;
    const size_t count = plan->column_count;
    row->xyz[2] = 0;
    for (size_t column = 0; column < count; column++) {
        const int axis = (int)plan->axis_of[column];
        const char *start = at;
        bool marked = false;
        while (*at == ' ')
            at++;
        start = delimiter == ' ' ? at : start;
        if (axis < 0 && (column == 0 || delimiter == ' ') &&
            (*at == '#' || *at == '/' || *at == '`' || *at == '\t' || *at == '\n' || *at == '\r'))
            return false;
        at =
            axis < 0 ? skip_field(plan, at) : take_number(plan, axis, at, &row->xyz[axis], &marked);
        if (!at || (column + 1 < count && *at != delimiter))
            return false;
        fields[column] = (struct span){start, at};
        if (column + 1 == count)
            break;
        /* Nothing joins a word to a signed one, or a decimal to another number. */
        if (plan->dialect.glue && at[1] != '-' && !(marked && at[1] >= '0' && at[1] <= '9') &&
            words_extend(fields[column], text.end) != at)
            return false;
        at++;
    }
    if (count == 0 || (*at != '\n' && *at != '\r') || at >= text.end ||
        at - text.start > MAX_RECORD_BYTES)
        return false;
    /* An S beside an unsigned latitude may be its hemisphere. */
    size_t beside = (size_t)plan->latitude_column + 1;
    if (plan->angles && beside < count && plan->axis_of[beside] < 0 && row->xyz[0] > 0 &&
        memchr(fields[beside].start, 'S', span_length(fields[beside])))
        return false;
    *record = (struct record){{text.start, at},
                              at + 1 + (*at == '\r' && at + 1 < text.end && at[1] == '\n'),
                              count,
                              .lines = 1};
    row->has_z = plan->has_z;
    return true;
}
