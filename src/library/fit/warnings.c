#include "library/fit/warnings.h"

/* Metres. Within this radius the translations of helmert7 mostly mirror its rotations. */
#define SMALL_NETWORK 200e3

/* A surface's error between its marks is at most this many times that at them, unless they cluster.
 */
#define CLUSTERED 2.5

static void warn_of_small_network(sgb_fit *fit) {
    if (fit->model != MODEL_HELMERT7 || fit->radius >= SMALL_NETWORK || fit_has_terms(fit))
        return;
    WARN(&fit->warnings, "network-too-small",
         "the network, %.3g km in radius, is too small to separate translation from rotation. The "
         "parameters hold only together and near it; %p gives the same fit with meaningful ones",
         fit->radius / 1e3, REMEDY("--model", "badekas"));
}

static void warn_of_horizontal_fit(sgb_fit *fit) {
    if (!fit->horizontal || fit_is_plane(fit))
        return;
    WARN(&fit->warnings, "fit-is-horizontal",
         "the fit is horizontal, so it leaves heights unchanged");
    if (fit->unknowns == 6)
        WARN(&fit->warnings, "scale-not-estimated", "without heights, the scale is held at 0");
    if (fit->unknowns != 3 || fit->radius >= SMALL_NETWORK)
        return;
    /* Geocentric points need their systems too, before they can be put on a plane. */
    WARN(&fit->warnings, "vertical-translation-weak",
         "so small a network barely shows the vertical part of the translation: %p has only what "
         "it shows",
         fit->network.named ? REMEDY("--model", "similarity")
                            : PARTIAL_REMEDY("--model", "similarity"));
}

static void warn_of_geoid(sgb_fit *fit) {
    for (int side = 0; side < 2; side++) {
        const sgb_end *end = network_end(&fit->network, side);
        if (fit->network.levelled[side] && !end->modern)
            WARN(&fit->warnings, "fit-depends-on-default-transformation",
                 "the geoid was brought to the ellipsoid of %p by that datum's default "
                 "transformation, so the vertical part of the fit leans on it",
                 WORDS(end->title));
    }
}

static void warn_of_size(sgb_fit *fit) {
    const double *v = fit->values, datum_arcsec = 600, datum_ppm = 1000, projection_ppm = 3000;
    const double rotation = hypot(hypot(v[RX], v[RY]), v[RZ]);
    const bool is_beyond_any_datum = rotation > datum_arcsec || fabs(v[SCALE]) > datum_ppm;
    if (!fit_is_plane(fit) && is_beyond_any_datum)
        WARN(&fit->warnings, "parameters-implausible",
             "the rotation or scale is far beyond any between datums: check that the ids match");
    if (fit_is_plane(fit) && fabs(v[SCALE]) > projection_ppm)
        WARN(&fit->warnings, "scale-implausible",
             "lengths change by a factor of %.6g: check the units, and that the ids match",
             1 + v[SCALE] / 1e6);
}

static void warn_of_mirror_image(sgb_fit *fit) {
    const bool has_local_grid =
        network_is_local(&fit->network, 0) || network_is_local(&fit->network, 1);
    if (fit->may_be_mirrored && has_local_grid)
        WARN(&fit->warnings, "may-be-mirror-image",
             "points on one line cannot show a mirror image: check that the local grid's first "
             "coordinate is its east");
}

static void warn_of_clusters(sgb_fit *fit) {
    const double at_marks = hypot(fit->misses.left_out_rms[0], fit->misses.left_out_rms[1]);
    if (fit->collocation.gap_rms > CLUSTERED * at_marks + LEAST_BLUNDER)
        WARN(&fit->warnings, "marks-clustered",
             "the marks are clustered, so their leave-one-out error holds only near them. At %.0f "
             "m from a mark, expect %.2f m",
             fit->collocation.gap, fit->collocation.gap_rms);
}

static void warn_of_tests(sgb_fit *fit) {
    struct messages *warnings = &fit->warnings;
    if (fit_keeps_outliers(fit))
        WARN(warnings, "outliers-kept",
             "outliers are part of this estimate (%zu); check them, or give %p", fit->outliers,
             REMEDY("--drop-outliers"));
    if (fit->freedom == 0)
        WARN(warnings, "fit-unchecked", "the fit passes through both points, so nothing checks it");
    else if (fit->freedom < LEAST_FREEDOM_TO_TEST && !fit->outliers)
        WARN(warnings, "outliers-not-tested", "there are too few points to test for outliers");
    const bool fails_variance_test = fit->variance_p < TEST_LEVEL;
    if (fails_variance_test && fit->variance_factor > 1)
        WARN(warnings, "residuals-above-sigmas",
             "the variance test fails: the residuals are %.3g times the sigmas given. Look for "
             "blunders or distortion",
             sqrt(fit->variance_factor));
    else if (fails_variance_test)
        WARN(warnings, "residuals-below-sigmas",
             "the variance test fails: the residuals are only %.2g of the sigmas given",
             sqrt(fit->variance_factor));
}

void fit_add_warnings(sgb_fit *fit) {
    warn_of_small_network(fit);
    warn_of_horizontal_fit(fit);
    warn_of_geoid(fit);
    warn_of_size(fit);
    warn_of_mirror_image(fit);
    warn_of_clusters(fit);
    warn_of_tests(fit);
}
