#include "report/report.h"

#include "fit/fit.h"
#include "fit/identify.h"
#include "report/page.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Longer lists show their worst rows; the JSON has them all. */
enum { MOST_RESIDUALS = 200, MOST_BASELINES = 20 };

static void add_test(struct page *page, const char *what, double p) {
    if (!isnan(p))
        page_paragraph(page, "%s %ssignificant at %g%% (F test, p = %.2g).", what,
                       p < TEST_LEVEL ? "" : "not ", 100 * TEST_LEVEL, p);
}

static void add_parameters(struct page *page, const sgb_fit *fit) {
    int count = fit_has_rotation(fit) ? PARAMETERS : 3;
    page_heading(page, fit_has_rotation(fit) ? "Parameters (position vector)" : "Parameters");
    page_header(page, "parameter|value|sigma|unit");
    for (int i = 0; i < count; i++) {
        page_cell(page, parameter_names[i]);
        page_number(page, fit->values[i], i < RX ? 4 : 6);
        page_number(page, fit_sigma(fit, i), i < RX ? 4 : 6);
        page_cell(page, i < RX ? "m" : i < SCALE ? "arcsec" : "ppm");
        page_end_row(page);
    }
    page_end_table(page);
    if (fit->model == MODEL_BADEKAS)
        page_paragraph(page, "About the centroid %.4f, %.4f, %.4f.", fit->centroid[0],
                       fit->centroid[1], fit->centroid[2]);
    page_heading(page, "Correlations");
    page_header(page, count == 3 ? "|tx|ty|tz" : "|tx|ty|tz|rx|ry|rz|s");
    for (int i = 0; i < count; i++) {
        page_cell(page, parameter_names[i]);
        for (int j = 0; j < count; j++)
            page_number(page, fit_correlation(fit, i, j), 3);
        page_end_row(page);
    }
    page_end_table(page);
    page_heading(page, "Tests");
    page_paragraph(
        page,
        "Variance factor %.4g, with %zu degrees of freedom; the sigmas above are scaled by it.",
        fit->variance_factor, fit->freedom);
    page_paragraph(
        page, "It %s the chi-square test at %g%% (p = %.2g) against %s.",
        fit->variance_p < TEST_LEVEL ? "fails" : "passes", 100 * TEST_LEVEL, fit->variance_p,
        fit->network.weighted ? "the sigmas given" : "a sigma of 1 m, assumed as none were given");
    add_test(page, "The rotations are", fit->rotation_p);
    add_test(page, "The scale is", fit->scale_p);
}

static void add_triple(struct page *page, const char *label, const double values[3]) {
    page_cell(page, label);
    for (int axis = 0; axis < 3; axis++)
        page_number(page, values[axis], 4);
}

static void add_misses(struct page *page, const sgb_fit *fit) {
    const struct misses *m = &fit->misses;
    const char *const labels[] = {"RMS", "mean absolute", "leave-one-out RMS"};
    const double *const rows[] = {m->rms, m->mean_absolute, m->left_out_rms};
    struct text names = {0};
    page_heading(page, "Misses (m)");
    page_header(page, "|north|east|up");
    for (size_t i = 0; i < COUNT(rows); i++) {
        add_triple(page, labels[i], rows[i]);
        page_end_row(page);
    }
    page_end_table(page);
    page_paragraph(page, "Mean absolute miss: %.3f\" in latitude, %.3f\" in longitude.",
                   m->mean_absolute_arcsec[0], m->mean_absolute_arcsec[1]);
    for (size_t i = 0; i < fit->network.count; i++)
        if (fit->verdicts[i].outlier) {
            text_add(&names, names.length ? ", " : "");
            text_add(&names, fit->network.stations[i].id);
        }
    page_paragraph(page, "Outliers (F test of each point, %g%% over the network): %s%s.",
                   100 * OUTLIER_LEVEL, fit->outliers ? text_string(&names) : "none",
                   !fit->outliers                   ? ""
                   : fit->used < fit->network.count ? "; dropped"
                                                    : "; kept");
    text_free(&names);
}

struct ranked {
    size_t index;
    double badness;
};

static int worse_first(const void *a, const void *b) {
    const struct ranked *x = a, *y = b;
    return x->badness != y->badness ? (x->badness > y->badness ? -1 : 1)
                                    : (x->index > y->index) - (x->index < y->index);
}

static double size_of(const double neu[3]) {
    return hypot(hypot(neu[0], neu[1]), isnan(neu[2]) ? 0 : neu[2]);
}

