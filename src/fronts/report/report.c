#include "fronts/report/report.h"

#include "fronts/report/map.h"
#include "fronts/report/parameters.h"
#include "library/fit/view.h"

#include <stdio.h>
#include <stdlib.h>

/* Longer lists show their worst rows; the JSON has them all. */
enum { MOST_RESIDUALS_AS_TEXT = 200, MOST_BASELINES = 20 };

/* ---- Tests ---- */

static void add_f_test(struct page *page, double p, const char *if_significant,
                       const char *if_not) {
    if (isnan(p))
        return;
    page_say(page, "%p at %g%% (F test, p = %.2g).",
             WORDS(p < TEST_LEVEL ? if_significant : if_not), 100 * TEST_LEVEL, p);
}

static void add_variance_test(struct page *page, const struct fit_quality *quality) {
    const double percent = 100 * TEST_LEVEL, p = quality->variance_p;
    page_say(
        page,
        "Variance factor %.4g, with %zu degrees of freedom; the sigmas above are scaled by it.",
        quality->variance_factor, quality->freedom);
    if (p < TEST_LEVEL)
        page_say(page, "It fails the chi-square test at %g%% (p = %.2g) against the sigmas given.",
                 percent, p);
    else
        page_say(page, "It passes the chi-square test at %g%% (p = %.2g) against the sigmas given.",
                 percent, p);
}

static void add_tests(struct page *page, const sgb_fit *fit, const struct fit_quality *quality) {
    const struct fit_setup setup = fit_setup(fit);
    if (quality->freedom == 0 || setup.model == MODEL_SURFACE)
        return;
    page_heading(page, _("Tests"));
    if (setup.is_weighted)
        add_variance_test(page, quality);
    else
        page_say(page,
                 "The residuals give a sigma of %.4f m for a coordinate, with %zu degrees of "
                 "freedom. No sigmas were given, so there is no variance test.",
                 sqrt(quality->variance_factor), quality->freedom);
    if (fit_solution(fit).has_terms)
        add_f_test(page, quality->rotation_p, N_("The change of azimuth is significant"),
                   N_("The change of azimuth is not significant"));
    else
        add_f_test(page, quality->rotation_p, N_("The rotations are significant"),
                   N_("The rotations are not significant"));
    add_f_test(page, quality->scale_p, N_("The scale is significant"),
               N_("The scale is not significant"));
}

/* ---- Misses and residuals ---- */

static int axes_fitted(const sgb_fit *fit) {
    return fit_setup(fit).is_horizontal ? 2 : 3;
}

static void add_axis_names(struct page *page, int axes) {
    static const char *const names[] = {NC_("residual", "north"), NC_("residual", "east"),
                                        NC_("residual", "up")};
    for (size_t axis = 0; axis < COUNT(names) && axis < (size_t)axes; axis++)
        page_cell(page, _(names[axis]));
}

static void add_metres(struct page *page, const double values[3], int axes) {
    for (int axis = 0; axis < axes; axis++)
        page_number(page, values[axis], 4);
}

static const char *fate_of_outliers(const struct fit_quality *quality, size_t points) {
    if (quality->outliers)
        return quality->used < points ? NC_("outliers", "; dropped.") : NC_("outliers", "; kept.");
    return quality->can_test_outliers ? NC_("outliers", "none.") : NC_("outliers", "not tested.");
}

static void add_outliers(struct page *page, const sgb_fit *fit, const struct fit_quality *quality) {
    const size_t points = fit_setup(fit).points;
    struct text names = {0};
    for (size_t i = 0; i < points; i++) {
        const struct fit_point point = fit_point(fit, i);
        if (point.is_outlier)
            text_printf(&names, "%s%s", names.length ? ", " : "", point.id);
    }
    text_add(&names, _(fate_of_outliers(quality, points)));
    page_fact(page, _("Outliers:"), text_string(&names));
    page_release(page, &names);
}

