#include "convert/diagnose.h"

#include <math.h>
#include <string.h>

/* Whether the point is within the route's area, though perhaps not within its grid. */
static bool would_pass(const sgb_route *route, double x, double y, const struct row *row) {
    const sgb_status status = sgb_route_check(route, (const double[]){x, y, row->xyz[2]});
    return status == SGB_OK || status == SGB_OUTSIDE_GRID;
}

/* A mistake in the file that would explain a point outside the area; or NULL. */
static const char *likely_mistake(const sgb_route *route, const struct row *row) {
    const double x = row->xyz[0], y = row->xyz[1];
    const sgb_kind kind = sgb_route_source_kind(route);
    const bool may_be_unsigned = kind == SGB_GEOGRAPHIC && (x > 0 || y > 0);
    if (kind != SGB_GEOCENTRIC && would_pass(route, y, x, row))
        return kind == SGB_GEOGRAPHIC ? "Latitude and longitude look swapped: give --swap-axes"
                                      : "Easting and northing look swapped: give --swap-axes";
    if (may_be_unsigned && y > 0 && would_pass(route, -fabs(x), -y, row))
        return "The coordinates look unsigned: give --hemisphere sw if they are south and west";
    if (may_be_unsigned && x > 0 && would_pass(route, -fabs(y), -x, row))
        return "The coordinates look unsigned and swapped: give --hemisphere sw --swap-axes";
    return NULL;
}

static bool is_within(const sgb_area *area, const double point[3]) {
    return point[0] >= area->south && point[0] <= area->north && point[1] >= area->west &&
           point[1] <= area->east;
}

static void add_area_cause(const sgb_route *route, const struct row *row, struct text *words) {
    const sgb_area *area = sgb_route_area(route);
    const bool geographic = sgb_route_source_kind(route) == SGB_GEOGRAPHIC;
    const char *mistake = likely_mistake(route, row);
    char *advice = sgb_route_advise(route, row->xyz);
    /* Where another operation covers the point, it may well lie where it says. */
    const bool is_covered = advice && strstr(advice, "--via");
    if (!mistake && !is_covered && geographic && row->xyz[0] > 0 &&
        would_pass(route, -row->xyz[0], row->xyz[1], row))
        mistake = "The latitude may lack its sign: give --hemisphere sw if it is south";
    text_printf(words, "with %s %.10g is outside the route's area of use",
                axis_name(sgb_route_source_kind(route), 1), row->xyz[1]);
    if (area->north < 90 && !(geographic && is_within(area, row->xyz)))
        text_printf(words, " (within latitude %.4g to %.4g, longitude %.4g to %.4g)", area->south,
                    area->north, area->west, area->east);
    if (mistake)
        text_printf(words, ". %s", mistake);
    if (advice && (is_covered || !mistake))
        text_printf(words, ". %s", advice);
    sgb_free(advice);
}

struct row_problem diagnose(const sgb_route *route, const struct columns *columns,
                            const struct row *row, sgb_status status, struct text *words) {
    int column = columns->at[0];
    text_clear(words);
    if (status == SGB_OUT_OF_RANGE && columns->request.kind == SGB_GEOCENTRIC) {
        text_add(words, "with its Y and Z is not within 100 km of the Earth's surface");
    } else if (status == SGB_OUT_OF_RANGE && fabs(row->xyz[2]) > SGB_HEIGHT_LIMIT) {
        column = columns->at[2];
        text_add(words, "is not a height within 100 km of the ellipsoid: does --decimal apply?");
    } else if (status == SGB_OUTSIDE_AREA) {
        add_area_cause(route, row, words);
    } else if (status == SGB_OUTSIDE_GRID) {
        text_add(words, "is outside the grid. ");
        text_take(words, sgb_route_advise(route, row->xyz));
    } else {
        text_printf(words, "cannot be transformed: %s", sgb_status_text(status));
    }
    return (struct row_problem){column, text_string(words)};
}
