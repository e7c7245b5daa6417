#include "formats/table/spot.h"

#include "core/catalogue/catalogue.h"
#include "formats/table/cell.h"

#include <string.h>

enum { MOST_FIELDS = 64 };

bool spot_is_sound(sgb_kind kind, double x, double y) {
    if (kind == SGB_GEOGRAPHIC)
        return area_contains(catalogue_area, x, y);
    if (kind == SGB_PROJECTED)
        return x >= 1e5 && x < 1e6 && ((y >= 0 && y < 1e6) || (y > 5.9e6 && y <= 1e7));
    return x > 1e6 && x < 6e6 && y < -2e6 && y > -6.4e6;
}

bool spot_could_be(sgb_kind kind, double x, double y) {
    const double sign = kind == SGB_GEOGRAPHIC ? -1 : 1;
    return spot_is_sound(kind, x, y) || spot_is_sound(kind, y, x) ||
           spot_is_sound(kind, sign * fabs(x), sign * fabs(y)) ||
           spot_is_sound(kind, sign * fabs(y), sign * fabs(x));
}

/* NaN for a cell that is not a measurement: whole numbers such as 20 and 47 are everywhere. */
static double as_angle(struct span cell, bool *has_side) {
    struct angle angle;
    const bool reads = !cell_angle(cell, PACKING_DEGREES, &angle);
    *has_side = reads && (angle.has_sign || angle.hemisphere);
    return reads && (angle.mark || angle.separator == '*' || *has_side) ? angle.degrees : NAN;
}

static double as_length(struct span cell) {
    struct number number;
    if (cell_number(cell, &number))
        return NAN;
    return number.ambiguous ? number.value * 1000 : number.value;
}

static bool are_a_point(struct span first, struct span second) {
    bool sides[2];
    const double a = as_angle(first, &sides[0]), b = as_angle(second, &sides[1]),
                 x = as_length(first), y = as_length(second);
    const bool are_whole = a == floor(a) && b == floor(b);
    return (spot_could_be(SGB_GEOGRAPHIC, a, b) && (!are_whole || (sides[0] && sides[1]))) ||
           (spot_could_be(SGB_PROJECTED, x, y) && (fmax(x, y) > 1e6 || x != floor(x))) ||
           spot_is_sound(SGB_GEOCENTRIC, x, y);
}

/* Without what may stand around a number in prose: "#-20.5", "lat=-20.5," or "(-47.1)". */
static struct span bare(struct span cell) {
    cell = field_content(cell);
    for (const char *c = cell.start; c < cell.end && !(*c >= '0' && *c <= '9'); c++)
        if (*c && strchr("#/([=:", *c))
            cell.start = c + 1;
    while (cell.start < cell.end && cell.end[-1] && strchr(",;.)]}", cell.end[-1]))
        cell.end--;
    return cell;
}

/* The coordinates may have up to two cells between them: a label, a sigma, or minutes and seconds.
 */
bool spot_in_fields(struct span line, struct dialect dialect) {
    struct span fields[MOST_FIELDS];
    struct record record;
    record_read(line, dialect, fields, MOST_FIELDS, &record);
    const size_t count = record.count < MOST_FIELDS ? record.count : MOST_FIELDS;
    for (size_t i = 0; i < count; i++)
        for (size_t j = i + 1; j <= i + 3 && j < count; j++)
            if (are_a_point(bare(fields[i]), bare(fields[j])))
                return true;
    return false;
}

bool spot_in_line(struct span line) {
    size_t digits = 0;
    for (const char *c = line.start; c < line.end; c++)
        digits += *c >= '0' && *c <= '9';
    for (size_t i = 0; digits >= 3 && i < DIALECT_COUNT; i++)
        if (spot_in_fields(line, every_dialect[i]))
            return true;
    return false;
}
