#include "formats/table/row.h"

#include "formats/table/spot.h"
#include "formats/table/usual.h"

#include <string.h>
#include <strings.h>

/* Metres: deeper than any well, and higher than any survey flight. */
#define DEEPEST (-12e3)
#define TALLEST 20e3
/* Metres a year. No plate moves a quarter as fast. */
#define FASTEST 0.8

/* A row on its way through the rules. */
struct row_reader {
    const struct columns *columns;
    struct cells cells;
    struct row *row;
    struct row_problem *problem;
};

__attribute__((cold)) static bool refuse(const struct row_reader *reader, int role,
                                         const char *code, const char *words,
                                         enum row_remedy remedy) {
    static const struct cause missing = {
        CODED("row-too-short", "is missing: the row is too short")};
    const int column = reader->columns->at[role];
    if ((size_t)column >= reader->cells.count)
        *reader->problem = (struct row_problem){.column = column, .cause = missing};
    else
        *reader->problem =
            (struct row_problem){.column = column, .cause = {code, words}, .remedy = remedy};
    return false;
}

ALWAYS_INLINE struct span cell_of(const struct row_reader *reader, int role) {
    return cell_at(reader->cells, reader->columns->at[role]);
}

/* ---- Angles ---- */

static const struct cause *join_parts(const struct columns *columns, int axis, struct cells cells,
                                      struct angle *angle) {
    static const struct cause not_parts = {
        CODED("bad-angle-parts", "with the cells after it is not degrees, minutes and seconds")};
    static const struct cause misplaced_sign = {
        CODED("sign-misplaced",
              "has its sign on its minutes or seconds: put it on the degrees, as in -0")};
    enum { ROOM = 64 };
    char joined[ROOM + TEXT_MARGIN] = "", *end = joined;
    for (int part = 0; part < columns->parts; part++) {
        const struct span cell = cell_at(cells, columns->at[axis] + part);
        if (span_length(cell) == 0 || span_length(cell) >= ROOM / 3 || cell_hemisphere(cell))
            return &not_parts;
        if (part > 0 && *cell.start == '-')
            return &misplaced_sign;
        end = mempcpy(end, cell.start, span_length(cell));
        *end++ = ' ';
    }
    return cell_angle((struct span){joined, end - 1}, PACKING_DEGREES, angle);
}

const struct cause *row_angle(const struct columns *columns, int axis, struct cells cells,
                              enum packing packing, struct angle *angle) {
    return columns->parts > 1 ? join_parts(columns, axis, cells, angle)
                              : cell_angle(cell_at(cells, columns->at[axis]), packing, angle);
}

static bool refuse_large_angle(const struct row_reader *reader, int axis, struct angle angle) {
    const double size = fabs(angle.degrees), most_packed = axis == 0 ? 90e4 : 180e4;
    if (size <= most_packed && fmod(size, 1e4) < 6000 && fmod(size, 100) < 60 &&
        (angle.degrees < 0 || size < 1e5))
        return refuse(reader, axis, CODED("too-large-for-degrees", "is too large for degrees"),
                      REMEDY_DDMMSS);
    if (!angle.mark && (angle.degrees < 0 || size > 1e7))
        return refuse(reader, axis,
                      CODED("decimal-mark-lost",
                            "is too large for degrees: its decimal mark seems to be "
                            "lost, as when a spreadsheet takes it for a thousands mark. "
                            "Export the table again, with the coordinates as text"),
                      REMEDY_IN_CAUSE);
    return refuse(reader, axis, CODED("too-large-for-degrees", "is too large for degrees"),
                  REMEDY_METRES);
}

__attribute__((cold)) static bool refuse_beyond_the_globe(const struct row_reader *reader,
                                                          int axis) {
    if (axis == 0)
        return refuse(reader, axis,
                      CODED("latitude-out-of-range", "is beyond 90 degrees of latitude"),
                      REMEDY_NONE);
    return refuse(reader, axis,
                  CODED("longitude-out-of-range", "is beyond 180 degrees of longitude"),
                  REMEDY_NONE);
}

/* A hemisphere column gives the side of an angle that has none, and must agree with one that has.
 */
ALWAYS_INLINE bool take_side(const struct row_reader *reader, int axis, struct angle *angle) {
    const struct span cell = cell_of(reader, ROLE_HEMISPHERE + axis);
    const char side = cell_hemisphere(cell);
    const bool has_own = angle->has_sign || angle->hemisphere,
               negative = side == 'S' || side == 'W';
    if (!side && has_own && cell_says_nothing(cell))
        return true;
    if (!side || is_latitude_letter(side) != (axis == 0))
        return refuse(reader, ROLE_HEMISPHERE + axis,
                      CODED("bad-hemisphere", "is not a hemisphere of this coordinate"),
                      REMEDY_NONE);
    if (has_own && angle->degrees != 0 && (angle->degrees < 0) != negative)
        return refuse(reader, ROLE_HEMISPHERE + axis,
                      CODED("sign-disagrees", "contradicts the sign of its coordinate"),
                      REMEDY_NONE);
    angle->hemisphere = side;
    angle->degrees = copysign(angle->degrees, negative ? -1 : 1);
    return true;
}

