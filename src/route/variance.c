/* The uncertainty that a route adds to a point. */
#include "route/route.h"

/* All the legs with a published sigma share the one translation of 1989, so where one undoes
 * another its error cancels. What then remains has no published sigma. */
void route_sum_variances(sgb_route *route) {
    double net[3] = {0}, *neu = route->variance_neu;
    bool published = !route_moves_points(route), translated = false, grid = false;
    for (size_t i = 0; i < route->chain.count; i++) {
        const struct leg *leg = &route->chain.legs[i];
        const struct transformation *t = leg->transformation;
        for (int axis = 0; axis < 3; axis++) {
            net[axis] += leg->reversed ? -t->sigma[axis] : t->sigma[axis];
            neu[axis] += t->error_neu[axis] * t->error_neu[axis];
        }
        translated = translated || t->sigma[0] > 0;
        grid = grid || t->method == METHOD_GRID;
        published = published && (t->sigma[0] > 0 || t->method == METHOD_GRID || t->fitted ||
                                  (t->accuracy == 0 && t->method != METHOD_PROJ));
    }
    for (int axis = 0; axis < 3; axis++) {
        route->variance_xyz[axis] = net[axis] * net[axis];
        if (!published || (translated && net[0] == 0))
            neu[axis] = NAN;
    }
    if (grid || route->geoid)
        neu[2] = NAN;
}

void route_add_variance(const sgb_route *route, struct batch *batch) {
    for (size_t i = 0; i < batch->count; i++) {
        double axes[3][3] = {{0}};
        if (route->variance_xyz[0] > 0)
            local_axes(batch_point(batch, i), axes);
        for (int row = 0; row < 3; row++) {
            batch->variance[row][i] += route->variance_neu[row];
            for (int axis = 0; axis < 3; axis++)
                batch->variance[row][i] +=
                    axes[row][axis] * axes[row][axis] * route->variance_xyz[axis];
        }
    }
}
