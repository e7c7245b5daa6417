#include "table/row.h"

#include "catalogue/catalogue.h"

#include <math.h>
#include <string.h>

/* A height of more than this is a misread thousands mark, not a place. */
#define TALLEST 20e3
/* Metres a year. No plate moves a quarter as fast. */
#define FASTEST 0.8

static bool is_angle(const struct columns *columns, int axis) {
    return columns->request.kind == SGB_GEOGRAPHIC && axis < 2;
}

static bool has_cell(const struct columns *columns, int role, size_t count) {
    return columns->at[role] >= 0 && (size_t)columns->at[role] < count;
}

static struct span cell_of(const struct columns *columns, int role, const struct span *fields) {
    return field_content(fields[columns->at[role]], NULL);
}

static bool is_latitude_letter(char hemisphere) {
    return hemisphere == 'N' || hemisphere == 'S';
}

bool row_has_numbers(const struct columns *columns, const struct span *fields, size_t count) {
    for (int axis = 0; axis < 2; axis++) {
        struct angle angle;
        struct number number;
        if (!has_cell(columns, axis, count) ||
            (is_angle(columns, axis)
                 ? cell_angle(cell_of(columns, axis, fields), PACKING_DEGREES, &angle)
                 : cell_number(cell_of(columns, axis, fields), &number)))
            return false;
    }
    return true;
}

static void note_mark(char *known, char mark) {
    if (mark)
        *known = (char)(*known == 0 || *known == mark ? mark : '?');
}

void row_study(struct columns *columns, const struct span *fields, size_t count) {
    for (int axis = 0; axis < 3; axis++) {
        struct angle angle;
        struct number number;
        if (!has_cell(columns, axis, count))
            continue;
        struct span cell = cell_of(columns, axis, fields);
        if (!is_angle(columns, axis) && !cell_number(cell, &number) && !number.ambiguous) {
            note_mark(&columns->mark[axis], number.mark);
            note_mark(&columns->length_mark, number.mark);
        } else if (is_angle(columns, axis) && !cell_angle(cell, PACKING_DEGREES, &angle)) {
            note_mark(&columns->mark[axis], angle.mark);
            note_mark(&columns->angle_mark, angle.mark);
            if (axis == 0 && columns->axes_unnamed && angle.hemisphere &&
                !is_latitude_letter(angle.hemisphere))
                columns->exchanged = true;
            columns->axes_unnamed = columns->axes_unnamed && !angle.hemisphere;
        }
    }
}

char row_decimal_mark(const struct columns *columns, int axis) {
    return (char)(columns->request.decimal ? columns->request.decimal
                  : columns->mark[axis]    ? columns->mark[axis]
                                           : columns->length_mark);
}

/* Settles 1.234: by the user's word, the column, the file's other lengths, or what is possible. */
static const char *settle(const struct columns *columns, int axis, struct number *number) {
    char decimal = row_decimal_mark(columns, axis);
    bool height = axis == 2 && columns->request.kind != SGB_GEOCENTRIC;
    if (decimal == 0 || decimal == '?') {
        if ((!decimal && columns->angle_mark == number->mark) ||
            (height && fabs(number->value) * 1000 > TALLEST))
            decimal = number->mark;
        else if (!height && columns->request.zone.number)
            decimal = 'x'; /* UTM has no eastings of a few hundred metres */
        else
            return "could have a decimal mark or a thousands mark: settle it with --decimal point "
                   "or --decimal comma";
    }
    number->value = decimal == number->mark ? number->value : round(number->value * 1000);
    return NULL;
}

static const char *read_length(const struct columns *columns, int axis, struct span cell,
                               double *value) {
    struct number number;
    const char *cause = cell_number(cell, &number);
    if (!cause && number.ambiguous)
        cause = settle(columns, axis, &number);
    *value = number.value;
    return cause;
}

static const char *read_angle(const struct columns *columns, int axis, struct span cell,
                              struct angle *angle) {
    const struct point_request *request = &columns->request;
    const char *cause = cell_angle(cell, request->packing, angle);
    if (cause)
        return cause;
    if (angle->hemisphere && is_latitude_letter(angle->hemisphere) != (axis == 0))
        return "has the hemisphere of the other axis: if latitude and longitude are swapped, give "
               "--swap-axes";
    bool bare = !angle->separator && request->packing == PACKING_UNSTATED;
    if (bare && fabs(angle->degrees) > 360)
        return "is too large for degrees. If it is packed DDMMSS, give --angles ddmmss; if it is "
               "in metres, "
               "name the system like sad69/utm23s or sad69/xyz";
    if (bare && columns->sexagesimal)
        return "is one number under a heading that says DMS: give --angles dd.mmss or --angles "
               "degrees";
    if (!angle->has_sign && !angle->hemisphere && request->hemisphere != HEMISPHERE_UNSTATED)
        angle->degrees *= axis == 0 && request->hemisphere == HEMISPHERE_NW ? 1 : -1;
    if (fabs(angle->degrees) > (axis == 0 ? 90 : 180))
        return axis == 0 ? "is beyond 90 degrees of latitude"
                         : "is beyond 180 degrees of longitude";
    return NULL;
}

