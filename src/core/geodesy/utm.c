#include "core/geodesy/utm.h"

/* Row k holds the coefficients of n^(k+1) and the higher powers. */
typedef double series[UTM_ORDER][UTM_ORDER];

// clang-format off
static const series alpha = {
    {1 / 2.0, -2 / 3.0, 5 / 16.0, 41 / 180.0, -127 / 288.0, 7891 / 37800.0},
    {13 / 48.0, -3 / 5.0, 557 / 1440.0, 281 / 630.0, -1983433 / 1935360.0},
    {61 / 240.0, -103 / 140.0, 15061 / 26880.0, 167603 / 181440.0},
    {49561 / 161280.0, -179 / 168.0, 6601661 / 7257600.0},
    {34729 / 80640.0, -3418889 / 1995840.0},
    {212378941 / 319334400.0}};
static const series beta = {
    {1 / 2.0, -2 / 3.0, 37 / 96.0, -1 / 360.0, -81 / 512.0, 96199 / 604800.0},
    {1 / 48.0, 1 / 15.0, -437 / 1440.0, 46 / 105.0, -1118711 / 3870720.0},
    {17 / 480.0, -37 / 840.0, -209 / 4480.0, 5569 / 90720.0},
    {4397 / 161280.0, -11 / 504.0, -830251 / 7257600.0},
    {4583 / 161280.0, -108847 / 3991680.0},
    {20648693 / 638668800.0}};
static const series conformal = {
    {-2, 2 / 3.0, 4 / 3.0, -82 / 45.0, 32 / 45.0, 4642 / 4725.0},
    {5 / 3.0, -16 / 15.0, -13 / 9.0, 904 / 315.0, -1522 / 945.0},
    {-26 / 15.0, 34 / 21.0, 8 / 5.0, -12686 / 2835.0},
    {1237 / 630.0, -12 / 5.0, -24832 / 14175.0},
    {-734 / 315.0, 109598 / 31185.0},
    {444337 / 155925.0}};
static const series geodetic = {
    {2, -2 / 3.0, -2, 116 / 45.0, 26 / 45.0, -2854 / 675.0},
    {7 / 3.0, -8 / 5.0, -227 / 45.0, 2704 / 315.0, 2323 / 945.0},
    {56 / 15.0, -136 / 35.0, -1262 / 105.0, 73814 / 2835.0},
    {4279 / 630.0, -332 / 35.0, -399572 / 14175.0},
    {4174 / 315.0, -144838 / 6237.0},
    {601676 / 22275.0}};
static const series rectifying = {
    {-3 / 2.0, 0, 9 / 16.0, 0, -3 / 32.0, 0},
    {15 / 16.0, 0, -15 / 32.0, 0, 135 / 2048.0},
    {-35 / 48.0, 0, 105 / 256.0, 0},
    {315 / 512.0, 0, -189 / 512.0},
    {-693 / 1280.0, 0},
    {1001 / 2048.0}};
// clang-format on

static void evaluate(const series table, double n, double sign, double coefficients[UTM_ORDER]) {
    for (int k = 0; k < UTM_ORDER; k++) {
        double sum = 0;
        for (int power = UTM_ORDER - 1 - k; power >= 0; power--)
            sum = sum * n + table[k][power];
        coefficients[k] = sign * sum * pow(n, k + 1);
    }
}

static double third_flattening(struct ellipsoid ellipsoid) {
    return ellipsoid.f / (2 - ellipsoid.f);
}

static double rectifying_radius(struct ellipsoid ellipsoid) {
    const double n = third_flattening(ellipsoid), nn = n * n;
    return ellipsoid.a / (1 + n) * (1 + nn * (1 / 4.0 + nn * (1 / 64.0 + nn / 256)));
}

struct meridian_arc meridian_arc_prepare(struct ellipsoid ellipsoid) {
    struct meridian_arc arc = {.radius = rectifying_radius(ellipsoid)};
    evaluate(rectifying, third_flattening(ellipsoid), 1, arc.series);
    return arc;
}

struct utm utm_prepare(struct ellipsoid ellipsoid, int zone, bool south) {
    const double n = third_flattening(ellipsoid);
    struct utm utm = {.meridian = 6 * zone - 183,
                      .radius = 0.9996 * rectifying_radius(ellipsoid),
                      .false_easting = 500e3,
                      .false_northing = south ? 10000e3 : 0};
    evaluate(conformal, n, 1, utm.to_conformal);
    evaluate(alpha, n, 1, utm.to_plane);
    evaluate(beta, n, -1, utm.from_plane);
    evaluate(geodetic, n, 1, utm.from_conformal);
    return utm;
}
