#include "core/geodesy/molodensky_point.h"

void molodensky_prepare(struct molodensky *set) {
    set->e2 = ellipsoid_e2(set->from);
    set->q = set->from.a * set->df + set->from.f * set->da;
    set->per_a = 1 / set->from.a;
    set->per_meridian = 1 / (set->from.a * (1 - set->e2));
    set->min_cos_lat = (2 * hypot(set->shift[0], set->shift[1]) + 1) / set->from.a;
}

struct molodensky molodensky_between(struct ellipsoid from, struct ellipsoid to,
                                     const double shift[3]) {
    struct molodensky set = {.from = from,
                             .da = to.a - from.a,
                             .df = to.f - from.f,
                             .shift = {shift[0], shift[1], shift[2]}};
    molodensky_prepare(&set);
    return set;
}

/* Each pass gains four digits, except close to a pole. */
bool molodensky_inverse(const struct molodensky *set, struct geodetic *point) {
    struct geodetic guess = *point;
    struct correction change = {0}, last = {0};
    for (int pass = 0; pass < 100; pass++) {
        bool clear_of_pole = molodensky_correction(set, guess, &change);
        /* The shifted point may be near a pole although the point that it came from is not. */
        const bool may_yet_clear = pass == 0 && fabs(guess.lat) < M_PI_2;
        if (!clear_of_pole && !may_yet_clear)
            return false;
        guess = (struct geodetic){point->lat - change.lat, point->lon - change.lon,
                                  point->h - change.h};
        const bool has_settled =
            fabs(change.lat - last.lat) < 1e-14 && fabs(change.lon - last.lon) < 1e-14;
        if (clear_of_pole && has_settled) {
            *point = guess;
            return true;
        }
        last = change;
    }
    return false;
}
