#include "fronts/report/parameters.h"

#include "library/fit/view.h"

#define ARCSEC NC_("unit", "arcsec")

static void add_row(struct page *page, const char *name, struct estimate estimate, int decimals,
                    const char *unit) {
    page_cell(page, name);
    page_number(page, estimate.value, decimals);
    page_number(page, estimate.sigma, decimals);
    page_cell(page, unit);
    page_end_row(page);
}

static void add_terms(struct page *page, const struct fit_setup *setup,
                      const struct fit_solution *solution) {
    const struct estimate *terms = solution->terms;
    add_row(page, _("shift north"), terms[TERM_NORTH], 4, "m");
    add_row(page, _("shift east"), terms[TERM_EAST], 4, "m");
    add_row(page, _("change of azimuth"), terms[TERM_AZIMUTH], 4, _(ARCSEC));
    add_row(page, _("change of scale"), terms[TERM_SCALE], 4, "ppm");
    page_end_table(page);
    if (setup->model == MODEL_SIMILARITY)
        page_say(page,
                 "The shifts are those of the centre, E0 = %.4f and N0 = %.4f. Azimuths change by "
                 "%.8f°, and lengths by a factor of %.10f.",
                 solution->centroid[0], solution->centroid[1], terms[TERM_AZIMUTH].value / 3600,
                 1 + terms[TERM_SCALE].value / 1e6);
    else if (setup->systems[0].is_projected && setup->systems[1].is_projected)
        page_say(page, "The shifts are the mean change of the points' N and E. Azimuths and "
                       "lengths are geodetic, as in the baselines below.");
    else
        page_say(page, "The shifts are the mean change of the points' latitude and longitude. "
                       "Azimuths and lengths are geodetic, as in the baselines below.");
}

static void add_correlations(struct page *page, const struct fit_solution *solution) {
    const int count = solution->parameter_count;
    page_heading(page, _("Correlations"));
    page_cell(page, "");
    for (int i = 0; i < count; i++)
        page_cell(page, parameter_names[i]);
    page_end_row(page);
    for (int i = 0; i < count; i++) {
        page_cell(page, parameter_names[i]);
        for (int j = 0; j < count; j++)
            page_number(page, solution->correlations[i][j], 3);
        page_end_row(page);
    }
    page_end_table(page);
}

static void add_geocentric(struct page *page, enum model model,
                           const struct fit_solution *solution) {
    const double *centroid = solution->centroid;
    for (int i = TX; i <= TZ; i++)
        add_row(page, parameter_names[i], solution->parameters[i], 4, "m");
    for (int i = RX; i < solution->parameter_count; i++)
        add_row(page, parameter_names[i], solution->parameters[i], 6,
                i == SCALE ? "ppm" : _(ARCSEC));
    page_end_table(page);
    if (model_turns_about_centroid(model))
        page_say(page, "About the centroid %.4f, %.4f, %.4f.", centroid[0], centroid[1],
                 centroid[2]);
    add_correlations(page, solution);
}

static void add_surface(struct page *page, struct fit_surface surface) {
    const struct collocation_summary *collocation = &surface.collocation;
    page_heading(page, _("Surface"));
    page_say(
        page,
        "The parameters alone leave %.4f m RMS. Collocation takes that up, with the covariance "
        "of least leave-one-out error: %p, length %.0f m, signal %.4f m, noise %.4f m.",
        collocation->rigid_rms, WORDS(collocation->covariance), collocation->length,
        collocation->signal, collocation->noise);
    page_say(page,
             "A place between the marks is usually %.0f m from one. With no mark that near, the "
             "error is %.4f m RMS.",
             collocation->gap, collocation->gap_rms);
    page_say(page, "It is saved as %zu by %zu nodes, %.4g″ apart.", surface.columns, surface.rows,
             surface.step_arcsec);
}

void add_parameters(struct page *page, const sgb_fit *fit) {
    const struct fit_setup setup = fit_setup(fit);
    const struct fit_solution solution = fit_solution(fit);
    const bool shows_rotations = model_has_rotation(setup.model) && !solution.has_terms;
    page_heading(page, shows_rotations ? _("Parameters (position vector)") : _("Parameters"));
    page_header(page, _("parameter|value|sigma|unit"));
    if (solution.has_terms)
        add_terms(page, &setup, &solution);
    else
        add_geocentric(page, setup.model, &solution);
    if (setup.model == MODEL_SURFACE)
        add_surface(page, fit_surface(fit));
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

static const char *symbols_of(enum model model) {
    switch (model) {
    case MODEL_SIMILARITY:
        return _("ΔE and ΔN are the shifts, α the change of azimuth, and s that of scale.");
    case MODEL_MOLODENSKY:
        return _(
            "a, f, M and N are of the source's ellipsoid; Δa and Δf are the target's minus those.");
    case MODEL_TRANSLATION:
        return _("X, Y and Z are geocentric.");
    default:
        return _("X, Y and Z are geocentric, and rotations are in radians.");
    }
}

/* The values in the equations of a fit in space that its table of parameters lacks. */
static void add_constants(struct page *page, enum model model,
                          const struct fit_solution *solution) {
    const struct estimate *p = solution->parameters;
    const double *centroid = solution->centroid;
    if (solution->has_terms)
        page_say(page,
                 "These values carry the four parameters above, and mean nothing apart: tx %.6f, "
                 "ty %.6f, tz %.6f m; rx %.8f, ry %.8f, rz %.8f″; s %.8f ppm.",
                 p[TX].value, p[TY].value, p[TZ].value, p[RX].value, p[RY].value, p[RZ].value,
                 p[SCALE].value);
    if (model_turns_about_centroid(model))
        page_say(page, "X0 = %.4f; Y0 = %.4f; Z0 = %.4f m.", centroid[0], centroid[1], centroid[2]);
}

/* Its ellipsoid, or the projection that we chose for it. */
static void add_system(struct page *page, const struct fit_setup *setup, int side) {
    static const char *const sides[] = {NC_("of a pair", "Source"), NC_("of a pair", "Target")};
    const struct fit_system *system = &setup->systems[side];
    if (setup->model != MODEL_SIMILARITY)
        page_say(page, "%p: a = %.15g m; 1/f = %.12g.", WORDS(sides[side]),
                 system->end->semi_major_axis, 1 / system->end->flattening);
    else if (!system->is_projected)
        page_fact(page, _(sides[side]), system->projection);
}

void add_equations(struct page *page, const sgb_fit *fit) {
    const struct fit_setup setup = fit_setup(fit);
    const struct fit_solution solution = fit_solution(fit);
    page_heading(page, _("Equations"));
    if (setup.model == MODEL_SURFACE)
        page_say(page, "First the surface's shift north and east, bilinear between its nodes, is "
                       "added to the source point. Then:");
    page_code(page, equations_of(setup.model));
    page_fact(page, "", symbols_of(setup.model));
    if (setup.model != MODEL_SIMILARITY)
        add_constants(page, setup.model, &solution);
    if (setup.is_named) {
        add_system(page, &setup, 0);
        add_system(page, &setup, 1);
    }
    if (setup.is_weighted)
        page_say(page, "The estimate is by least squares, weighted by the sigmas given.");
    else
        page_say(page, "The estimate is by least squares, with equal weights.");
}
