/* Sampling a route on a lattice that is fine enough for bilinear interpolation. */
#include "formats/export/export.h"
#include "library/route/route.h"

/* Metres. The promise is 1 mm; the rest is margin for what lies between the points checked. */
#define GRID_TOLERANCE 0.7e-3
enum { MAX_NODES = 1500000 };

bool export_probe(const sgb_route *route, double point[3], double sigma[2]) {
    double own[3] = {0};
    double *const sigmas[] = {own, own + 1, own + 2};
    const size_t failures =
        sgb_route_shift(route, 1, point, point + 1, point + 2, NULL, sigma ? sigmas : NULL);
    if (sigma) {
        sigma[0] = own[0];
        sigma[1] = own[1];
    }
    return failures == 0;
}

static struct area area_of(const sgb_area *area) {
    return (struct area){
        .south = area->south, .north = area->north, .west = area->west, .east = area->east};
}

struct area export_area(const sgb_route *route) {
    struct area area = area_of(sgb_route_area(route));
    for (size_t i = 0; sgb_route_leg(route, i); i++) {
        const sgb_leg *leg = sgb_route_leg(route, i);
        if (leg->grid)
            area = area_intersection(area, area_of(&leg->grid_area));
    }
    return area;
}

static double horizontal_distance(const sgb_route *route, const double a[2], const double b[2]) {
    double neu[3];
    geodetic_difference(end_ellipsoid(sgb_route_target(route)),
                        (struct geodetic){a[0] * DEGREE, a[1] * DEGREE, 0},
                        (struct geodetic){b[0] * DEGREE, b[1] * DEGREE, 0}, neu);
    return hypot(neu[0], neu[1]);
}

/* Nodes lie on multiples of the step, as ProGriD's do, so a route through such a grid is copied
 * exactly. The lattice covers the area with a margin, except where that grid ends. */
static struct area lattice_area(const sgb_route *route, double step) {
    const double slack = 1e-6;
    const sgb_leg *first = sgb_route_leg(route, 0);
    struct area a = area_of(sgb_route_area(route));
    a = (struct area){.south = floor(a.south / step - slack),
                      .north = ceil(a.north / step + slack),
                      .west = floor(a.west / step - slack),
                      .east = ceil(a.east / step + slack)};
    if (first && first->grid) {
        const sgb_area g = first->grid_area;
        const struct area within_grid = {.south = ceil(g.south / step - slack),
                                         .north = floor(g.north / step + slack),
                                         .west = ceil(g.west / step - slack),
                                         .east = floor(g.east / step + slack)};
        a = area_intersection(a, within_grid);
    }
    return (struct area){.south = a.south * step,
                         .north = a.north * step,
                         .west = a.west * step,
                         .east = a.east * step};
}

static bool fill(struct grid *grid, const sgb_route *route, double step, struct message *error) {
    size_t nodes = grid->rows * grid->columns;
    double accuracy = isnan(sgb_route_accuracy(route)) ? -1 : sgb_route_accuracy(route);
    for (size_t node = 0; node < nodes; node++) {
        size_t row = node / grid->columns, column = node % grid->columns;
        const double start[] = {grid->area.north - step * (double)row,
                                grid->area.west + step * (double)column};
        double point[3] = {start[0], start[1], 0}, sigma[2];
        if (!export_probe(route, point, sigma))
            return FAIL(error, SGB_BAD_DATA, "route-fails-at-node",
                        "the route fails at latitude %.4f, longitude %.4f", start[0], start[1]);
        for (size_t axis = 0; axis < 2; axis++) {
            grid->nodes[node][GRID_DLAT + axis] =
                (float)(remainder(point[axis] - start[axis], 360) * 3600);
            grid->nodes[node][GRID_SIGMA_N + axis] =
                (float)(isnan(sigma[axis]) ? accuracy : sigma[axis]);
        }
    }
    return true;
}

/* The largest miss at the middle of every cell and of its edges, for points at this height. */
static double largest_miss(const struct grid *grid, const sgb_route *route, double step,
                           double height, size_t stride) {
    double worst = 0;
    for (size_t row = 0; row < 2 * grid->rows - 1; row += stride)
        for (size_t column = 0; column < 2 * grid->columns - 1; column += stride) {
            double exact[3] = {grid->area.north - step * (double)row / 2,
                               grid->area.west + step * (double)column / 2, height};
            double bands[GRID_BANDS];
            const bool covered = grid_values(grid, exact[0], exact[1], bands);
            const double read[] = {exact[0] + bands[GRID_DLAT] / 3600,
                                   exact[1] + bands[GRID_DLON] / 3600};
            if (!covered || !export_probe(route, exact, NULL))
                return INFINITY;
            worst = fmax(worst, horizontal_distance(route, exact, read));
        }
    return worst;
}