static bool refuse(struct row_problem *problem, int column, const char *cause) {
    *problem = (struct row_problem){column, cause};
    return false;
}

static bool read_angles(const struct columns *columns, const struct span *fields, size_t count,
                        struct row *row, struct row_problem *problem) {
    struct angle angles[2];
    for (int axis = 0; axis < 2; axis++) {
        const char *cause =
            read_angle(columns, axis, cell_of(columns, axis, fields), &angles[axis]);
        if (cause)
            return refuse(problem, columns->at[axis], cause);
        row->xyz[axis] = angles[axis].degrees;
    }
    /* A small unsigned latitude lies in Brazil either way, so the area would not catch it. */
    size_t next = (size_t)columns->at[0] + 1;
    struct span after = next < count ? field_content(fields[next], NULL) : (struct span){0};
    bool contradicted =
        span_length(after) == 1 && *after.start == (angles[0].degrees > 0 ? 'S' : 'N');
    bool unstated = columns->request.hemisphere == HEMISPHERE_UNSTATED;
    if (angles[0].has_sign || angles[0].hemisphere || angles[0].degrees == 0 ||
        !(contradicted || (unstated && angles[1].hemisphere)))
        return true;
    return refuse(
        problem, columns->at[0],
        unstated ? "has no sign or hemisphere of its own: give --hemisphere sw or --hemisphere nw"
                 : "has no sign, and the letter beside it contradicts the hemisphere given");
}

static const char *read_extra(const struct columns *columns, int role, struct span cell,
                              double *value) {
    struct number number;
    if (role < ROLE_VELOCITY && cell_is_empty(cell)) {
        *value = NAN;
        return NULL;
    }
    const char *cause = cell_number(cell, &number);
    *value = number.value * columns->unit[role];
    if (!cause && role < ROLE_VELOCITY && !(*value >= 0))
        return "is not a standard deviation: it is negative";
    if (!cause && role >= ROLE_VELOCITY && !(fabs(*value) <= FASTEST))
        return "is too fast for metres a year: if it is millimetres, say so in the heading, like "
               "vn (mm/yr)";
    return cause;
}

static const char *check_zone(const struct columns *columns, struct span cell) {
    struct zone zone, wanted = columns->request.zone;
    enum zone_reading reading = zone_parse(cell.start, span_length(cell), &zone);
    if (reading >= ZONE_NO_HEMISPHERE && reading != ZONE_IMPOSSIBLE &&
        (zone.number != wanted.number || (reading == ZONE_READ && zone.south != wanted.south)))
        return "is not the zone of the system given: convert each zone's rows on their own";
    return NULL;
}

/* Standard deviations in X, Y and Z as north, east and up. */
static void turn_sigmas(struct row *row) {
    double axes[3][3], variance[3] = {0};
    local_axes(geodetic_from_xyz(system_find("sirgas2000")->ellipsoid, row->xyz), axes);
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            variance[i] += axes[i][j] * axes[i][j] * row->sigma[j] * row->sigma[j];
    for (int i = 0; i < 3; i++)
        row->sigma[i] = sqrt(variance[i]);
}

bool row_read(const struct columns *columns, const struct span *fields, size_t count,
              struct row *row, struct row_problem *problem) {
    *row = (struct row){0};
    for (int role = 0; role < ROLE_ZONE; role++)
        if (columns->at[role] >= 0 && !has_cell(columns, role, count))
            return refuse(problem, columns->at[role], "is missing: the row is too short");
    if (is_angle(columns, 0) && !read_angles(columns, fields, count, row, problem))
        return false;
    for (int role = is_angle(columns, 0) ? 2 : 0; role <= ROLE_ZONE; role++) {
        if (!has_cell(columns, role, count))
            continue;
        struct span cell = cell_of(columns, role, fields);
        if (role == ROLE_Z && columns->request.kind != SGB_GEOCENTRIC && cell_is_empty(cell))
            continue;
        const char *cause =
            role <= ROLE_Z         ? read_length(columns, role, cell, &row->xyz[role])
            : role < ROLE_VELOCITY ? read_extra(columns, role, cell, &row->sigma[role - ROLE_SIGMA])
            : role < ROLE_ZONE
                ? read_extra(columns, role, cell, &row->velocity[role - ROLE_VELOCITY])
                : check_zone(columns, cell);
        if (cause)
            return refuse(problem, columns->at[role], cause);
        row->has_z |= role == ROLE_Z;
    }
    if (columns->sigma_xyz)
        turn_sigmas(row);
    if (columns->request.zone.number && fabs(row->xyz[0]) < LEAST_EASTING)
        return refuse(problem, columns->at[0],
                      "is too small for a UTM easting in metres: is it in degrees or kilometres, "
                      "or does --decimal apply?");
    return true;
}