ALWAYS_INLINE bool read_angle(const struct row_reader *reader, int axis, struct angle *angle) {
    const struct columns *columns = reader->columns;
    const struct point_request *request = &columns->request;
    struct angle joined;
    const struct cause *cause =
        columns->parts == 1 ? read_cell_angle(cell_of(reader, axis), request->packing, angle)
                            : join_parts(columns, axis, reader->cells, &joined);
    if (columns->parts > 1 && !cause)
        *angle = joined;
    if (cause)
        return refuse(reader, axis, cause->code, cause->words, REMEDY_NONE);
    if ((angle->hemisphere != 0) & (is_latitude_letter(angle->hemisphere) != (axis == 0)))
        return refuse(reader, axis,
                      CODED("hemisphere-of-other-axis", "has the hemisphere of the other axis"),
                      REMEDY_SWAP);
    const bool is_bare = !angle->separator && request->packing == PACKING_UNSTATED;
    if (is_bare && fabs(angle->degrees) > 360)
        return refuse_large_angle(reader, axis, *angle);
    if (is_bare && columns->sexagesimal)
        return refuse(
            reader, axis,
            CODED("angle-may-be-packed",
                  "is one number, where the heading or its unit says minutes and seconds"),
            REMEDY_PACKING);
    if (columns->at[ROLE_HEMISPHERE + axis] >= 0 && !take_side(reader, axis, angle))
        return false;
    if (request->hemisphere != HEMISPHERE_UNSTATED && !angle->has_sign && !angle->hemisphere)
        angle->degrees *= axis == 0 && request->hemisphere == HEMISPHERE_NW ? 1 : -1;
    if (fabs(angle->degrees) > (axis == 0 ? 90 : 180))
        return refuse_beyond_the_globe(reader, axis);
    reader->row->xyz[axis] = angle->degrees;
    return true;
}

ALWAYS_INLINE bool read_angles(const struct row_reader *reader) {
    struct angle lat = {0}, lon = {0};
    if (!read_angle(reader, 0, &lat) || !read_angle(reader, 1, &lon))
        return false;
    /* A small unsigned latitude lies in Brazil either way, so the area would not catch it. */
    if (lon.hemisphere && !lat.hemisphere && !lat.has_sign && lat.degrees != 0 &&
        reader->columns->request.hemisphere == HEMISPHERE_UNSTATED)
        return refuse(reader, 0,
                      CODED("hemisphere-unstated", "has no sign or hemisphere of its own"),
                      REMEDY_HEMISPHERE);
    return true;
}

/* ---- Lengths ---- */

/* Whether the mark in 1.234 is a decimal one: by the user's word, the column, what is possible, or
 * the file's other numbers. 0 when nothing settles it. */
ALWAYS_INLINE char decimal_mark(const struct columns *columns, int axis,
                                const struct number *number) {
    const struct study *study = &columns->study;
    const bool is_height = axis == 2 && columns->request.kind != SGB_GEOCENTRIC;
    const char other = (char)('.' + ',' - number->mark),
               of_file = (char)(study->length_mark ? study->length_mark : study->angle_mark);
    if (columns->request.decimal)
        return columns->request.decimal;
    if (study->mark[axis] == '.' || study->mark[axis] == ',')
        return study->mark[axis];
    if (!is_height && columns->request.utm)
        return other; /* UTM has no eastings of a few hundred metres */
    if (of_file == number->mark || (of_file == other && study->grouped))
        return of_file;
    return (char)(is_height && !study->length_mark && fabs(number->value) * 1000 > TALLEST
                      ? number->mark
                      : 0);
}

ALWAYS_INLINE bool read_length(const struct row_reader *reader, int axis, struct span cell) {
    struct number number;
    const struct cause *cause = read_cell_number(cell, &number);
    if (cause)
        return refuse(reader, axis, cause->code, cause->words,
                      axis == 2 ? REMEDY_NO_HEIGHT : REMEDY_NONE);
    reader->row->xyz[axis] = number.value;
    if (!number.ambiguous)
        return true;
    const char decimal = decimal_mark(reader->columns, axis, &number);
    if (!decimal)
        return refuse(
            reader, axis,
            CODED("decimal-mark-unclear", "could have a decimal mark or a thousands mark"),
            REMEDY_DECIMAL);
    reader->row->xyz[axis] = decimal == number.mark ? number.value : round(number.value * 1000);
    return true;
}