static bool check_leg(const sgb_leg *leg, bool is_first, struct message *error) {
    const bool starts_on_its_nodes = is_first && !leg->reversed;
    if (leg->grid && !starts_on_its_nodes)
        return FAIL(error, SGB_BAD_ARGUMENT, "grid-in-wrong-direction",
                    "in this direction no grid can match %s to 1 mm, as its nodes would not "
                    "coincide. Export the route from the classical network: programs apply a "
                    "grid both ways",
                    leg->grid);
    if (!leg->chosen_by_point)
        return true;
    error_set(error, SGB_BAD_ARGUMENT, "operation-not-chosen",
              "name one operation with --via (`sgb explain --from --to` lists them)");
    message_attach(error, PARTIAL_REMEDY("--via", "ID"));
    return false;
}

static bool check_route(const sgb_route *route, struct message *error) {
    const sgb_end *source = sgb_route_source(route), *target = sgb_route_target(route);
    const sgb_area *area = sgb_route_area(route);
    if (source->kind != SGB_GEOGRAPHIC || target->kind != SGB_GEOGRAPHIC)
        return FAIL(error, SGB_BAD_ARGUMENT, "grid-needs-geographic-systems",
                    "a shift grid joins geographic systems: leave out the projection");
    if (source->prime_meridian != 0 || target->prime_meridian != 0)
        return FAIL(error, SGB_BAD_ARGUMENT, "needs-greenwich",
                    "a shift grid needs longitudes from Greenwich");
    for (size_t i = 0; sgb_route_leg(route, i); i++)
        if (!check_leg(sgb_route_leg(route, i), i == 0, error))
            return false;
    const bool has_an_area = area->south < area->north && area->west < area->east;
    if (!has_an_area)
        return FAIL(error, SGB_BAD_ARGUMENT, "no-common-area",
                    "the legs of this route have no area in common");
    return true;
}

/* The least step of the fitted surfaces in a route, in degrees; infinite without one. */
static double finest_surface_step(const sgb_route *route) {
    double finest = INFINITY;
    for (size_t i = 0; sgb_route_leg(route, i); i++) {
        const double step = sgb_route_leg(route, i)->surface_step;
        if (step > 0)
            finest = fmin(finest, step);
    }
    return finest;
}

static bool describe(struct sampled *sampled, double minutes, double miss, struct message *error) {
    const struct grid *grid = &sampled->grid;
    const double miss_at_1000_m = largest_miss(grid, sampled->route, minutes / 60, 1000, 5);
    route_describe(sampled->route, &sampled->description);
    INFORM(&sampled->description, "grid-sampled",
           "grid: %zu by %zu nodes, %g minutes apart. It matches the route within %.2f mm at "
           "height 0, and within %.0f mm at 1000 m; the error grows in proportion to height. It "
           "leaves heights unchanged.",
           grid->columns, grid->rows, minutes, ceil(miss * 1e5) / 100, ceil(miss_at_1000_m * 1e3));
    if (sampled->description.failed)
        return FAIL_MEMORY(error);
    return true;
}

bool export_sample(struct sampled *sampled, const sgb_route *route, struct message *error) {
    *sampled = (struct sampled){.route = route};
    struct grid *grid = &sampled->grid;
    if (!check_route(route, error))
        return false;
    const double surface_step = finest_surface_step(route);
    for (int halvings = 0; halvings < 8; halvings++) {
        const double minutes = ldexp(10, -halvings), step = minutes / 60;
        /* A coarser lattice than that of a surface could miss its features, and seem to match. */
        if (step > 1.5 * surface_step)
            continue;
        const struct area area = lattice_area(route, step);
        const size_t rows = (size_t)lround(fmax(0, area.north - area.south) / step) + 1,
                     columns = (size_t)lround(fmax(0, area.east - area.west) / step) + 1;
        if (rows * columns > MAX_NODES || rows < 2 || columns < 2)
            break;
        grid_free(grid);
        if (!grid_create(grid, columns, rows, area, error))
            return false;
        if (!fill(grid, route, step, error))
            return false;
        const double miss = largest_miss(grid, route, step, 0, 1);
        if (miss <= GRID_TOLERANCE)
            return describe(sampled, minutes, miss, error);
    }
    error_set(error, SGB_BAD_DATA, "no-grid-matches",
              "no grid of up to %d nodes matches this route to 1 mm", MAX_NODES);
    if (isfinite(surface_step))
        message_add(error,
                    ". Export a surface from its own source: programs apply a grid both ways");
    return false;
}

void sampled_free(struct sampled *sampled) {
    grid_free(&sampled->grid);
    messages_free(&sampled->description);
}