static void add_misses(struct page *page, const sgb_fit *fit, const struct fit_quality *quality) {
    const struct misses *misses = &quality->misses;
    const int axes = axes_fitted(fit);
    const struct {
        const char *label;
        const double *metres;
    } rows[] = {{NC_("misses", "RMS"), misses->rms},
                {N_("mean absolute"), misses->mean_absolute},
                {N_("leave-one-out RMS"), misses->left_out_rms}};
    page_heading(page, _("Misses (m)"));
    page_cell(page, "");
    add_axis_names(page, axes);
    page_end_row(page);
    for (size_t i = 0; i < COUNT(rows); i++) {
        page_cell(page, _(rows[i].label));
        add_metres(page, rows[i].metres, axes);
        page_end_row(page);
    }
    page_end_table(page);
    if (fit_setup(fit).model != MODEL_SIMILARITY)
        page_say(page, "Mean absolute miss: %.3f\" in latitude, %.3f\" in longitude.",
                 misses->mean_absolute_arcsec[0], misses->mean_absolute_arcsec[1]);
    add_outliers(page, fit, quality);
}

struct ranked {
    size_t index;
    double badness;
};

static int worse_first(const void *first, const void *second) {
    const struct ranked *a = first, *b = second;
    if (a->badness != b->badness)
        return a->badness > b->badness ? -1 : 1;
    if (a->index != b->index)
        return a->index < b->index ? -1 : 1;
    return 0;
}

static double size_of(const double neu[3]) {
    return hypot(hypot(neu[0], neu[1]), isnan(neu[2]) ? 0 : neu[2]);
}

static const char *remark_on(const struct fit_point *point) {
    if (!point->is_used)
        return _("outlier, dropped");
    return point->is_outlier ? _("outlier") : "";
}

/* `order` has room for each point. */
static void add_residuals(struct page *page, const sgb_fit *fit, struct ranked *order) {
    const size_t count = fit_setup(fit).points;
    const size_t most = page->html ? MOST_LISTED : MOST_RESIDUALS_AS_TEXT;
    const int axes = axes_fitted(fit);
    page_heading(page, _("Residuals (m, target minus transformed source)"));
    for (size_t i = 0; i < count; i++) {
        const struct fit_point point = fit_point(fit, i);
        order[i] = (struct ranked){.index = i, .badness = size_of(point.residual)};
    }
    if (count > most) {
        qsort(order, count, sizeof *order, worse_first);
        page_say(page, "The %zu largest of %zu; --json has them all.", most, count);
    }
    page_cell(page, _(NC_("of a point", "id")));
    add_axis_names(page, axes);
    page_cell(page, _(NC_("residual", "left out")));
    page_cell(page, "");
    page_end_row(page);
    for (size_t i = 0; i < count && i < most; i++) {
        const struct fit_point point = fit_point(fit, order[i].index);
        page_cell(page, point.id);
        add_metres(page, point.residual, axes);
        page_number(page, size_of(point.left_out), 4);
        page_cell(page, remark_on(&point));
        page_end_row(page);
    }
    page_end_table(page);
}

/* ---- Baselines ---- */

static const char *const class_titles[] = {
    [CLASS_SCIENTIFIC] = NC_("accuracy class", "scientific"),
    [CLASS_FUNDAMENTAL] = NC_("accuracy class", "fundamental"),
    [CLASS_SECOND_ORDER] = NC_("accuracy class", "second order"),
    [CLASS_THIRD_ORDER] = NC_("accuracy class", "third order"),
    [CLASS_LOCAL] = NC_("accuracy class", "local"),
    [CLASS_BELOW_LOCAL] = NC_("accuracy class", "below local"),
};

static void add_baseline(struct page *page, struct fit_baseline baseline) {
    char ratio[32] = "-";
    if (baseline.ratio < 1e12)
        snprintf(ratio, sizeof ratio, "1:%.0f", floor(baseline.ratio));
    page_cell(page, baseline.from);
    page_cell(page, baseline.to);
    page_number(page, baseline.length, 3);
    page_number(page, baseline.change, 3);
    page_number(page, baseline.ppm, 2);
    page_cell(page, ratio);
    page_number(page, baseline.azimuth_change, 3);
    page_cell(page, _(class_titles[baseline.accuracy]));
    page_end_row(page);
}

