#include "convert/diagnose.h"

#include "route/route.h"

/* Whether the point is within the route's area, though perhaps not within its grid. */
static bool would_pass(const sgb_route *route, double x, double y, const struct row *row) {
    double z = row->xyz[2];
    const double *const velocity[] = {row->velocity, row->velocity + 1, row->velocity + 2};
    sgb_status status = SGB_OK;
    sgb_transform_with(route, 1, &x, &y, &z, &status,
                       route->options.velocity == VELOCITY_PLATE ? NULL : velocity, NULL);
    return status == SGB_OK || status == SGB_OUTSIDE_GRID;
}

static void add_likely_cause(const sgb_route *route, const struct row *row, struct text *words) {
    const double x = row->xyz[0], y = row->xyz[1];
    const struct endpoint *source = &route->source.at;
    bool geographic = source->kind == SGB_GEOGRAPHIC;
    bool swapped = source->kind != SGB_GEOCENTRIC && would_pass(route, y, x, row);
    if (swapped)
        text_printf(words, "%s look swapped: give --swap-axes",
                    geographic ? "Latitude and longitude" : "Easting and northing");
    else if (geographic && (x > 0 || y > 0) && would_pass(route, -fabs(x), -fabs(y), row))
        text_add(words,
                 "The coordinates look unsigned: give --hemisphere sw if they are south and west");
    else if (geographic && (x > 0 || y > 0) && would_pass(route, -fabs(y), -fabs(x), row))
        text_add(words,
                 "The coordinates look unsigned and swapped: give --hemisphere sw --swap-axes");
    else
        text_printf(words, "Check %s, or give --allow-outside to transform it all the same",
                    source->zone.number ? "the zone and its hemisphere" : "the system");
}

static void add_grid_advice(const sgb_route *route, struct text *words) {
    text_add(words, "is outside the grid");
    for (size_t i = 0; i < route->step_count; i++) {
        const struct step *step = &route->steps[i];
        if (step->kind == STEP_GRID)
            text_printf(words,
                        " %s (latitude %.2f to %.2f, longitude %.2f to %.2f). There, use the "
                        "parameters: name the system %s",
                        step->leg->transformation->grid, step->grid.area.south,
                        step->grid.area.north, step->grid.area.west, step->grid.area.east,
                        (step->reversed ? step->leg->to : step->leg->from)->base);
    }
    if (route->geoid)
        text_printf(words, "; the geoid %s must cover it", route->options.geoid);
}

struct row_problem diagnose(const sgb_route *route, const struct columns *columns,
                            const struct row *row, sgb_status status, struct text *words) {
    int column = columns->at[0];
    text_clear(words);
    if (status == SGB_OUT_OF_RANGE && columns->request.kind == SGB_GEOCENTRIC) {
        text_add(words, "with its Y and Z is not within 100 km of the Earth's surface");
    } else if (status == SGB_OUT_OF_RANGE && fabs(row->xyz[2]) > HEIGHT_LIMIT) {
        column = columns->at[2];
        text_add(words, "is not a height within 100 km of the ellipsoid: does --decimal apply?");
    } else if (status == SGB_OUTSIDE_AREA) {
        text_printf(words, "with %s %.10g is outside the route's area of use",
                    axis_name(columns->request.kind, 1), row->xyz[1]);
        if (route->area.north < 90)
            text_printf(words, " (latitude %.4g to %.4g, longitude %.4g to %.4g)",
                        route->area.south, route->area.north, route->area.west, route->area.east);
        text_add(words, ". ");
        add_likely_cause(route, row, words);
    } else if (status == SGB_OUTSIDE_GRID) {
        add_grid_advice(route, words);
    } else {
        text_printf(words, "cannot be transformed: %s", sgb_status_text(status));
    }
    for (size_t i = 0; i < route->step_count && status != SGB_OUT_OF_RANGE; i++)
        if (route->steps[i].foreign && !route->steps[i].leg->transformation->operation)
            text_add(
                words,
                ". `sgb explain` with the same --from and --to lists the operations for --via");
    return (struct row_problem){column, text_string(words)};
}