static bool stands_for_no_height(double value) {
    return value == -9999 || value == -99999 || value == -32768;
}

ALWAYS_INLINE bool read_height(const struct row_reader *reader) {
    const struct point_request *request = &reader->columns->request;
    struct row *row = reader->row;
    const struct span cell = cell_of(reader, ROLE_Z);
    const bool is_optional = request->kind != SGB_GEOCENTRIC;
    if (!read_length(reader, ROLE_Z, cell))
        return is_optional && (size_t)reader->columns->at[ROLE_Z] < reader->cells.count &&
               cell_says_nothing(cell);
    row->has_z = !is_optional || !stands_for_no_height(row->xyz[2]);
    row->xyz[2] = row->has_z ? row->xyz[2] : 0;
    if (is_optional && (row->xyz[2] < DEEPEST || row->xyz[2] > TALLEST) && !request->anywhere)
        return refuse(
            reader, ROLE_Z,
            CODED("impossible-height", "is no possible height: those lie from -12 to 20 km"),
            REMEDY_NO_HEIGHT);
    return true;
}

ALWAYS_INLINE bool check_easting(const struct row_reader *reader) {
    const double *xyz = reader->row->xyz;
    if (fabs(xyz[0]) < LEAST_EASTING)
        return refuse(reader, 0,
                      CODED("too-small-for-utm", "is too small for a UTM easting in metres"),
                      REMEDY_DEGREES);
    if (fabs(xyz[0] - 500e3) > WIDEST_ZONE && !reader->columns->request.anywhere)
        return refuse(reader, 0, CODED("impossible-easting", "is no possible UTM easting"),
                      spot_is_sound(SGB_PROJECTED, xyz[1], xyz[0]) ? REMEDY_SWAP : REMEDY_NONE);
    return true;
}

size_t wkt_point_numbers(struct span cell, struct span numbers[3]) {
    const size_t keyword = strlen("POINT");
    const char *open = span_length(cell) > keyword && strncasecmp(cell.start, "POINT", keyword) == 0
                           ? memchr(cell.start, '(', span_length(cell))
                           : NULL;
    if (!open || cell.end[-1] != ')' || memchr(cell.start, 'M', (size_t)(open - cell.start)))
        return 0;
    struct record record;
    record_read((struct span){open + 1, cell.end - 1}, (struct dialect){.delimiter = ' '}, numbers,
                3, &record);
    return record.count == 2 || record.count == 3 ? record.count : 0;
}

/* WKT has a decimal point, and the longitude first. */
static bool read_wkt(const struct columns *columns, struct cells cells, double xyz[3],
                     bool *has_z) {
    struct span numbers[3];
    const size_t count = wkt_point_numbers(cell_at(cells, columns->at[0]), numbers);
    for (size_t i = 0; i < count; i++) {
        struct number number;
        if (cell_number(numbers[i], &number))
            return false;
        xyz[columns_have_angle(columns, (int)i) ? 1 - i : i] = number.value;
    }
    *has_z = count == 3;
    return count;
}

/* ---- What goes with the coordinates ---- */

static bool read_sigma(const struct row_reader *reader, int role) {
    struct number number;
    double *sigma = &reader->row->sigma[role - ROLE_SIGMA];
    const struct span cell = cell_of(reader, role);
    const struct cause *cause = cell_number(cell, &number);
    *sigma = cause ? NAN : number.value * reader->columns->unit[role];
    if (cause && !cell_says_nothing(cell))
        return refuse(reader, role, cause->code, cause->words, REMEDY_NONE);
    if (!cause && !(*sigma >= 0))
        return refuse(reader, role,
                      CODED("negative-sigma", "is not a standard deviation: it is negative"),
                      REMEDY_NONE);
    return true;
}

