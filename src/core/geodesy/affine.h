/* Linear maps between geocentric frames: translations, Helmert sets and the STC correction. */
#ifndef SGB_GEODESY_AFFINE_H
#define SGB_GEODESY_AFFINE_H

/* Seven parameters, position-vector convention: X' = shift + (1 + scale) (X + rotation x X). */
struct helmert {
    double shift[3];    /* metres */
    double rotation[3]; /* arcseconds */
    double scale;       /* parts per million */
};

/* X' = X + t + d X. Holding the small part d alone keeps all its digits. {0} is the identity. */
struct affine {
    double t[3], d[3][3];
};

/* An element of the whole matrix, I + d. */
static inline double affine_matrix_at(const struct affine *map, int row, int column) {
    const double identity = row == column ? 1 : 0;
    return map->d[row][column] + identity;
}

struct affine affine_from_helmert(const struct helmert *helmert);

/* The seven parameters closest to a map that is nearly a similarity. */
struct helmert affine_to_helmert(const struct affine *map);

/* R.PR 23/1989, 3.3.1 without its translation: X' = X + kX - rY, Y' = Y + kY + rX,
 * Z' = Z + kZ + 4.50. Unlike a Helmert set, it has no product of k and r (0.01 mm). */
struct affine affine_stc(void);

/* `first`, then `second`. */
struct affine affine_compose(const struct affine *first, const struct affine *second);

/* The exact inverse. */
struct affine affine_invert(const struct affine *map);

static inline void affine_apply(const struct affine *map, double xyz[3]) {
    double x = xyz[0], y = xyz[1], z = xyz[2];
    for (int i = 0; i < 3; i++)
        xyz[i] += map->t[i] + map->d[i][0] * x + map->d[i][1] * y + map->d[i][2] * z;
}

#endif
