/* UTM for one point or a vector of them. On the conformal sphere, xi runs north and eta east. */
#ifndef SGB_GEODESY_UTM_FORMULA_H
#define SGB_GEODESY_UTM_FORMULA_H

#include "core/geodesy/real.h"
#include "core/geodesy/utm.h"

/* The series hold out to this eta, 9000 km from the central meridian. */
#define UTM_MOST_ETA 1.4

struct pair {
    real x, y;
};

/* The sum of c[k] sin 2(k+1)x, from sin x and cos x, by Clenshaw's recurrence. */
static inline real sine_series(const double c[UTM_ORDER], real sine, real cosine) {
    real twice_cos = 2 - 4 * sine * sine, b1 = sine * 0 + c[UTM_ORDER - 1], b2 = sine * 0;
    for (int k = UTM_ORDER - 2; k >= 0; k--) {
        real b0 = c[k] + twice_cos * b1 - b2;
        b2 = b1;
        b1 = b0;
    }
    return 2 * sine * cosine * b1;
}

/* The same for the complex angle xi + i eta, from the functions of twice each part. */
static inline struct pair complex_sine_series(const double c[UTM_ORDER], real sine, real cosine,
                                              real sinh, real cosh) {
    const struct pair a = {2 * cosine * cosh, -2 * sine * sinh};
    struct pair b1 = {sine * 0 + c[UTM_ORDER - 1], sine * 0}, b2 = {b1.y, b1.y};
    for (int k = UTM_ORDER - 2; k >= 0; k--) {
        struct pair b0 = {c[k] + a.x * b1.x - a.y * b1.y - b2.x, a.x * b1.y + a.y * b1.x - b2.y};
        b2 = b1;
        b1 = b0;
    }
    const struct pair s = {sine * cosh, cosine * sinh};
    return (struct pair){s.x * b1.x - s.y * b1.y, s.x * b1.y + s.y * b1.x};
}

/* Turns a sine and cosine by an angle of under 0.02. */
static inline void turn_slightly(real *sine, real *cosine, real angle) {
    real aa = angle * angle, old = *sine;
    real s = angle - angle * aa * (1 / 6.0 - aa * (1 / 120.0)),
         c = 1 - aa * (0.5 - aa * (1 / 24.0 - aa * (1 / 720.0)));
    *sine = old * c + *cosine * s;
    *cosine = *cosine * c - old * s;
}

/* Each way is in steps, so that a loop over many points has either calls or arithmetic in it. */

/* A point on its way to the plane. */
struct utm_forward {
    real sine, along; /* xi is their angle */
    real exp_2eta;
    struct pair rest; /* what the series adds to xi and eta */
};

/* The longitude in `at` is from the central meridian. */
static inline struct utm_forward utm_forward_begin(const struct utm *utm, struct trig at) {
    real s = at.sin_lat, c = at.cos_lat;
    turn_slightly(&s, &c, sine_series(utm->to_conformal, s, c));
    real along = c * at.cos_lon, tanh_eta = c * at.sin_lon, cosh2 = 1 / (s * s + along * along);
    return (struct utm_forward){.sine = s,
                                .along = along,
                                .exp_2eta = (1 + tanh_eta) * (1 + tanh_eta) * cosh2,
                                .rest = complex_sine_series(utm->to_plane, 2 * s * along * cosh2,
                                                            (along * along - s * s) * cosh2,
                                                            2 * tanh_eta * cosh2, 2 * cosh2 - 1)};
}

/* Easting and northing. */
static inline struct pair utm_forward_end(const struct utm *utm, const struct utm_forward *point,
                                          mask *valid) {
    real xi = real_atan2(point->sine, point->along), eta = 0.5 * real_log(point->exp_2eta);
    *valid = real_abs(eta) < UTM_MOST_ETA;
    return (struct pair){utm->false_easting + utm->radius * (eta + point->rest.y),
                         utm->false_northing + utm->radius * (xi + point->rest.x)};
}

/* A point on its way from the plane. */
struct utm_inverse {
    real sine, across; /* the conformal latitude is their angle */
    real sinh, cosine; /* and the longitude theirs */
    real to_geodetic;
};

/* `sine` and `cosine` are of xi, and `grown` is the exponential of eta. */
static inline struct utm_inverse utm_inverse_begin(const struct utm *utm, real sine, real cosine,
                                                   real grown) {
    real twice = grown * grown, per_twice = 1 / twice;
    struct pair rest = complex_sine_series(utm->from_plane, 2 * sine * cosine, 1 - 2 * sine * sine,
                                           0.5 * (twice - per_twice), 0.5 * (twice + per_twice));
    turn_slightly(&sine, &cosine, rest.x);
    const real d = rest.y;
    grown += grown * d *
             (1 + d * (0.5 + d * (1 / 6.0 + d * (1 / 24.0 + d * (1 / 120.0 + d * (1 / 720.0))))));
    real sinh = 0.5 * (grown - 1 / grown), across = real_sqrt(sinh * sinh + cosine * cosine),
         per_cosh = 1 / (grown - sinh);
    return (struct utm_inverse){
        .sine = sine,
        .across = across,
        .sinh = sinh,
        .cosine = cosine,
        .to_geodetic = sine_series(utm->from_conformal, sine * per_cosh, across * per_cosh)};
}

/* Latitude, and longitude from the central meridian, in radians. */
static inline struct pair utm_inverse_end(const struct utm_inverse *point) {
    return (struct pair){real_atan2(point->sine, point->across) + point->to_geodetic,
                         real_atan2(point->sinh, point->cosine)};
}

#endif