static bool read_velocity(const struct row_reader *reader, int role) {
    struct number number;
    double *velocity = &reader->row->velocity[role - ROLE_VELOCITY];
    const struct cause *cause = cell_number(cell_of(reader, role), &number);
    *velocity = number.value * reader->columns->unit[role];
    if (cause)
        return refuse(reader, role, cause->code, cause->words, REMEDY_NONE);
    if (!(fabs(*velocity) <= FASTEST))
        return refuse(reader, role,
                      CODED("velocity-too-large",
                            "is too fast for metres a year: if it is millimetres, say "
                            "so in the heading, like vn (mm/yr)"),
                      REMEDY_IN_CAUSE);
    return true;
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

/* The row's zone must be that of the system given, if that has one. Beside angles it is only a
 * remark. In Brazil a northing tells the hemisphere: under 1,000 km in the north, over 5,900 km in
 * the south. */
static bool read_zone(const struct row_reader *reader) {
    const struct columns *columns = reader->columns;
    struct row *row = reader->row;
    const bool is_zone =
        zone_of_cell(cell_of(reader, ROLE_ZONE), columns->zone_is_meridian, &row->stated);
    if (!columns->request.utm) {
        row->stated = is_zone ? row->stated : (struct stated_zone){0};
        return true;
    }
    if (!is_zone)
        return refuse(reader, ROLE_ZONE, CODED("bad-zone", "is no UTM zone or central meridian"),
                      REMEDY_NONE);
    struct stated_zone stated = row->stated.zone.number ? row->stated : columns->label.zone;
    const char side = cell_hemisphere(cell_of(reader, ROLE_HEMISPHERE));
    if (is_latitude_letter(side) && (row->zone.number || stated.has_side) &&
        (side == 'S') != (stated.has_side ? stated.zone : row->zone).south)
        return refuse(reader, ROLE_HEMISPHERE,
                      CODED("hemisphere-disagrees", "is not the hemisphere of the zone"),
                      stated.has_side ? REMEDY_NONE : REMEDY_ZONE_BY_ROW);
    if (row->zone.number && stated.zone.number && !zone_agrees(stated, row->zone))
        return refuse(reader, ROLE_ZONE,
                      CODED("zone-disagrees", "is not the zone of the system given"),
                      REMEDY_ZONE_BY_ROW);
    const bool is_south = is_latitude_letter(side) ? side == 'S' : row->xyz[1] > 1e6;
    if (!row->zone.number)
        row->zone = zone_with_side(stated, is_south);
    return true;
}

static bool read_extras(const struct row_reader *reader) {
    const int *at = reader->columns->at;
    for (int role = ROLE_SIGMA; role < ROLE_VELOCITY; role++)
        if (at[role] >= 0 && !read_sigma(reader, role))
            return false;
    for (int role = ROLE_VELOCITY; role < ROLE_HEMISPHERE; role++)
        if (at[role] >= 0 && !read_velocity(reader, role))
            return false;
    if (reader->columns->sigma_xyz)
        turn_sigmas(reader->row);
    return read_zone(reader);
}

/* ---- The row ---- */

ALWAYS_INLINE bool read_position(const struct row_reader *reader) {
    if (reader->columns->request.kind == SGB_GEOGRAPHIC)
        return read_angles(reader);
    if (!read_length(reader, 0, cell_of(reader, 0)))
        return false;
    return read_length(reader, 1, cell_of(reader, 1));
}

bool row_read(const struct columns *columns, struct cells cells, struct row *row,
              struct row_problem *problem) {
    const struct row_reader reader = {
        .columns = columns, .cells = cells, .row = row, .problem = problem};
    row->xyz[2] = 0;
    row->has_z = false;
    row->stated = (struct stated_zone){0};
    row->zone = columns->request.zone;
    for (int axis = 0; axis < 3; axis++)
        row->sigma[axis] = row->velocity[axis] = 0;
    if (columns->is_wkt)
        return read_wkt(columns, cells, row->xyz, &row->has_z) ||
               refuse(&reader, 0, CODED("bad-wkt-point", "is not a point in WKT"), REMEDY_NONE);
    if (!read_position(&reader))
        return false;
    if (columns->request.utm && !check_easting(&reader))
        return false;
    if (columns->at[ROLE_Z] >= 0 && !read_height(&reader))
        return false;
    return !columns->has_extras || read_extras(&reader);
}

static bool has_angle(const struct columns *columns, int axis, struct cells cells,
                      double *degrees) {
    struct angle angle = {0};
    if (row_angle(columns, axis, cells, PACKING_DEGREES, &angle))
        return false;
    if (columns->request.packing > PACKING_DEGREES)
        row_angle(columns, axis, cells, columns->request.packing, &angle);
    *degrees = angle.degrees;
    return true;
}

/* In UTM, the mark in 333.000 is taken for a thousands mark. */
static bool has_length(const struct columns *columns, int axis, struct cells cells,
                       double *metres) {
    struct number number = {0};
    if (cell_number(cell_at(cells, columns->at[axis]), &number))
        return false;
    *metres = number.ambiguous && columns->request.utm ? number.value * 1000 : number.value;
    return true;
}

bool row_has_numbers(const struct columns *columns, struct cells cells, double xy[2]) {
    double values[3];
    bool has_z = false;
    if (columns->is_wkt && !read_wkt(columns, cells, values, &has_z))
        return false;
    for (int axis = 0; axis < 2 && !columns->is_wkt; axis++) {
        const bool is_read = columns_have_angle(columns, axis)
                                 ? has_angle(columns, axis, cells, &values[axis])
                                 : has_length(columns, axis, cells, &values[axis]);
        if (!is_read)
            return false;
    }
    if (xy)
        memcpy(xy, values, 2 * sizeof *xy);
    return true;
}
