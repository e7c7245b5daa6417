#include "core/grid/geoid_text.h"

#include "core/base/number.h"

#include <stdlib.h>
#include <string.h>

enum { LON, LAT, UNDULATION, FIELDS };

/* The geoid departs from the ellipsoid by 107 m at most. */
#define MOST_UNDULATION 150

struct rows {
    double (*values)[FIELDS];
    size_t count;
};

bool geoid_text_recognise(const char *start, size_t length) {
    for (size_t i = 0; i < length; i++)
        if ((unsigned char)start[i] < ' ' && (!start[i] || !strchr("\t\r\n", start[i])))
            return false;
    return length > 0;
}

/* Commas part the numbers, unless something else does: then they are decimal marks. */
static bool read_line(const char *start, size_t length, double values[FIELDS]) {
    char line[128], *rest = NULL;
    if (length >= sizeof line)
        return false;
    memcpy(line, start, length);
    line[length] = '\0';
    const bool decimal_commas = !strchr(line, '.') && strpbrk(line, " \t;") && !strstr(line, ", ");
    for (char *comma = strchr(line, ','); comma; comma = strchr(comma + 1, ','))
        *comma = decimal_commas ? '.' : ' ';
    for (size_t i = 0; i < FIELDS; i++) {
        const char *word = strtok_r(i ? NULL : line, " \t;", &rest);
        if (!word || !number_parse(word, &values[i]))
            return false;
    }
    return !strtok_r(NULL, " \t;", &rest);
}

static bool add_row(struct rows *rows, const double values[FIELDS], size_t line,
                    struct message *error) {
    if (fabs(values[LON]) > 360 || fabs(values[LAT]) > 90 ||
        fabs(values[UNDULATION]) > MOST_UNDULATION)
        return FAIL(error, SGB_BAD_DATA, "unusable-geoid",
                    "line %p is not a longitude, a latitude and an undulation in metres",
                    AT_LINE(line));
    if (rows->count == GRID_MAX_NODES)
        return FAIL(error, SGB_BAD_DATA, "unusable-geoid",
                    "line %p: more than the limit of %d nodes", AT_LINE(line), GRID_MAX_NODES);
    double *row = rows->values[rows->count++];
    row[LON] = values[LON] > 180 ? values[LON] - 360 : values[LON];
    row[LAT] = values[LAT];
    row[UNDULATION] = values[UNDULATION];
    return true;
}

static const char *after_line_end(const char *end) {
    if (strncmp(end, "\r\n", 2) == 0)
        return end + 2;
    return *end ? end + 1 : end;
}

static bool read_rows(const char *text, struct rows *rows, struct message *error) {
    const size_t shortest_line = sizeof "0 0 0";
    const size_t most = strlen(text) / shortest_line + 1;
    rows->values = calloc(most < GRID_MAX_NODES ? most : GRID_MAX_NODES, sizeof *rows->values);
    if (!rows->values)
        return FAIL_MEMORY(error);
    if (strncmp(text, "\uFEFF", 3) == 0)
        text += 3;
    bool heading_seen = false;
    for (size_t line = 1; *text; line++) {
        const size_t length = strcspn(text, "\r\n");
        double values[FIELDS];
        if (read_line(text, length, values)) {
            if (!add_row(rows, values, line, error))
                return false;
        } else if (strspn(text, " \t;,") < length) {
            if (rows->count || heading_seen)
                return FAIL(error, SGB_BAD_DATA, "unusable-geoid",
                            "line %p is not three numbers: longitude, latitude and undulation",
                            AT_LINE(line));
            heading_seen = true;
        }
        text = after_line_end(text + length);
    }
    return rows->count ||
           FAIL(error, SGB_BAD_DATA, "unusable-geoid", "it has no line of three numbers");
}

static int by_field(const void *a, const void *b, void *field) {
    const double first = ((const double *)a)[*(size_t *)field],
                 second = ((const double *)b)[*(size_t *)field];
    return (first > second) - (first < second);
}

struct axis {
    double first, last;
    size_t nodes;
};

/* The file rounds each coordinate, so a gap is counted in steps of about the smallest one. */
static struct axis measure_axis(struct rows *rows, size_t field) {
    const double same_degrees = 1e-4;
    qsort_r(rows->values, rows->count, sizeof *rows->values, by_field, &field);
    double step = INFINITY, steps = 0;
    for (size_t i = 1; i < rows->count; i++) {
        double gap = rows->values[i][field] - rows->values[i - 1][field];
        step = gap > same_degrees ? fmin(step, gap) : step;
    }
    for (size_t i = 1; i < rows->count; i++)
        steps += round((rows->values[i][field] - rows->values[i - 1][field]) / step);
    return (struct axis){rows->values[0][field], rows->values[rows->count - 1][field],
                         (size_t)steps + 1};
}

static bool node_along(struct axis axis, double value, size_t *index) {
    const double tolerance = 0.02; /* of a step */
    double position = (value - axis.first) / (axis.last - axis.first) * (double)(axis.nodes - 1);
    *index = (size_t)lround(position);
    return fabs(position - round(position)) < tolerance;
}

static bool fill_grid(struct rows *rows, struct grid *grid, struct message *error) {
    const struct axis across = measure_axis(rows, LON), up = measure_axis(rows, LAT);
    const struct area area = {
        .south = up.first, .north = up.last, .west = across.first, .east = across.last};
    if (!grid_create(grid, across.nodes, up.nodes, area, error))
        return false;
    for (size_t i = 0; i < rows->count; i++) {
        const double *row = rows->values[i];
        size_t column = 0, from_south = 0;
        if (!node_along(across, row[LON], &column) || !node_along(up, row[LAT], &from_south))
            return FAIL(error, SGB_BAD_DATA, "unusable-geoid",
                        "its points are not a regular lattice, as at longitude %g, latitude %g",
                        row[LON], row[LAT]);
        float *value =
            &grid->nodes[(grid->rows - 1 - from_south) * grid->columns + column][GRID_UNDULATION];
        if (!isnan(*value) && *value != (float)row[UNDULATION])
            return FAIL(error, SGB_BAD_DATA, "unusable-geoid",
                        "it has two values at longitude %g, latitude %g", row[LON], row[LAT]);
        *value = (float)row[UNDULATION];
    }
    return true;
}

bool geoid_text_read(const char *text, struct grid *grid, struct message *error) {
    struct rows rows = {0};
    *grid = (struct grid){0};
    bool ok = read_rows(text, &rows, error);
    if (ok)
        ok = fill_grid(&rows, grid, error);
    free(rows.values);
    return ok;
}
