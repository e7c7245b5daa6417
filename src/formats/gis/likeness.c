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

static void locate_sample(const sgb_route *route, double place[3]) {
    set_sample(sgb_route_source_kind(route), place);
    sgb_route_locate(route, 1, place, place + 1, place + 2, NULL);
}

bool have_one_projection(const sgb_route *a, const sgb_route *b) {
    const double same_degrees = 1e-6;
    const sgb_kind kind = sgb_route_source_kind(a);
    double by_a[3], by_b[3];
    if (kind != sgb_route_source_kind(b))
        return false;
    locate_sample(a, by_a);
    locate_sample(b, by_b);
    const bool neither_holds_it = isnan(by_a[0]) && isnan(by_b[0]);
    if (neither_holds_it)
        return strcmp(sgb_route_source(a)->projection, sgb_route_source(b)->projection) == 0;
    return hypot(by_a[0] - by_b[0], by_a[1] - by_b[1]) < same_degrees;
}

bool have_one_datum(const sgb_end *a, const sgb_end *b) {
    const struct system *first = system_of_end(a), *second = system_of_end(b);
    if (first && second)
        return strcmp(first->datum, second->datum) == 0;
    if (first || second)
        return false;
    return strcmp(a->datum, b->datum) == 0 || name_among(a->datum_name, b->datum_name);
}

static bool is_joined_to_nothing(const char *crs) {
    sgb_route *route = route_open(crs, "sirgas2000", NULL, NULL);
    sgb_route_close(route);
    return !route;
}

static struct ellipsoid ellipsoid_of_end(const sgb_end *end) {
    return (struct ellipsoid){.a = end->semi_major_axis, .f = end->flattening};
}

bool may_stand_for(const sgb_end *closer, const sgb_end *stated, const char *crs) {
    const struct system *named = system_of_end(closer), *own = system_of_end(stated);
    const bool are_both_modern = closer->modern && stated->modern;
    const bool is_an_adjustment = named && own && named->base && system_find(named->base) == own;
    if (have_one_datum(closer, stated) || are_both_modern || is_an_adjustment)
        return true;
    return !own && ellipsoid_within_rounding(ellipsoid_of_end(closer), ellipsoid_of_end(stated)) &&
           is_joined_to_nothing(crs);
}

/* Whether the route from what a file says to what it should say is none at all. */
static bool is_no_change(const sgb_route *route) {
    const sgb_end *read = sgb_route_source(route), *meant = sgb_route_target(route);
    const double tolerance = read->kind == SGB_PROJECTED ? 1e-3 : 1e-8;
    double before[3], after[3];
    if (read->kind != meant->kind || !have_one_datum(read, meant))
        return false;
    set_sample(read->kind, before);
    set_sample(read->kind, after);
    const size_t refused = sgb_transform(route, 1, after, after + 1, NULL, NULL);
    if (refused)
        return strcmp(read->projection, meant->projection) == 0;
    return hypot(after[0] - before[0], after[1] - before[1]) < tolerance;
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
