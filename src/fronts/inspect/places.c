#include "fronts/inspect/places.h"

#include "core/catalogue/catalogue.h"
#include "core/naming/zone.h"
#include "library/route/within.h"

#include <math.h>

sgb_route *places_open_locator(const char *crs, const char *datum) {
    static const char *const anywhere[] = {"allow-outside=yes", NULL};
    return route_within(crs, crs, datum, anywhere, NULL);
}

/* Gives latitude, longitude and height. */
static void locate(const sgb_route *locator, double east, double north, double place[3]) {
    const bool has_angles = sgb_route_source_kind(locator) == SGB_GEOGRAPHIC;
    place[0] = has_angles ? north : east;
    place[1] = has_angles ? east : north;
    place[2] = 0;
    sgb_route_locate(locator, 1, place, place + 1, place + 2, NULL);
}

/* The area of a CRS is a rough one, and data often cross a zone's edge. */
static bool is_in_its_area(const struct piece *piece, const sgb_end *end, double east,
                           const double place[3]) {
    const double margin = 1.5;
    const sgb_area *area = &piece->crs_area;
    const struct area wider = {.south = area->south - margin,
                               .north = area->north + margin,
                               .west = area->west - margin,
                               .east = area->east + margin};
    const bool is_far_from_zone = end->utm_zone && fabs(east - 500e3) > FAR_FROM_ZONE;
    if (!isfinite(place[0]) || is_far_from_zone)
        return false;
    return !piece->has_crs_area || area_contains(wider, place[0], place[1]);
}

static void warn_of_crs_area(struct finding *finding, const sgb_end *end) {
    finding_warn(finding,
                 CODED("outside-crs-area",
                       "data lie outside the area of their CRS, %s: its zone or unit may be wrong"),
                 end->label);
}

/* No point need lie at a corner of the extent, so a corner says little about the CRS's area. */
static void take_corner(struct finding *finding, const struct piece *piece,
                        const sgb_route *locator, double east, double north) {
    const sgb_end *end = sgb_route_source(locator);
    const bool is_judged = !piece->has_crs_area || end->utm_zone;
    double place[3];
    locate(locator, east, north, place);
    bounds_add_place(&finding->bounds, place[0], place[1]);
    if (is_judged && !is_in_its_area(piece, end, east, place))
        warn_of_crs_area(finding, end);
}

static void take_sample(struct finding *finding, const struct piece *piece,
                        const sgb_route *locator, size_t index) {
    const sgb_end *end = sgb_route_source(locator);
    const double east = piece->samples[0][index];
    double place[3];
    locate(locator, east, piece->samples[1][index], place);
    bounds_add_place(&finding->bounds, place[0], place[1]);
    if (!is_in_its_area(piece, end, east, place))
        warn_of_crs_area(finding, end);
    else if (!area_contains(catalogue_area, place[0], place[1]))
        finding_warn(finding, CODED("outside-brazil", "data lie outside the area of Brazil"));
}

void places_take(struct finding *finding, const struct piece *piece, const sgb_route *locator) {
    if (piece->sample_count == 0)
        return;
    take_corner(finding, piece, locator, piece->least[0], piece->least[1]);
    take_corner(finding, piece, locator, piece->least[0], piece->most[1]);
    take_corner(finding, piece, locator, piece->most[0], piece->least[1]);
    take_corner(finding, piece, locator, piece->most[0], piece->most[1]);
    for (size_t i = 0; i < piece->sample_count; i++)
        take_sample(finding, piece, locator, i);
}

/* NaN when either cannot move that sample. */
static double miss_of_gdal(const struct piece *piece, const sgb_route *locator, size_t index) {
    double ours[3], miss[3];
    locate(locator, piece->samples[0][index], piece->samples[1][index], ours);
    if (sgb_route_shift(piece->route, 1, ours, ours + 1, ours + 2, NULL, NULL))
        return NAN;
    const struct geodetic by_sgb = {.lat = ours[0] * DEGREE, .lon = ours[1] * DEGREE};
    const struct geodetic by_gdal = {.lat = piece->by_gdal[1][index] * DEGREE,
                                     .lon = piece->by_gdal[0][index] * DEGREE};
    geodetic_difference(system_find("sirgas2000")->ellipsoid, by_sgb, by_gdal, miss);
    return hypot(miss[0], miss[1]);
}

void places_compare_with_gdal(struct finding *finding, const struct piece *piece,
                              const sgb_route *locator) {
    for (size_t i = 0; i < piece->sample_count; i++)
        finding->gdal_miss = fmax(finding->gdal_miss, miss_of_gdal(piece, locator, i));
    if (piece->sample_count && isnan(piece->by_gdal[0][0]) && isnan(finding->gdal_miss))
        finding_warn(finding, CODED("gdal-cannot-transform", "GDAL cannot transform it by itself"));
}
