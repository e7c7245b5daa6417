#include "library/fit/warnings.h"

/* Metres. Within this radius the translations of helmert7 mostly mirror its rotations. */
#define SMALL_NETWORK 200e3

/* A surface's error between its marks is at most this many times that at them, unless they cluster.
 */
#define CLUSTERED 2.5

#define WARN(english, portuguese, ...)                                                             \
    (text_printf(&fit->warnings[FIT_ENGLISH], english "\n", __VA_ARGS__),                          \
     text_printf(&fit->warnings[FIT_PORTUGUESE], portuguese "\n", __VA_ARGS__))

static void warn(sgb_fit *fit, const char *english, const char *portuguese) {
    text_printf(&fit->warnings[FIT_ENGLISH], "%s\n", english);
    text_printf(&fit->warnings[FIT_PORTUGUESE], "%s\n", portuguese);
}

static void warn_of_geometry(sgb_fit *fit) {
    if (fit->model == MODEL_HELMERT7 && fit->radius < SMALL_NETWORK && !fit_has_terms(fit))
        WARN("the network, %.3g km in radius, is too small to separate translation from rotation. "
             "The parameters hold only together and near it; --model badekas gives the same fit "
             "with meaningful ones",
             "a rede, com %.3g km de raio, é pequena demais para separar translação de rotação. Os "
             "parâmetros só valem juntos e perto dela; --model badekas dá o mesmo ajuste com "
             "parâmetros que têm sentido",
             fit->radius / 1e3);
    if (fit->horizontal && !fit_is_plane(fit))
        warn(fit, "the fit is horizontal, so it leaves heights unchanged",
             "o ajuste é horizontal e não altera as altitudes");
    if (fit->horizontal && fit->unknowns == 6)
        warn(fit, "without heights, the scale is held at 0",
             "sem altitudes, a escala é fixada em 0");
    if (fit->horizontal && fit->unknowns == 3 && fit->radius < SMALL_NETWORK)
        warn(fit,
             "so small a network barely shows the vertical part of the translation: --model "
             "similarity has only what it shows",
             "uma rede tão pequena mal revela a parte vertical da translação: --model similarity "
             "tem só o que ela revela");
    for (int side = 0; side < 2; side++)
        if (fit->network.levelled[side] && !network_end(&fit->network, side)->modern)
            WARN("the geoid was brought to the ellipsoid of %s by that datum's default "
                 "transformation, so the vertical part of the fit leans on it",
                 "o geoide foi levado ao elipsoide de %s pela transformação padrão desse datum, e "
                 "a parte vertical do ajuste depende dela",
                 network_end(&fit->network, side)->title);
}

static void warn_of_size(sgb_fit *fit) {
    const double *v = fit->values, datum_arcsec = 600, datum_ppm = 1000, projection_ppm = 3000;
    if (!fit_is_plane(fit) &&
        (hypot(hypot(v[RX], v[RY]), v[RZ]) > datum_arcsec || fabs(v[SCALE]) > datum_ppm))
        warn(fit,
             "the rotation or scale is far beyond any between datums: check that the ids match",
             "a rotação ou a escala é muito maior que qualquer uma entre datums: confira se os "
             "nomes dos pontos correspondem");
    if (fit_is_plane(fit) && fabs(v[SCALE]) > projection_ppm)
        WARN("lengths change by a factor of %.6g: check the units, and that the ids match",
             "as distâncias mudam por um fator de %.6g: confira as unidades e se os nomes dos "
             "pontos correspondem",
             1 + v[SCALE] / 1e6);
    if (fit->may_be_mirrored &&
        (network_is_local(&fit->network, 0) || network_is_local(&fit->network, 1)))
        warn(fit,
             "points on one line cannot show a mirror image: check that the local grid's first "
             "coordinate "
             "is its east",
             "pontos alinhados não revelam uma imagem espelhada: confira se a primeira coordenada "
             "do "
             "sistema local é a leste");
}

static void warn_of_tests(sgb_fit *fit) {
    const double *left_out = fit->misses.left_out_rms;
    if (fit->surface.gap_rms > CLUSTERED * hypot(left_out[0], left_out[1]) + LEAST_BLUNDER)
        WARN("the marks are clustered, so their leave-one-out error holds only near them. At %.0f "
             "m from a mark, expect %.2f m",
             "os marcos estão agrupados, e o erro da validação cruzada só vale perto deles. A %.0f "
             "m de um marco, espere %.2f m",
             fit->surface.gap, fit->surface.gap_rms);
    if (fit->outliers && fit->used == fit->network.count)
        WARN("outliers are part of this estimate (%zu); check them, or give --drop-outliers",
             "há pontos discrepantes neste ajuste (%zu); confira-os ou use --drop-outliers",
             fit->outliers);
    if (fit->freedom == 0)
        warn(fit, "the fit passes through both points, so nothing checks it",
             "o ajuste passa pelos dois pontos, e nada o verifica");
    else if (fit->freedom < LEAST_FREEDOM_TO_TEST && !fit->outliers)
        warn(fit, "there are too few points to test for outliers",
             "há poucos pontos para procurar discrepantes");
    if (fit->variance_p < TEST_LEVEL && fit->variance_factor > 1)
        WARN("the variance test fails: the residuals are %.3g times the sigmas given. Look for "
             "blunders or distortion",
             "o teste de variância falhou: os resíduos são %.3g vezes os desvios informados. "
             "Procure erros grosseiros ou distorção",
             sqrt(fit->variance_factor));
    else if (fit->variance_p < TEST_LEVEL)
        WARN("the variance test fails: the residuals are only %.2g of the sigmas given",
             "o teste de variância falhou: os resíduos são apenas %.2g dos desvios informados",
             sqrt(fit->variance_factor));
}

void fit_add_warnings(sgb_fit *fit) {
    warn_of_geometry(fit);
    warn_of_size(fit);
    warn_of_tests(fit);
}
