#include "fronts/report/report.h"

#include "core/base/name.h"
#include "fronts/report/map.h"
#include "fronts/report/parameters.h"
#include "library/fit/baselines.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Longer lists show their worst rows; the JSON has them all. */
enum { MOST_RESIDUALS_AS_TEXT = 200, MOST_BASELINES = 20 };

static void add_test(struct page *page, const char *what, double p) {
    if (!isnan(p))
        page_paragraph(page,
                       OLD_SAY("%s %ssignificant at %g%% (F test, p = %.2g).",
                               "%s %sé significativa a %g%% (teste F, p = %.2g)."),
                       what, p < TEST_LEVEL ? "" : OLD_SAY("not ", "não "), 100 * TEST_LEVEL, p);
}

static void add_tests(struct page *page, const sgb_fit *fit) {
    if (fit->freedom == 0 || fit->model == MODEL_SURFACE)
        return;
    page_heading(page, OLD_SAY("Tests", "Testes"));
    if (fit->network.weighted) {
        page_paragraph(
            page,
            OLD_SAY("Variance factor %.4g, with %zu degrees of freedom; the sigmas above "
                    "are scaled by it.",
                    "Fator de variância %.4g, com %zu graus de liberdade; os desvios acima "
                    "já o incluem."),
            fit->variance_factor, fit->freedom);
        page_paragraph(
            page,
            OLD_SAY(
                "It %s the chi-square test at %g%% (p = %.2g) against the sigmas given.",
                "Ele %s no teste qui-quadrado a %g%% (p = %.2g), diante dos desvios informados."),
            fit->variance_p < TEST_LEVEL ? OLD_SAY("fails", "é reprovado")
                                         : OLD_SAY("passes", "é aprovado"),
            100 * TEST_LEVEL, fit->variance_p);
    } else {
        page_paragraph(
            page,
            OLD_SAY(
                "The residuals give a sigma of %.4f m for a coordinate, with %zu degrees of "
                "freedom. No sigmas were given, so there is no variance test.",
                "Os resíduos dão um desvio de %.4f m por coordenada, com %zu graus de liberdade. "
                "Sem desvios informados, não há teste de variância."),
            sqrt(fit->variance_factor), fit->freedom);
    }
    add_test(page,
             fit_has_terms(fit) ? OLD_SAY("The change of azimuth is", "A variação de azimute")
                                : OLD_SAY("The rotations are", "A rotação"),
             fit->rotation_p);
    add_test(page, OLD_SAY("The scale is", "A escala"), fit->scale_p);
}

static void add_triple(struct page *page, const sgb_fit *fit, const char *label,
                       const double values[3]) {
    page_cell(page, label);
    for (int axis = 0; axis < (fit->horizontal ? 2 : 3); axis++)
        page_number(page, values[axis], 4);
}

static void add_axis_names(struct page *page, const sgb_fit *fit, const char *first) {
    page_cell(page, first);
    page_cell(page, OLD_SAY("north", "norte"));
    page_cell(page, OLD_SAY("east", "leste"));
    if (!fit->horizontal)
        page_cell(page, OLD_SAY("up", "altura"));
}

static void add_outliers(struct page *page, const sgb_fit *fit) {
    struct text names = {0};
    for (size_t i = 0; i < fit->network.count; i++)
        if (fit->verdicts[i].outlier)
            text_printf(&names, "%s%s", names.length ? ", " : "", fit->network.stations[i].id);
    if (fit->outliers)
        text_add(&names, fit->used < fit->network.count ? OLD_SAY("; dropped.", "; excluídos.")
                                                        : OLD_SAY("; kept.", "; mantidos."));
    else
        text_add(&names, fit->freedom < LEAST_FREEDOM_TO_TEST
                             ? OLD_SAY("not tested.", "não testados.")
                             : OLD_SAY("none.", "nenhum."));
    page_fact(page, OLD_SAY("Outliers:", "Pontos discrepantes:"), text_string(&names));
    page->out->failed |= names.failed;
    text_free(&names);
}

static void add_misses(struct page *page, const sgb_fit *fit) {
    const struct misses *m = &fit->misses;
    const char *const labels[] = {OLD_SAY("RMS", "erro médio quadrático (EMQ)"),
                                  OLD_SAY("mean absolute", "média absoluta"),
                                  OLD_SAY("leave-one-out RMS", "EMQ da validação cruzada")};
    const double *const rows[] = {m->rms, m->mean_absolute, m->left_out_rms};
    page_heading(page, OLD_SAY("Misses (m)", "Erros (m)"));
    add_axis_names(page, fit, "");
    page_end_row(page);
    for (size_t i = 0; i < COUNT(rows); i++) {
        add_triple(page, fit, labels[i], rows[i]);
        page_end_row(page);
    }
    page_end_table(page);
    if (!fit_is_plane(fit))
        page_paragraph(page,
                       OLD_SAY("Mean absolute miss: %.3f\" in latitude, %.3f\" in longitude.",
                               "Erro absoluto médio: %.3f″ em latitude, %.3f″ em longitude."),
                       m->mean_absolute_arcsec[0], m->mean_absolute_arcsec[1]);
    add_outliers(page, fit);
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
    const size_t count = fit->network.count,
                 most = page->html ? MOST_LISTED : MOST_RESIDUALS_AS_TEXT;
    page_heading(page, OLD_SAY("Residuals (m, target minus transformed source)",
                               "Resíduos (m, destino menos origem transformada)"));
    for (size_t i = 0; i < count; i++)
        order[i] = (struct ranked){i, size_of(fit->verdicts[i].residual)};
    if (count > most) {
        qsort(order, count, sizeof *order, worse_first);
        page_paragraph(page,
                       OLD_SAY("The %zu largest of %zu; --json has them all.",
                               "Os %zu maiores de %zu; --json tem todos."),
                       most, count);
    }
    add_axis_names(page, fit, OLD_SAY("id", "ponto"));
    page_header(page, OLD_SAY("left out|", "fora do ajuste|"));
    for (size_t i = 0; i < count && i < most; i++) {
        const struct verdict *v = &fit->verdicts[order[i].index];
        add_triple(page, fit, fit->network.stations[order[i].index].id, v->residual);
        page_number(page, size_of(v->left_out), 4);
        page_cell(page, !v->used     ? OLD_SAY("outlier, dropped", "discrepante, excluído")
                        : v->outlier ? OLD_SAY("outlier", "discrepante")
                                     : "");
        page_end_row(page);
    }
    page_end_table(page);
}

