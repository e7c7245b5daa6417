#include "formats/convert/diagnose.h"

#include "core/catalogue/fit_format.h"

#include <string.h>

/* Whether the point is within the route's area, though perhaps not within its grid. */
static bool would_pass(const sgb_route *route, double x, double y, const struct row *row) {
    const sgb_status status = sgb_route_check(route, (const double[]){x, y, row->xyz[2]});
    return status == SGB_OK || status == SGB_OUTSIDE_GRID;
}

/* A mistake in the file that would explain a point outside the area. Where another operation covers
 * the point, a northern latitude may well be meant. */
static enum row_remedy likely_mistake(const sgb_route *route, const struct row *row,
                                      bool is_covered) {
    const double x = row->xyz[0], y = row->xyz[1];
    const sgb_kind kind = sgb_route_source_kind(route);
    if (kind != SGB_GEOCENTRIC && would_pass(route, y, x, row))
        return REMEDY_SWAP;
    if (kind != SGB_GEOGRAPHIC)
        return REMEDY_NONE;
    if ((y > 0 || (x > 0 && !is_covered)) && would_pass(route, -fabs(x), -fabs(y), row))
        return REMEDY_SIGNS;
    return x > 0 && would_pass(route, -fabs(y), -x, row) ? REMEDY_SIGNS_AND_SWAP : REMEDY_NONE;
}

static bool is_within(const sgb_area *area, const double point[3]) {
    return point[0] >= area->south && point[0] <= area->north && point[1] >= area->west &&
           point[1] <= area->east;
}

static enum row_remedy add_area_cause(const sgb_route *route, const struct row *row,
                                      struct text *words) {
    const sgb_area *area = sgb_route_area(route);
    const sgb_kind kind = sgb_route_source_kind(route);
    char *advice = sgb_route_advise(route, row->xyz);
    const bool is_covered = advice && strstr(advice, "--via");
    const enum row_remedy mistake = likely_mistake(route, row, is_covered);
    text_printf(words, "with %s %.10g is outside the route's area of use", axis_name(kind, 1),
                row->xyz[1]);
    if (area->north < 90 && strcmp(sgb_route_source(route)->name, LOCAL_GRID) != 0 &&
        !(kind == SGB_GEOGRAPHIC && is_within(area, row->xyz)))
        text_printf(words, " (within latitude %.4g to %.4g, longitude %.4g to %.4g)", area->south,
                    area->north, area->west, area->east);
    if (advice && (is_covered || mistake == REMEDY_NONE))
        text_printf(words, ". %s", advice);
    sgb_free(advice);
    return mistake;
}

struct row_problem diagnose(const sgb_route *route, const struct columns *columns,
                            const struct row *row, sgb_status status, struct text *words) {
    struct row_problem problem = {.column = columns->at[0]};
    text_clear(words);
    if (status == SGB_OUT_OF_RANGE && columns->request.kind == SGB_GEOCENTRIC) {
        text_add(words, "with its Y and Z is not within 100 km of the Earth's surface");
    } else if (status == SGB_OUT_OF_RANGE && fabs(row->xyz[2]) > SGB_HEIGHT_LIMIT) {
        problem.column = columns->at[2];
        text_add(words, "is not a height within 100 km of the ellipsoid");
    } else if (status == SGB_OUTSIDE_AREA) {
        problem.remedy = add_area_cause(route, row, words);
    } else if (status == SGB_OUTSIDE_GRID) {
        text_add(words, "is outside the grid. ");
        text_take(words, sgb_route_advise(route, row->xyz));
    } else {
        text_printf(words, "cannot be transformed: %s", sgb_status_text(status));
    }
    problem.cause = text_string(words);
    return problem;
}

struct row_problem diagnose_way(const struct way *way, const struct columns *columns) {
    const int *at = columns->at;
    return (struct row_problem){at[ROLE_DATUM] >= 0  ? at[ROLE_DATUM]
                                : at[ROLE_ZONE] >= 0 ? at[ROLE_ZONE]
                                                     : at[0],
                                text_string(&way->refusal), way->remedy};
}
