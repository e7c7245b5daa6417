#include "fronts/report/parameters.h"

#include "library/fit/result.h"

static void add_row(struct page *page, const char *name, const double value_and_sigma[2],
                    int decimals, const char *unit) {
    page_cell(page, name);
    page_number(page, value_and_sigma[0], decimals);
    page_number(page, value_and_sigma[1], decimals);
    page_cell(page, unit);
    page_end_row(page);
}

static void add_terms(struct page *page, const sgb_fit *fit) {
    const char *const names[TERMS] = {OLD_SAY("shift north", "deslocamento norte"),
                                      OLD_SAY("shift east", "deslocamento leste"),
                                      OLD_SAY("change of azimuth", "variação de azimute"),
                                      OLD_SAY("change of scale", "variação de escala")};
    const char *const units[TERMS] = {"m", "m", OLD_SAY("arcsec", "″"), "ppm"};
    const bool on_the_map = fit_is_plane(fit) || (network_is_projected(&fit->network, 0) &&
                                                  network_is_projected(&fit->network, 1));
    for (int term = 0; term < TERMS; term++)
        add_row(page, names[term], (double[]){fit->terms[term], fit->term_sigmas[term]}, 4,
                units[term]);
    page_end_table(page);
    if (fit_is_plane(fit))
        page_paragraph(
            page,
            OLD_SAY("The shifts are those of the centre, E0 = %.4f and N0 = %.4f. Azimuths "
                    "change by %.8f°, and lengths by a factor of %.10f.",
                    "Os deslocamentos são os do centro, E0 = %.4f e N0 = %.4f. Os azimutes "
                    "variam %.8f°, e as distâncias por um fator de %.10f."),
            fit->centroid[0], fit->centroid[1], fit->terms[TERM_AZIMUTH] / 3600,
            1 + fit->terms[TERM_SCALE] / 1e6);
    else
        page_paragraph(
            page,
            OLD_SAY("The shifts are the mean change of the points' %s. Azimuths and lengths "
                    "are geodetic, as in the baselines below.",
                    "Os deslocamentos são a variação média de %s dos pontos. Azimutes e "
                    "distâncias são geodésicos, como nas linhas de base abaixo."),
            on_the_map ? OLD_SAY("N and E", "N e E")
                       : OLD_SAY("latitude and longitude", "latitude e longitude"));
}

static void add_geocentric(struct page *page, const sgb_fit *fit) {
    const int count = model_has_rotation(fit->model) ? PARAMETERS : 3;
    for (int i = 0; i < count; i++)
        add_row(page, parameter_names[i], (double[]){fit->values[i], fit_sigma(fit, i)},
                i < RX ? 4 : 6,
                i < RX      ? "m"
                : i < SCALE ? OLD_SAY("arcsec", "″")
                            : "ppm");
    page_end_table(page);
    if (model_turns_about_centroid(fit->model))
        page_paragraph(page,
                       OLD_SAY("About the centroid %.4f, %.4f, %.4f.",
                               "Em torno do centroide %.4f; %.4f; %.4f."),
                       fit->centroid[0], fit->centroid[1], fit->centroid[2]);
    page_heading(page, OLD_SAY("Correlations", "Correlações"));
    page_header(page, count == 3 ? "|tx|ty|tz" : "|tx|ty|tz|rx|ry|rz|s");
    for (int i = 0; i < count; i++) {
        page_cell(page, parameter_names[i]);
        for (int j = 0; j < count; j++)
            page_number(page, fit_correlation(fit, i, j), 3);
        page_end_row(page);
    }
    page_end_table(page);
}

static void add_surface(struct page *page, const struct surface *surface) {
    const struct grid *grid = &surface->grid;
    page_heading(page, OLD_SAY("Surface", "Superfície"));
    page_paragraph(
        page,
        OLD_SAY(
            "The parameters alone leave %.4f m RMS. Collocation takes that up, with the covariance "
            "of least leave-one-out error: %s, length %.0f m, signal %.4f m, noise %.4f m.",
            "Só os parâmetros deixam %.4f m de EMQ. A colocação absorve esse resto, com a "
            "covariância de menor erro na validação cruzada: %s, alcance %.0f m, sinal %.4f m, "
            "ruído %.4f m."),
        surface->rigid_rms, surface->covariance, surface->length, surface->signal, surface->noise);
    page_paragraph(
        page,
        OLD_SAY("A place between the marks is usually %.0f m from one. With no mark that "
                "near, the error is %.4f m RMS.",
                "Um lugar entre os marcos costuma ficar a %.0f m de um deles. Sem marco tão "
                "perto, o EMQ é de %.4f m."),
        surface->gap, surface->gap_rms);
    page_paragraph(page,
                   OLD_SAY("It is saved as %zu by %zu nodes, %.4g″ apart.",
                           "É guardada em %zu por %zu nós, a cada %.4g″."),
                   grid->columns, grid->rows,
                   (grid->area.north - grid->area.south) / (double)(grid->rows - 1) * 3600);
}

