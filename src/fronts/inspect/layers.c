#include "fronts/inspect/layers.h"

#include "core/catalogue/datum.h"
#include "core/naming/zone.h"
#include "formats/gis/overview.h"
#include "formats/table/spot.h"
#include "library/route/route.h"
#include "library/route/within.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const char *const anywhere[] = {"allow-outside=yes", NULL};

/* As the command would be given. Leaves the first that was chosen. */
static void choose_options(struct finding *finding, const char *from, const sgb_end *end) {
    if (!finding->from.length)
        text_add(&finding->from, from);
    if (!finding->to.length)
        finding_choose_target(finding, end);
}

static void add_missing_crs(struct finding *finding, const struct piece *piece) {
    const double x = piece->samples[0][0], y = piece->samples[1][0];
    const bool is_utm = piece->sample_count && spot_is_sound(SGB_PROJECTED, x, y),
               has_angles = piece->sample_count && spot_is_sound(SGB_GEOGRAPHIC, y, x);
    add_line_once(&finding->problems, "no CRS, so the datum is unknown%s",
                  is_utm       ? "; the coordinates look like UTM"
                  : has_angles ? "; the coordinates look like degrees"
                               : "");
    if (is_utm && !finding->to.length)
        text_add(&finding->to, "sirgas2000/ZONE");
    choose_options(finding,
                   is_utm       ? " --from DATUM/ZONE"
                   : has_angles ? " --from DATUM"
                                : " --from SYSTEM",
                   NULL);
    for (int corner = 0; has_angles && corner < 2; corner++)
        finding_add_place(finding, (corner ? piece->most : piece->least)[1],
                          (corner ? piece->most : piece->least)[0]);
    finding->needs_converting = true;
}

/* East and north, to the order of sgb_kind. */
static void set_point(const sgb_route *route, double east, double north, double point[3]) {
    const bool has_angles = sgb_route_source_kind(route) == SGB_GEOGRAPHIC;
    point[0] = has_angles ? north : east;
    point[1] = has_angles ? east : north;
    point[2] = 0;
}

/* The area of a CRS is a rough one, and data often cross a zone's edge. */
static bool is_in_its_area(const struct piece *piece, const sgb_end *end, double east,
                           const double place[3]) {
    const double margin = 1.5;
    const sgb_area *area = &piece->crs_area;
    return isfinite(place[0]) && !(end->utm_zone && fabs(east - 500e3) > FAR_FROM_ZONE) &&
           (!piece->has_crs_area ||
            (place[0] >= area->south - margin && place[0] <= area->north + margin &&
             place[1] >= area->west - margin && place[1] <= area->east + margin));
}

static void add_places(struct finding *finding, const struct piece *piece, const sgb_route *alone) {
    const sgb_end *end = sgb_route_source(alone);
    for (size_t i = 0; piece->sample_count && i < piece->sample_count + 4; i++) {
        const bool is_a_corner = i < 4;
        const double east = is_a_corner ? (i & 1 ? piece->most : piece->least)[0]
                                        : piece->samples[0][i - 4],
                     north = is_a_corner ? (i & 2 ? piece->most : piece->least)[1]
                                         : piece->samples[1][i - 4];
        double place[3];
        set_point(alone, east, north, place);
        sgb_route_locate(alone, 1, place, place + 1, place + 2, NULL);
        finding_add_place(finding, place[0], place[1]);
        if ((!is_a_corner || !piece->has_crs_area || end->utm_zone) &&
            !is_in_its_area(piece, end, east, place))
            add_line_once(
                &finding->problems,
                "data lie outside the area of their CRS, %s: its zone or unit may be wrong",
                end->label);
        else if (!is_a_corner && !area_contains(catalogue_area, place[0], place[1]))
            add_line_once(&finding->problems, "data lie outside the area of Brazil");
    }
}

static void add_warnings(struct finding *finding, const char *text) {
    static const char start[] = "warning: ";
    for (const char *line = text; line && (line = strstr(line, start)); line += strlen(start))
        add_line_once(&finding->problems, "%.*s", (int)(strcspn(line, "\n") - strlen(start)),
                      line + strlen(start));
}

