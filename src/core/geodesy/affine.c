#include "core/geodesy/affine.h"

#include "constants.h"
#include "core/geodesy/ellipsoid.h"

struct affine affine_from_helmert(const struct helmert *helmert) {
    double k = helmert->scale * 1e-6, r[3];
    for (int i = 0; i < 3; i++)
        r[i] = (1 + k) * helmert->rotation[i] * ARCSECOND;
    return (struct affine){.t = {helmert->shift[0], helmert->shift[1], helmert->shift[2]},
                           .d = {{k, -r[2], r[1]}, {r[2], k, -r[0]}, {-r[1], r[0], k}}};
}

struct helmert affine_to_helmert(const struct affine *map) {
    const double(*d)[3] = map->d;
    double k = (d[0][0] + d[1][1] + d[2][2]) / 3, unit = 2 * (1 + k) * ARCSECOND;
    return (struct helmert){.shift = {map->t[0], map->t[1], map->t[2]},
                            .rotation = {(d[2][1] - d[1][2]) / unit, (d[0][2] - d[2][0]) / unit,
                                         (d[1][0] - d[0][1]) / unit},
                            .scale = k * 1e6};
}

struct affine affine_stc(void) {
    const double k = STC_SCALE_PPM * 1e-6, r = STC_ROTATION_Z_ARCSEC * ARCSECOND;
    return (struct affine){.t = {0, 0, STC_SHIFT_Z_M}, .d = {{k, -r, 0}, {r, k, 0}, {0, 0, k}}};
}

struct affine affine_compose(const struct affine *first, const struct affine *second) {
    struct affine both = *first;
    affine_apply(second, both.t);
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++) {
            both.d[i][j] += second->d[i][j];
            for (int k = 0; k < 3; k++)
                both.d[i][j] += second->d[i][k] * first->d[k][j];
        }
    return both;
}

/* With m = I + d, the inverse is X = X' - m^-1 t - m^-1 d X'. */
struct affine affine_invert(const struct affine *map) {
    double m[3][3], adjugate[3][3], determinant = 0;
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            m[i][j] = affine_matrix_at(map, i, j);
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            int i1 = (i + 1) % 3, i2 = (i + 2) % 3, j1 = (j + 1) % 3, j2 = (j + 2) % 3;
            adjugate[j][i] = m[i1][j1] * m[i2][j2] - m[i1][j2] * m[i2][j1];
        }
        determinant += m[i][0] * adjugate[0][i];
    }
    struct affine inverse = {0};
    for (int i = 0; i < 3; i++)
        for (int k = 0; k < 3; k++) {
            inverse.t[i] -= adjugate[i][k] / determinant * map->t[k];
            for (int j = 0; j < 3; j++)
                inverse.d[i][j] -= adjugate[i][k] / determinant * map->d[k][j];
        }
    return inverse;
}