static const char *class_of(const struct page *page, double ratio) {
    static const char *const in_portuguese[] = {"científico",     "fundamental", "segunda ordem",
                                                "terceira ordem", "local",       "abaixo de local"};
    const char *name = accuracy_class(ratio);
    return OLD_SAY(name,
                   in_portuguese[name_index(
                       name, "scientific|fundamental|second order|third order|local|below local")]);
}

static void add_baselines(struct page *page, const sgb_fit *fit, struct ranked *order) {
    struct baseline_summary summary = baselines_summarise(fit);
    page_heading(page, OLD_SAY("Scale and orientation (target minus source)",
                               "Escala e orientação (destino menos origem)"));
    page_paragraph(
        page,
        OLD_SAY("Over %zu baselines: scale %+.3f ppm, azimuth %+.3f\". Accuracy class of "
                "the worst (R.PR 22/1983): %s.",
                "Em %zu linhas de base: escala %+.3f ppm, azimute %+.3f″. Classe de "
                "exatidão da pior (R.PR 22/1983): %s."),
        fit->baseline_count, summary.mean_ppm, summary.mean_azimuth_change,
        class_of(page, summary.worst_ratio));
    for (size_t i = 0; i < fit->baseline_count; i++)
        order[i] = (struct ranked){i, -baseline_ratio(&fit->baselines[i])};
    qsort(order, fit->baseline_count, sizeof *order, worse_first);
    if (fit->baseline_count > MOST_BASELINES)
        page_paragraph(
            page, OLD_SAY("The %d worst; --json has them all.", "As %d piores; --json tem todas."),
            MOST_BASELINES);
    page_header(page, OLD_SAY("from|to|chord (m)|change (m)|ppm|1:n|azimuth (\")|class",
                              "de|para|corda (m)|variação (m)|ppm|1:n|azimute (″)|classe"));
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
        page_cell(page, class_of(page, baseline_ratio(b)));
        page_end_row(page);
    }
    page_end_table(page);
}

static void add_title(struct page *page, const sgb_fit *fit) {
    static const char *const in_portuguese[] = {
        "translação",         "Molodensky",          "Helmert de sete parâmetros",
        "Molodensky-Badekas", "semelhança no plano", "superfície de distorção"};
    struct text title = {0};
    text_printf(&title, OLD_SAY("Fit of %s to %zu points", "Ajuste de %s a %zu pontos"),
                OLD_SAY(model_names[fit->model], in_portuguese[fit->model]), fit->used);
    if (fit->network.named && !page->html)
        text_printf(&title, OLD_SAY(", %s to %s", ", de %s para %s"),
                    network_end(&fit->network, 0)->label, network_end(&fit->network, 1)->label);
    page_begin(page, text_string(&title));
    page->out->failed |= title.failed;
    text_free(&title);
}

static void add_pipeline(struct page *page, const sgb_fit *fit) {
    if (!fit->pipeline.length)
        return;
    page_heading(page, network_end(&fit->network, 0)->kind == SGB_GEOGRAPHIC
                           ? OLD_SAY("Pipeline for cct (latitude first)",
                                     "Pipeline para o cct (latitude primeiro)")
                           : OLD_SAY("Pipeline for cct", "Pipeline para o cct"));
    page_code(page, fit->pipeline.data);
}

static void add_sections(struct page *page, const sgb_fit *fit,
                         const struct report_request *request, struct ranked *order) {
    add_title(page, fit);
    if (page->html) {
        record_origin(page, fit, request->inputs);
        for (const char *line = text_string(&fit->warnings[OLD_SAY(FIT_ENGLISH, FIT_PORTUGUESE)]);
             *line; line = line_after(line))
            page_paragraph(page, OLD_SAY("Warning: %.*s.", "Aviso: %.*s."),
                           (int)strcspn(line, "\n"), line);
        add_map(page, fit);
    }
    add_parameters(page, fit);
    add_tests(page, fit);
    add_misses(page, fit);
    add_residuals(page, fit, order);
    add_baselines(page, fit, order);
    if (page->html) {
        add_equations(page, fit);
        record_coordinates(page, fit);
    }
    add_pipeline(page, fit);
    page_end(page);
}

void report_fit(const sgb_fit *fit, const struct report_request *request, struct text *out) {
    struct ranked *order = calloc(fit->network.count + fit->baseline_count, sizeof *order);
    out->failed |= !order;
    if (order)
        add_sections(
            &(struct page){.out = out, .html = request->html, .portuguese = request->portuguese},
            fit, request, order);
    free(order);
}