static void add_residuals(struct page *page, const sgb_fit *fit, struct ranked *order) {
    size_t count = fit->network.count;
    page_heading(page, "Residuals (m, target minus transformed source)");
    for (size_t i = 0; i < count; i++)
        order[i] = (struct ranked){i, size_of(fit->verdicts[i].residual)};
    if (count > MOST_RESIDUALS) {
        qsort(order, count, sizeof *order, worse_first);
        page_paragraph(page, "The %d largest of %zu; --json has them all.", MOST_RESIDUALS, count);
    }
    page_header(page, "id|north|east|up|left out|");
    for (size_t i = 0; i < count && i < MOST_RESIDUALS; i++) {
        const struct verdict *v = &fit->verdicts[order[i].index];
        add_triple(page, fit->network.stations[order[i].index].id, v->residual);
        page_number(page, size_of(v->left_out), 4);
        page_cell(page, !v->used ? "outlier, dropped" : v->outlier ? "outlier" : "");
        page_end_row(page);
    }
    page_end_table(page);
}

static void add_baselines(struct page *page, const sgb_fit *fit, struct ranked *order) {
    struct baseline_summary summary = baselines_summarise(fit);
    page_heading(page, "Scale and orientation (target minus source)");
    page_paragraph(page,
                   "Over %zu baselines: scale %+.3f ppm, azimuth %+.3f\". Accuracy class of the "
                   "worst (R.PR 22/1983): %s.",
                   fit->baseline_count, summary.mean_ppm, summary.mean_azimuth_change,
                   accuracy_class(summary.worst_ratio));
    for (size_t i = 0; i < fit->baseline_count; i++)
        order[i] = (struct ranked){i, -baseline_ratio(&fit->baselines[i])};
    qsort(order, fit->baseline_count, sizeof *order, worse_first);
    if (fit->baseline_count > MOST_BASELINES)
        page_paragraph(page, "The %d worst; --json has them all.", MOST_BASELINES);
    page_header(page, "from|to|chord (m)|change (m)|ppm|1:n|azimuth (\")|class");
    for (size_t i = 0; i < fit->baseline_count && i < MOST_BASELINES; i++) {
        const struct baseline *b = &fit->baselines[order[i].index];
        char ratio[32] = "-";
        if (baseline_ratio(b) < 1e12)
            snprintf(ratio, sizeof ratio, "1:%.0f", floor(baseline_ratio(b)));
        page_cell(page, fit->network.stations[b->from].id);
        page_cell(page, fit->network.stations[b->to].id);
        page_number(page, b->length, 3);
        page_number(page, b->change, 3);
        page_number(page, b->change / b->length * 1e6, 2);
        page_cell(page, ratio);
        page_number(page, b->azimuth_change, 3);
        page_cell(page, accuracy_class(baseline_ratio(b)));
        page_end_row(page);
    }
    page_end_table(page);
}

void report_fit(const sgb_fit *fit, bool html, struct text *out) {
    const struct network *network = &fit->network;
    struct page page = {.out = out, .html = html};
    struct text title = {0};
    struct ranked *order = calloc(network->count + fit->baseline_count, sizeof *order);
    out->failed |= !order;
    if (!order)
        return;
    text_printf(&title, "Fit of %s to %zu points", model_names[fit->model], fit->used);
    if (network->named)
        text_printf(&title, ", %s to %s", network_end(network, 0)->label,
                    network_end(network, 1)->label);
    page_begin(&page, text_string(&title));
    for (const char *line = text_string(&fit->warnings); html && *line;
         line += strcspn(line, "\n") + 1)
        page_paragraph(&page, "Warning: %.*s.", (int)strcspn(line, "\n"), line);
    if (html)
        report_map(fit, out);
    add_parameters(&page, fit);
    add_misses(&page, fit);
    add_residuals(&page, fit, order);
    add_baselines(&page, fit, order);
    page_heading(&page, network_end(network, 0)->kind == SGB_GEOGRAPHIC
                            ? "Pipeline for cct (latitude first)"
                            : "Pipeline for cct");
    page_paragraph(&page, "%s", text_string(&fit->pipeline));
    page_end(&page);
    text_free(&title);
    free(order);
}

void report_ranking(const sgb_ranking *ranking, struct text *out) {
    struct page page = {.out = out};
    page_begin(&page, text_string(&ranking->conclusion));
    if (ranking->matches && ranking->candidates->options.length)
        page_paragraph(&page, "To repeat it: sgb transform %s", ranking->candidates->options.data);
    page_heading(&page, "Candidates, by RMS miss (m)");
    page_header(&page, "id|horizontal|height|source");
    for (const struct candidate *c = ranking->candidates; c < ranking->candidates + ranking->count;
         c++) {
        page_cell(&page, text_string(&c->id));
        page_number(&page, c->rms, 3);
        page_number(&page, c->rms_up, 3);
        page_cell(&page, text_string(&c->name));
        page_end_row(&page);
    }
    page_end_table(&page);
    page_end(&page);
}