void add_parameters(struct page *page, const sgb_fit *fit) {
    page_heading(page, model_has_rotation(fit->model) && !fit_has_terms(fit)
                           ? OLD_SAY("Parameters (position vector)", "Parâmetros (vetor posição)")
                           : OLD_SAY("Parameters", "Parâmetros"));
    page_header(page,
                OLD_SAY("parameter|value|sigma|unit", "parâmetro|valor|desvio-padrão|unidade"));
    (fit_has_terms(fit) ? add_terms : add_geocentric)(page, fit);
    if (fit->model == MODEL_SURFACE)
        add_surface(page, &fit->surface);
}

static const char *equations_of(enum model model) {
    switch (model) {
    case MODEL_TRANSLATION:
        return "X' = X + tx\nY' = Y + ty\nZ' = Z + tz";
    case MODEL_MOLODENSKY:
        return "Δφ = [(a Δf + f Δa) sin 2φ − tx sin φ cos λ − ty sin φ sin λ + tz cos φ] / M\n"
               "Δλ = (−tx sin λ + ty cos λ) / (N cos φ)\n"
               "Δh = (a Δf + f Δa) sin²φ − Δa + tx cos φ cos λ + ty cos φ sin λ + tz sin φ";
    case MODEL_HELMERT7:
        return "X' = tx + (1 + s) ( X − rz Y + ry Z)\n"
               "Y' = ty + (1 + s) ( rz X + Y − rx Z)\n"
               "Z' = tz + (1 + s) (−ry X + rx Y + Z)";
    case MODEL_SIMILARITY:
        return "E' = E0 + ΔE + (1 + s) [ (E − E0) cos α + (N − N0) sin α]\n"
               "N' = N0 + ΔN + (1 + s) [−(E − E0) sin α + (N − N0) cos α]";
    default:
        return "x = X − X0,  y = Y − Y0,  z = Z − Z0\n"
               "X' = X0 + tx + (1 + s) ( x − rz y + ry z)\n"
               "Y' = Y0 + ty + (1 + s) ( rz x + y − rx z)\n"
               "Z' = Z0 + tz + (1 + s) (−ry x + rx y + z)";
    }
}

static const char *symbols_of(const struct page *page, enum model model) {
    if (model == MODEL_SIMILARITY)
        return OLD_SAY("ΔE and ΔN are the shifts, α the change of azimuth, and s that of scale.",
                       "ΔE e ΔN são os deslocamentos, α a variação de azimute e s a de escala.");
    if (model == MODEL_MOLODENSKY)
        return OLD_SAY(
            "a, f, M and N are of the source's ellipsoid; Δa and Δf are the target's minus those.",
            "a, f, M e N são do elipsoide de origem; Δa e Δf são os do destino menos esses.");
    if (model == MODEL_TRANSLATION)
        return OLD_SAY("X, Y and Z are geocentric.", "X, Y e Z são geocêntricas.");
    return OLD_SAY("X, Y and Z are geocentric, and rotations are in radians.",
                   "X, Y e Z são geocêntricas, e as rotações estão em radianos.");
}

void add_equations(struct page *page, const sgb_fit *fit) {
    const double *v = fit->values, *c = fit->centroid;
    page_heading(page, OLD_SAY("Equations", "Equações"));
    if (fit->model == MODEL_SURFACE)
        page_paragraph(page,
                       OLD_SAY("First the surface's shift north and east, bilinear between its "
                               "nodes, is added to the source point. Then:",
                               "Primeiro soma-se ao ponto de origem o deslocamento norte e leste "
                               "da superfície, bilinear entre os nós. Depois:"));
    page_code(page, equations_of(fit->model));
    page_fact(page, "", symbols_of(page, fit->model));
    if (fit_has_terms(fit) && !fit_is_plane(fit))
        page_paragraph(
            page,
            OLD_SAY(
                "These values carry the four parameters above, and mean nothing apart: tx %.6f, ty "
                "%.6f, tz %.6f m; rx %.8f, ry %.8f, rz %.8f″; s %.8f ppm.",
                "Estes valores levam os quatro parâmetros acima e nada significam isolados: tx "
                "%.6f; ty %.6f; tz %.6f m; rx %.8f; ry %.8f; rz %.8f″; s %.8f ppm."),
            v[TX], v[TY], v[TZ], v[RX], v[RY], v[RZ], v[SCALE]);
    if (model_turns_about_centroid(fit->model) && !fit_is_plane(fit))
        page_paragraph(page, "X0 = %.4f; Y0 = %.4f; Z0 = %.4f m.", c[0], c[1], c[2]);
    for (int side = 0; side < 2 && fit->network.named; side++) {
        const sgb_end *end = network_end(&fit->network, side);
        const char *which = side ? OLD_SAY("Target", "Destino") : OLD_SAY("Source", "Origem");
        if (!fit_is_plane(fit))
            page_paragraph(page, "%s: a = %.15g m; 1/f = %.12g.", which, end->semi_major_axis,
                           1 / end->flattening);
        else if (!network_is_projected(&fit->network, side))
            page_fact(page, which, fit->network.projections[side].data);
    }
    page_paragraph(page,
                   OLD_SAY("The estimate is by least squares, %s.",
                           "A estimativa é por mínimos quadrados, %s."),
                   fit->network.weighted ? OLD_SAY("weighted by the sigmas given",
                                                   "ponderada pelos desvios informados")
                                         : OLD_SAY("with equal weights", "com pesos iguais"));
}