static void compare_with_gdal(struct finding *finding, const struct piece *piece,
                              const sgb_route *route) {
    for (size_t i = 0; i < piece->sample_count; i++) {
        double ours[3], miss[3];
        set_point(route, piece->samples[0][i], piece->samples[1][i], ours);
        if (sgb_transform(route, 1, ours, ours + 1, NULL, NULL))
            continue;
        geodetic_difference(
            system_find("sirgas2000")->ellipsoid,
            (struct geodetic){ours[0] * DEGREE, ours[1] * DEGREE, 0},
            (struct geodetic){piece->by_gdal[1][i] * DEGREE, piece->by_gdal[0][i] * DEGREE, 0},
            miss);
        finding->gdal_miss = fmax(finding->gdal_miss, hypot(miss[0], miss[1]));
    }
}

/* A route on which the epoch has no effect refuses it. */
static sgb_route *open_to_sirgas(const struct piece *piece, struct message *error) {
    char epoch[48];
    snprintf(epoch, sizeof epoch, "epoch=%.10g", piece->epoch);
    const char *const with_epoch[] = {anywhere[0], epoch, NULL};
    sgb_route *route =
        piece->epoch != 0 ? route_open(piece->crs, "sirgas2000", with_epoch, NULL) : NULL;
    return route ? route : route_open(piece->crs, "sirgas2000", anywhere, error);
}

static void take_doubt(struct finding *finding, const struct piece *piece) {
    add_line_once(&finding->problems, "%s", piece->doubt);
    choose_options(finding,
                   piece->lacks_only_a_datum ? " --datum DATUM" : " --from SYSTEM --datum DATUM",
                   NULL);
    finding->needs_converting = true;
}

static void take_crs(struct finding *finding, const struct piece *piece) {
    struct message why;
    sgb_route *alone = route_within(piece->crs, piece->crs, NULL, anywhere, NULL),
              *route = open_to_sirgas(piece, &why);
    const sgb_end *end = alone ? sgb_route_source(alone) : NULL;
    const struct system *system = end ? system_of_end(end) : NULL;
    finding_add_piece(finding, system ? system->name : NULL);
    if (end) {
        add_line_once(&finding->systems, "%s", end->label);
        add_places(finding, piece, alone);
    }
    if (route) {
        char *description = sgb_route_text(route, SGB_TEXT_ROUTE, NULL);
        add_warnings(finding, description);
        sgb_free(description);
        compare_with_gdal(finding, piece, route);
        if (piece->sample_count && isnan(piece->by_gdal[0][0]) && isnan(finding->gdal_miss))
            add_line_once(&finding->problems, "GDAL cannot transform it by itself");
    } else {
        add_line_once(&finding->problems, "%s%s",
                      system ? ""
                      : end  ? "unknown datum: "
                             : "unusable CRS: ",
                      legacy_text(&why));
    }
    choose_options(finding,
                   route || (system && !system->dynamic) ? ""
                   : system                              ? " --epoch YEAR"
                   : end                                 ? " --datum DATUM"
                                                         : " --from SYSTEM --datum DATUM",
                   end);
    finding->needs_converting |= !system || strcmp(system->name, "sirgas2000") != 0;
    if (piece->driver && !overview_suits(finding->path, piece, end ? end->kind : SGB_PROJECTED))
        finding->extension = piece->layer ? "gpkg" : "tif";
    sgb_route_close(alone);
    sgb_route_close(route);
}

static void take_piece(void *data, const struct piece *piece) {
    struct finding *finding = data;
    if (piece->layer && strstr(text_string(&finding->format), " raster"))
        add_line_once(&finding->problems,
                      "it holds a raster and layers: take the raster out with gdal_translate, and "
                      "convert each layer with --layer NAME");
    if (!finding->format.length)
        text_printf(&finding->format, "%s%s", piece->driver, piece->layer ? "" : " raster");
    add_warnings(finding, piece->remarks);
    if (*piece->crs) {
        take_crs(finding, piece);
        return;
    }
    finding_add_piece(finding, NULL);
    if (piece->doubt)
        take_doubt(finding, piece);
    else
        add_missing_crs(finding, piece);
    if (!overview_suits(finding->path, piece, SGB_PROJECTED))
        finding->extension = piece->layer ? "gpkg" : "tif";
}

bool inspect_layers(struct finding *finding, struct message *error) {
    return overview_read(finding->path, finding->follows_references, take_piece, finding, error);
}

void inspect_crs_file(struct finding *finding) {
    text_add(&finding->format, "CRS");
    take_crs(finding, &(struct piece){.crs = finding->path});
    finding->needs_converting = false;
}
