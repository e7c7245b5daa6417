#include "formats/convert/diagnose.h"

#include "core/base/memory.h"
#include "core/catalogue/fit_format.h"
#include "library/route/route.h"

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
    const bool looks_unsigned = y > 0 || (x > 0 && !is_covered);
    const bool may_be_northern = x > 0 && would_pass(route, x, -fabs(y), row);
    if (looks_unsigned && would_pass(route, -fabs(x), -fabs(y), row))
        return may_be_northern ? REMEDY_SIGNS_EITHER_SIDE : REMEDY_SIGNS;
    return x > 0 && would_pass(route, -fabs(y), -x, row) ? REMEDY_SIGNS_AND_SWAP : REMEDY_NONE;
}

static bool is_within(const sgb_area *area, const double point[3]) {
    return point[0] >= area->south && point[0] <= area->north && point[1] >= area->west &&
           point[1] <= area->east;
}

static void ask_route(const sgb_route *route, const struct row *row, struct message *advice) {
    if (!route_advise(route, row->xyz, advice))
        memory_note_failure();
}

static bool offers_another_operation(const struct message *advice) {
    struct remedy remedy;
    for (size_t i = 0; message_remedy(advice, i, &remedy); i++)
        for (const char *const *argument = remedy.arguments; *argument; argument++)
            if (strcmp(*argument, "--via") == 0)
                return true;
    return false;
}

/* The bounds tell nothing if they reach a pole, are those of a local grid, or hold the point. */
static bool bounds_explain(const sgb_route *route, const struct row *row) {
    const sgb_area *area = sgb_route_area(route);
    const bool hold_the_point =
        sgb_route_source_kind(route) == SGB_GEOGRAPHIC && is_within(area, row->xyz);
    return area->north < 90 && strcmp(sgb_route_source(route)->name, LOCAL_GRID) != 0 &&
           !hold_the_point;
}

static enum row_remedy explain_outside_area(const sgb_route *route, const struct row *row,
                                            struct message *cause) {
    const sgb_area *area = sgb_route_area(route);
    struct message advice = {0};
    ask_route(route, row, &advice);
    const bool is_covered = offers_another_operation(&advice);
    const enum row_remedy mistake = likely_mistake(route, row, is_covered);
    error_set(cause, SGB_BAD_DATA, "outside-area",
              "with %s %.10g is outside the route's area of use",
              axis_name(sgb_route_source_kind(route), 1), row->xyz[1]);
    if (bounds_explain(route, row))
        message_add(cause, " (within latitude %.4g to %.4g, longitude %.4g to %.4g)", area->south,
                    area->north, area->west, area->east);
    if (!message_is_empty(&advice) && (is_covered || mistake == REMEDY_NONE))
        message_add(cause, ". %p", &advice);
    return mistake;
}

static void explain_outside_grid(const sgb_route *route, const struct row *row,
                                 struct message *cause) {
    struct message advice = {0};
    ask_route(route, row, &advice);
    error_set(cause, SGB_BAD_DATA, "outside-grid", "is outside the grid. %p", &advice);
}

struct row_problem diagnose(const sgb_route *route, const struct columns *columns,
                            const struct row *row, sgb_status status, struct message *cause) {
    struct row_problem problem = {.column = columns->at[0], .message = cause};
    if (!cause)
        return problem;
    if (status == SGB_OUT_OF_RANGE && columns->request.kind == SGB_GEOCENTRIC) {
        error_set(cause, SGB_BAD_DATA, "far-from-surface",
                  "with its Y and Z is not within 100 km of the Earth's surface");
    } else if (status == SGB_OUT_OF_RANGE && fabs(row->xyz[2]) > SGB_HEIGHT_LIMIT) {
        problem.column = columns->at[2];
        error_set(cause, SGB_BAD_DATA, "far-from-surface",
                  "is not a height within 100 km of the ellipsoid");
    } else if (status == SGB_OUTSIDE_AREA) {
        problem.remedy = explain_outside_area(route, row, cause);
    } else if (status == SGB_OUTSIDE_GRID) {
        explain_outside_grid(route, row, cause);
    } else {
        error_set(cause, SGB_BAD_DATA, "cannot-transform", "cannot be transformed: %p",
                  WORDS(sgb_status_text(status)));
    }
    return problem;
}

/* The cell that chose the way. */
static int deciding_column(const struct columns *columns) {
    if (columns->at[ROLE_DATUM] >= 0)
        return columns->at[ROLE_DATUM];
    return columns->at[ROLE_ZONE] >= 0 ? columns->at[ROLE_ZONE] : columns->at[0];
}

struct row_problem diagnose_way(const struct way *way, const struct columns *columns) {
    return (struct row_problem){
        .column = deciding_column(columns), .remedy = way->remedy, .message = &way->refusal};
}
