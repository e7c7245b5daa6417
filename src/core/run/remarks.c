#include "core/run/remarks.h"

#include <limits.h>
#include <string.h>

/* An operation that the user chose, or a datum from abroad, has an area of its own. */
static bool is_for_brazil(const struct plan *plan) {
    bool chosen = false;
    for (const struct leg *leg = plan->chain.legs; leg < plan->chain.legs + plan->chain.count;
         leg++)
        chosen =
            chosen || leg->transformation->method == METHOD_PROJ || leg->transformation->fitted;
    const struct area shared = area_intersection(plan->area, catalogue_area);
    return !chosen && shared.west == plan->area.west && shared.east == plan->area.east;
}

bool remarks_open(struct remarks *remarks, const struct plan *plan, const struct run_port *port,
                  struct message *error) {
    if (!plan->options.remarks)
        return true;
    remarks->watches_border = is_for_brazil(plan);
    const struct system *base = plan_base_of_grids(plan, &remarks->base_end);
    if (!base)
        return true;
    for (size_t i = 0; i < catalogue_system_count && remarks->comparison_count < MAX_NETWORKS;
         i++) {
        struct comparison *comparison = &remarks->comparisons[remarks->comparison_count];
        comparison->network = &catalogue_systems[i];
        comparison->least = UINT_MAX;
        if (!comparison->network->base || system_find(comparison->network->base) != base)
            continue;
        struct message why;
        if (port->load_grid(transformation_find(comparison->network->link), &plan->options,
                            &comparison->grid, &why)) {
            remarks->comparison_count++;
            continue;
        }
        grid_free(&comparison->grid);
        if (why.status == SGB_SYSTEM_ERROR) /* any other failure means that no grid is at hand */
            return fail_with(error, &why);
    }
    if (!remarks->comparison_count)
        return true;
    /* Formula steps keep no pointer to their chain. */
    const struct chain chain = chain_default(base, system_find("sirgas2000"));
    return steps_compile(&remarks->parameters, base, &chain,
                         &(struct route_options){.epoch = NAN, .to_epoch = NAN}, port, error);
}

void remarks_close(struct remarks *remarks) {
    for (size_t i = 0; i < remarks->comparison_count; i++)
        grid_free(&remarks->comparisons[i].grid);
    steps_free(&remarks->parameters);
}

static void widen_comparison(struct comparison *comparison, unsigned least, unsigned most) {
    unsigned old = comparison->least;
    while (least < old && !atomic_compare_exchange_weak(&comparison->least, &old, least))
        continue;
    old = comparison->most;
    while (most > old && !atomic_compare_exchange_weak(&comparison->most, &old, most))
        continue;
}

/* Good to a percent, which is all that the note prints. */
static double squared_millimetres(double lat, double dlat, double dlon) {
    const double millimetres_a_degree = 111e6, x = lat * DEGREE,
                 cosine = 1 - x * x * (0.5 - x * x / 24);
    return (dlat * dlat + dlon * dlon * cosine * cosine) * millimetres_a_degree *
           millimetres_a_degree;
}

static void compare(struct comparison *comparison, const struct batch *start,
                    const struct batch *by_parameters) {
    double lat[BATCH_SIZE], lon[BATCH_SIZE], least = INFINITY, most = 0;
    size_t points = 0;
    kernel_best()->shift_by_grid(&comparison->grid, false, start, lat, lon);
    for (size_t i = 0; i < start->count; i++) {
        double square =
            squared_millimetres(lat[i], lat[i] - by_parameters->x[i], lon[i] - by_parameters->y[i]);
        points += isnan(square) ? 0 : 1;
        least = square < least ? square : least;
        most = square > most ? square : most;
    }
    if (points == 0)
        return;
    comparison->points += points;
    widen_comparison(comparison, (unsigned)sqrt(least), (unsigned)sqrt(most));
}

static void compare_with_grids(struct remarks *remarks, const struct batch *batch) {
    double lat[BATCH_SIZE], lon[BATCH_SIZE], h[BATCH_SIZE] = {0};
    sgb_status status[BATCH_SIZE];
    struct batch by_parameters = {
        .count = batch->count, .x = lat, .y = lon, .z = h, .status = status};
    memcpy(lat, batch->x, batch->count * sizeof *lat);
    memcpy(lon, batch->y, batch->count * sizeof *lon);
    memcpy(status, batch->status, batch->count * sizeof *status);
    steps_run(&remarks->parameters, &by_parameters);
    for (size_t i = 0; i < remarks->comparison_count; i++)
        compare(&remarks->comparisons[i], batch, &by_parameters);
}

void remarks_take(struct remarks *remarks, const struct outline *outline, int end,
                  const struct batch *batch) {
    if (batch->trial)
        return;
    if (remarks->comparison_count && end == remarks->base_end)
        compare_with_grids(remarks, batch);
    if (!remarks->watches_border || end != TARGET)
        return;
    const size_t outside = batch->count - batch->failures -
                           outline_count_held(outline, batch->count, batch->x, batch->y);
    if (outside)
        remarks->outside_brazil += outside;
}
