#include "formats/gis/likeness.h"

#include "adapters/proj/esri.h"
#include "core/base/name.h"
#include "core/catalogue/datum.h"
#include "library/route/route.h"
#include "library/route/within.h"

#include <math.h>
#include <string.h>

static const char *const anywhere[] = {"allow-outside=yes", NULL};

sgb_route *likeness_open(const char *name, const char *datum, struct message *error) {
    return route_within(name, name, datum, anywhere, error);
}

/* A point that most of Brazil's systems hold. */
static void set_sample(sgb_kind kind, double point[3]) {
    point[0] = kind == SGB_PROJECTED ? 600e3 : -15;
    point[1] = kind == SGB_PROJECTED ? 8000e3 : -47;
    point[2] = 0;
}

bool have_one_projection(const sgb_route *a, const sgb_route *b) {
    const double same_degrees = 1e-6;
    double at[2][3];
    for (int i = 0; i < 2; i++) {
        set_sample(sgb_route_source_kind(a), at[i]);
        sgb_route_locate(i ? b : a, 1, at[i], at[i] + 1, at[i] + 2, NULL);
    }
    const bool neither_holds_it = isnan(at[0][0]) && isnan(at[1][0]);
    return sgb_route_source_kind(a) == sgb_route_source_kind(b) &&
           (neither_holds_it
                ? strcmp(sgb_route_source(a)->projection, sgb_route_source(b)->projection) == 0
                : hypot(at[0][0] - at[1][0], at[0][1] - at[1][1]) < same_degrees);
}

bool have_one_datum(const sgb_end *a, const sgb_end *b) {
    const struct system *first = system_of_end(a), *second = system_of_end(b);
    return first && second
               ? strcmp(first->datum, second->datum) == 0
               : !first && !second &&
                     (strcmp(a->datum, b->datum) == 0 || name_among(a->datum_name, b->datum_name));
}

static bool is_joined_to_nothing(const char *crs) {
    sgb_route *route = route_open(crs, "sirgas2000", NULL, NULL);
    sgb_route_close(route);
    return !route;
}

bool may_stand_for(const sgb_end *closer, const sgb_end *stated, const char *crs) {
    const struct system *named = system_of_end(closer), *own = system_of_end(stated);
    const bool has_its_ellipsoid =
        ellipsoid_within_rounding((struct ellipsoid){closer->semi_major_axis, closer->flattening},
                                  (struct ellipsoid){stated->semi_major_axis, stated->flattening});
    return have_one_datum(closer, stated) || (closer->modern && stated->modern) ||
           (named && own && named->base && system_find(named->base) == own) ||
           (!own && has_its_ellipsoid && is_joined_to_nothing(crs));
}

/* Whether the route from what a file says to what it should say is none at all. */
static bool is_no_change(const sgb_route *route) {
    const sgb_end *read = sgb_route_source(route), *meant = sgb_route_target(route);
    double before[3], after[3];
    set_sample(read->kind, before);
    set_sample(read->kind, after);
    const bool is_unmoved = sgb_transform(route, 1, after, after + 1, NULL, NULL)
                                ? strcmp(read->projection, meant->projection) == 0
                                : hypot(after[0] - before[0], after[1] - before[1]) <
                                      (read->kind == SGB_PROJECTED ? 1e-3 : 1e-8);
    return read->kind == meant->kind && have_one_datum(read, meant) && is_unmoved;
}

bool reads_back_as(const char *crs, const sgb_end *end, sgb_route **read_as) {
    *read_as = *crs ? route_open(crs, end->wkt, anywhere, NULL) : NULL;
    if (!*read_as || !is_no_change(*read_as))
        return false;
    sgb_route_close(*read_as);
    *read_as = NULL;
    return true;
}

void likeness_add_prj(const sgb_end *end, struct text *prj) {
    struct text esri = {0};
    sgb_route *misread = NULL;
    esri_add_wkt(end, &esri);
    text_add(prj, reads_back_as(text_string(&esri), end, &misread) ? esri.data : end->wkt);
    sgb_route_close(misread);
    text_free(&esri);
}