/* `order` has room for each baseline. */
static void add_baselines(struct page *page, const sgb_fit *fit,
                          const struct baseline_summary *summary, struct ranked *order) {
    page_heading(page, _("Scale and orientation (target minus source)"));
    page_say(page,
             "Over %zu baselines: scale %+.3f ppm, azimuth %+.3f\". Accuracy class of the worst "
             "(R.PR 22/1983): %p.",
             summary->count, summary->mean_ppm, summary->mean_azimuth_change,
             WORDS(class_titles[summary->worst_class]));
    for (size_t i = 0; i < summary->count; i++)
        order[i] = (struct ranked){.index = i, .badness = -fit_baseline(fit, i).ratio};
    qsort(order, summary->count, sizeof *order, worse_first);
    if (summary->count > MOST_BASELINES)
        page_say(page, "The %d worst; --json has them all.", MOST_BASELINES);
    page_header(page, _("from|to|chord (m)|change (m)|ppm|1:n|azimuth (\")|class"));
    for (size_t i = 0; i < summary->count && i < MOST_BASELINES; i++)
        add_baseline(page, fit_baseline(fit, order[i].index));
    page_end_table(page);
}

/* ---- The whole ---- */

static void add_title(struct page *page, const sgb_fit *fit, size_t used) {
    static const char *const model_titles[] = {
        [MODEL_TRANSLATION] = NC_("model", "translation"),
        [MODEL_MOLODENSKY] = NC_("model", "molodensky"),
        [MODEL_HELMERT7] = NC_("model", "helmert7"),
        [MODEL_BADEKAS] = NC_("model", "badekas"),
        [MODEL_SIMILARITY] = NC_("model", "similarity"),
        [MODEL_SURFACE] = NC_("model", "surface"),
    };
    const struct fit_setup setup = fit_setup(fit);
    const char *model = model_titles[setup.model];
    struct text title = {0};
    if (setup.is_named && !page->html)
        SAY(&title, "Fit of %p to %zu points, %p to %p", WORDS(model), used,
            WORDS(setup.systems[0].end->label), WORDS(setup.systems[1].end->label));
    else
        SAY(&title, "Fit of %p to %zu points", WORDS(model), used);
    page_begin(page, text_string(&title));
    page_release(page, &title);
}

static void add_warnings(struct page *page, const struct messages *warnings) {
    for (size_t i = 0; i < warnings->count; i++)
        page_say(page, "Warning: %p.", &warnings->list[i]);
}

static void add_pipeline(struct page *page, const sgb_fit *fit) {
    const char *pipeline = fit_solution(fit).pipeline;
    if (!*pipeline)
        return;
    if (fit_setup(fit).systems[0].end->kind == SGB_GEOGRAPHIC)
        page_heading(page, _("Pipeline for cct (latitude first)"));
    else
        page_heading(page, _("Pipeline for cct"));
    page_code(page, pipeline);
}

/* With `inputs` it is HTML. */
static void write_report(const sgb_fit *fit, const struct record_of_inputs *inputs,
                         struct text *out) {
    const struct fit_quality quality = fit_quality(fit);
    struct ranked *order = calloc(fit_setup(fit).points + quality.baselines.count, sizeof *order);
    if (!order) {
        out->failed = true;
        return;
    }
    struct page page = {.out = out, .html = inputs != NULL};
    add_title(&page, fit, quality.used);
    if (inputs) {
        record_origin(&page, fit, inputs);
        add_warnings(&page, fit_warnings(fit));
        add_map(&page, fit);
    }
    add_parameters(&page, fit);
    add_tests(&page, fit, &quality);
    add_misses(&page, fit, &quality);
    add_residuals(&page, fit, order);
    add_baselines(&page, fit, &quality.baselines, order);
    if (inputs) {
        add_equations(&page, fit);
        record_coordinates(&page, fit);
    }
    add_pipeline(&page, fit);
    page_end(&page);
    free(order);
}

void report_fit_as_text(const sgb_fit *fit, struct text *out) {
    write_report(fit, NULL, out);
}

void report_fit_as_html(const sgb_fit *fit, const struct record_of_inputs *inputs,
                        struct text *out) {
    write_report(fit, inputs, out);
}
