/* Sampling a route on a lattice that is fine enough for bilinear interpolation. */
#include "export/export.h"

#include <stdlib.h>

/* Metres. The promise is 1 mm; the rest is margin for what lies between the points checked. */
#define GRID_TOLERANCE 0.7e-3
enum { MAX_NODES = 1500000 };

bool export_probe(const sgb_route *route, double point[3], double sigma[2]) {
    sgb_status status = SGB_OK;
    double variance[3] = {0};
    struct batch batch = {1,         point,   point + 1,
                          point + 2, &status, .variance = {variance, variance + 1, variance + 2}};
    route_run_steps(route, &batch);
    if (sigma) {
        route_add_variance(route, &batch);
        sigma[0] = sqrt(variance[0]);
        sigma[1] = sqrt(variance[1]);
    }
    return status == SGB_OK;
}

struct area export_area(const sgb_route *route) {
    struct area area = route->area;
    for (size_t i = 0; i < route->step_count; i++)
        if (route->steps[i].kind == STEP_GRID)
            area = area_intersection(area, route->steps[i].grid.area);
    return area;
}

static double horizontal_distance(const sgb_route *route, const double a[2], const double b[2]) {
    double neu[3];
    geodetic_difference(route->target.at.system->ellipsoid,
                        (struct geodetic){a[0] * DEGREE, a[1] * DEGREE, 0},
                        (struct geodetic){b[0] * DEGREE, b[1] * DEGREE, 0}, neu);
    return hypot(neu[0], neu[1]);
}

/* Nodes lie on multiples of the step, as ProGriD's do, so a route through such a grid is copied
 * exactly. The lattice covers the area with a margin, except where that grid ends. */
static struct area lattice_area(const sgb_route *route, double step) {
    const double slack = 1e-6;
    struct area a = route->area;
    a = (struct area){floor(a.south / step - slack), ceil(a.north / step + slack),
                      floor(a.west / step - slack), ceil(a.east / step + slack)};
    if (route->step_count && route->steps[0].kind == STEP_GRID) {
        struct area g = route->steps[0].grid.area;
        a = area_intersection(
            a, (struct area){ceil(g.south / step - slack), floor(g.north / step + slack),
                             ceil(g.west / step - slack), floor(g.east / step + slack)});
    }
    return (struct area){a.south * step, a.north * step, a.west * step, a.east * step};
}

static bool fill(struct grid *grid, const sgb_route *route, double step, sgb_error *error) {
    size_t nodes = grid->rows * grid->columns;
    double accuracy = isnan(sgb_route_accuracy(route)) ? -1 : sgb_route_accuracy(route);
    grid->values = calloc(nodes * GRID_BANDS, sizeof *grid->values);
    if (!grid->values)
        return FAIL_MEMORY(error);
    for (size_t node = 0; node < nodes; node++) {
        size_t row = node / grid->columns, column = node % grid->columns;
        const double start[] = {grid->area.north - step * (double)row,
                                grid->area.west + step * (double)column};
        double point[3] = {start[0], start[1], 0}, sigma[2];
        if (!export_probe(route, point, sigma))
            return FAIL(error, SGB_BAD_DATA, "the route fails at latitude %.4f, longitude %.4f",
                        start[0], start[1]);
        for (size_t axis = 0; axis < 2; axis++) {
            grid->values[(GRID_DLAT + axis) * nodes + node] =
                (float)(remainder(point[axis] - start[axis], 360) * 3600);
            grid->values[(GRID_SIGMA_N + axis) * nodes + node] =
                (float)(isnan(sigma[axis]) ? accuracy : sigma[axis]);
        }
    }
    return true;
}

/* The largest miss at the middle of every cell and of its edges, for points at this height. */
static double largest_miss(const struct grid *grid, const sgb_route *route, double step,
                           double height, size_t stride) {
    double worst = 0, bands[GRID_BANDS];
    for (size_t row = 0; row < 2 * grid->rows - 1; row += stride)
        for (size_t column = 0; column < 2 * grid->columns - 1; column += stride) {
            double exact[3] = {grid->area.north - step * (double)row / 2,
                               grid->area.west + step * (double)column / 2, height};
            double read[2] = {exact[0], exact[1]};
            if (!export_probe(route, exact, NULL) ||
                !grid_shift(grid, false, read, read + 1, bands))
                return INFINITY;
            worst = fmax(worst, horizontal_distance(route, exact, read));
        }
    return worst;
}

static bool check_route(const sgb_route *route, sgb_error *error) {
    if (route->source.at.kind != SGB_GEOGRAPHIC || route->target.at.kind != SGB_GEOGRAPHIC)
        return FAIL(error, SGB_BAD_ARGUMENT,
                    "a shift grid joins geographic systems: leave out the projection");
    for (size_t i = 0; i < route->step_count; i++) {
        const struct step *step = &route->steps[i];
        if (step->kind == STEP_GRID && (i > 0 || step->reversed))
            return FAIL(error, SGB_BAD_ARGUMENT,
                        "in this direction no grid can match %s to 1 mm, as its nodes would not "
                        "coincide. Export the "
                        "route from the classical network: programs apply a grid both ways",
                        step->leg->transformation->grid);
        if (step->kind == STEP_FOREIGN && !step->leg->transformation->operation)
            return FAIL(
                error, SGB_BAD_ARGUMENT,
                "name one operation of proj.db with --via (`sgb explain --from --to` lists them)");
    }
    return (route->area.south < route->area.north && route->area.west < route->area.east) ||
           FAIL(error, SGB_BAD_ARGUMENT, "the legs of this route have no area in common");
}

bool export_sample(struct sampled *sampled, const sgb_route *route, sgb_error *error) {
    *sampled = (struct sampled){.route = route};
    struct grid *grid = &sampled->grid;
    if (!check_route(route, error))
        return false;
    for (int halvings = 0; halvings < 8; halvings++) {
        double minutes = ldexp(10, -halvings), step = minutes / 60;
        grid_free(grid);
        grid->area = lattice_area(route, step);
        grid->rows = (size_t)lround(fmax(0, grid->area.north - grid->area.south) / step) + 1;
        grid->columns = (size_t)lround(fmax(0, grid->area.east - grid->area.west) / step) + 1;
        if (grid->rows * grid->columns > MAX_NODES || grid->rows < 2 || grid->columns < 2)
            break;
        if (!fill(grid, route, step, error))
            return false;
        double miss = largest_miss(grid, route, step, 0, 1);
        if (miss > GRID_TOLERANCE)
            continue;
        route_describe(route, &sampled->description);
        text_printf(&sampled->description,
                    "grid: %zu by %zu nodes, %g minutes apart. It matches the route within %.2f mm "
                    "at height 0, and "
                    "within %.0f mm at 1000 m; the error grows in proportion to height. It leaves "
                    "heights unchanged.\n",
                    grid->columns, grid->rows, minutes, ceil(miss * 1e5) / 100,
                    ceil(largest_miss(grid, route, step, 1000, 5) * 1e3));
        return !sampled->description.failed || FAIL_MEMORY(error);
    }
    return FAIL(error, SGB_BAD_DATA, "no grid of up to %d nodes matches this route to 1 mm",
                MAX_NODES);
}

void sampled_free(struct sampled *sampled) {
    grid_free(&sampled->grid);
    text_free(&sampled->description);
}
