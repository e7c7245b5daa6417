#include "library/fit/view.h"

#include "library/fit/baselines.h"

static struct fit_system system_of(const struct network *network, int side) {
    return (struct fit_system){.end = network_end(network, side),
                               .is_local_grid = network_is_local(network, side),
                               .is_projected = network_is_projected(network, side),
                               .projection = text_string(&network->projections[side])};
}

struct fit_setup fit_setup(const sgb_fit *fit) {
    const struct network *network = &fit->network;
    return (struct fit_setup){.model = fit->model,
                              .systems = {system_of(network, 0), system_of(network, 1)},
                              .is_named = network->named,
                              .is_weighted = network->weighted,
                              .is_horizontal = fit->horizontal,
                              .has_heights = !fit->at_height_zero,
                              .points = network->count};
}

static double correlation(const sgb_fit *fit, int i, int j) {
    const double product = fit_sigma(fit, i) * fit_sigma(fit, j);
    return product > 0 ? fit->covariance[i][j] / product : 0;
}

struct fit_solution fit_solution(const sgb_fit *fit) {
    struct fit_solution solution = {
        .parameter_count = model_has_rotation(fit->model) ? PARAMETERS : 3,
        .has_terms = fit_has_terms(fit),
        .pipeline = text_string(&fit->pipeline),
    };
    for (int i = 0; i < PARAMETERS; i++) {
        solution.parameters[i] =
            (struct estimate){.value = fit->values[i], .sigma = fit_sigma(fit, i)};
        for (int j = 0; j < PARAMETERS; j++)
            solution.correlations[i][j] = correlation(fit, i, j);
    }
    for (int term = 0; term < TERMS; term++)
        solution.terms[term] =
            (struct estimate){.value = fit->terms[term], .sigma = fit->term_sigmas[term]};
    memcpy(solution.centroid, fit->centroid, sizeof solution.centroid);
    return solution;
}

struct fit_surface fit_surface(const sgb_fit *fit) {
    const struct grid *grid = &fit->surface;
    const double step = (grid->area.north - grid->area.south) / (double)(grid->rows - 1);
    return (struct fit_surface){.collocation = fit->collocation,
                                .columns = grid->columns,
                                .rows = grid->rows,
                                .step_arcsec = step * 3600};
}

struct fit_quality fit_quality(const sgb_fit *fit) {
    return (struct fit_quality){.used = fit->used,
                                .outliers = fit->outliers,
                                .can_test_outliers = fit->freedom >= LEAST_FREEDOM_TO_TEST,
                                .freedom = fit->freedom,
                                .variance_factor = fit->variance_factor,
                                .variance_p = fit->variance_p,
                                .rotation_p = fit->rotation_p,
                                .scale_p = fit->scale_p,
                                .misses = fit->misses,
                                .baselines = baselines_summarise(fit)};
}

const struct messages *fit_warnings(const sgb_fit *fit) {
    return &fit->warnings;
}

struct fit_point fit_point(const sgb_fit *fit, size_t index) {
    const struct station *station = &fit->network.stations[index];
    const struct verdict *verdict = &fit->verdicts[index];
    struct fit_point point = {.id = station->id,
                              .lat = station->at[1].lat / DEGREE,
                              .lon = station->at[1].lon / DEGREE,
                              .is_used = verdict->used,
                              .is_outlier = verdict->outlier};
    memcpy(point.given, station->given, sizeof point.given);
    memcpy(point.sigma, station->sigma, sizeof point.sigma);
    memcpy(point.residual, verdict->residual, sizeof point.residual);
    memcpy(point.left_out, verdict->left_out, sizeof point.left_out);
    return point;
}

struct fit_baseline fit_baseline(const sgb_fit *fit, size_t index) {
    const struct baseline *baseline = &fit->baselines[index];
    const double ratio = baseline_ratio(baseline);
    return (struct fit_baseline){.from = fit->network.stations[baseline->from].id,
                                 .to = fit->network.stations[baseline->to].id,
                                 .length = baseline->length,
                                 .change = baseline->change,
                                 .ppm = baseline->change / baseline->length * 1e6,
                                 .azimuth_change = baseline->azimuth_change,
                                 .ratio = ratio,
                                 .accuracy = accuracy_class_of(ratio)};
}
