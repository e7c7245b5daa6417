#include "formats/convert/finish.h"

#include "formats/convert/diagnose.h"

#include <stdlib.h>

/* Degrees. In the wrong zone a point lies 6 away. */
#define SAME_ZONE 1.0

bool finish_in_own_zone(const struct conversion *conversion, struct line *line,
                        struct result *result) {
    double *xyz = result->points->xyz;
    struct way_key key;
    memset(&key, 0, sizeof key);
    result->zone = zone_at(xyz[0], xyz[1]);
    key.use = WAY_TO_ZONE;
    key.kind = SGB_PROJECTED;
    key.to_zone = signed_zone(result->zone);
    const struct way *way = routes_find(conversion->routes, &key);
    result->code = text_string(&way->code);
    if (way->route && sgb_transform(way->route, 1, xyz, xyz + 1, NULL, NULL) == 0)
        return true;
    line->problem = (struct row_problem){
        conversion->table->layout.points->at[0],
        way->route ? "has no place in UTM" : text_string(&way->refusal), REMEDY_NONE};
    return false;
}

/* That of the point, or what the row or the heading says, or else the one in which the point lies.
 */
static struct zone zone_of_copy(const struct columns *copy, const sgb_route *route,
                                const struct row *row, const double place[3]) {
    const struct zone here = zone_at(place[0], place[1]),
                      of_point = zone_of_end(sgb_route_source(route));
    const struct stated_zone stated = copy->label.zone.zone.number ? copy->label.zone : row->stated;
    if (of_point.number && !copy->label.zone.zone.number)
        return of_point;
    return stated.zone.number
               ? (struct zone){stated.zone.number, stated.has_side ? stated.zone.south : here.south}
               : here;
}

static bool lies_near(const sgb_route *route, const struct row *copy, const double place[3]) {
    double at[] = {copy->xyz[0], copy->xyz[1], 0};
    return sgb_route_locate(route, 1, at, at + 1, at + 2, NULL) == 0 &&
           hypot(at[0] - place[0], at[1] - place[1]) < SAME_ZONE;
}

/* A copy takes the height of the point, so that both move alike. */
static sgb_status move_copy(const sgb_route *route, const struct columns *point,
                            const struct row *row, const struct row *copy, struct converted *out) {
    const double *const velocity[] = {row->velocity, row->velocity + 1, row->velocity + 2};
    const bool is_geocentric = sgb_route_source_kind(route) == SGB_GEOCENTRIC,
               has_height = row->has_z && point->request.kind != SGB_GEOCENTRIC;
    sgb_status status = SGB_OK;
    *out = (struct converted){{copy->xyz[0], copy->xyz[1],
                               is_geocentric || (copy->has_z && has_height) ? copy->xyz[2]
                               : has_height                                 ? row->xyz[2]
                                                                            : 0},
                              .has_z = copy->has_z && (is_geocentric || has_height),
                              .present = true};
    sgb_transform_with(route, 1, out->xyz, out->xyz + 1, out->xyz + 2, &status,
                       point->at[ROLE_VELOCITY] < 0 ? NULL : velocity, NULL);
    return status;
}

static bool finish_copy(const struct conversion *conversion, const struct way *main, size_t index,
                        struct line *line, struct result *result, struct text *words) {
    const struct layout *layout = &conversion->table->layout;
    const struct columns *columns = &layout->copies[index];
    const struct row *row = result->row;
    double place[] = {row->xyz[0], row->xyz[1], row->xyz[2]};
    struct row copy;
    struct way_key key = main->key;
    if (!row_read(columns, line->cells, &copy, &line->problem))
        return false;
    sgb_route_locate(main->route, 1, place, place + 1, place + 2, NULL);
    key.use = WAY_COPY;
    key.kind = columns->request.kind;
    key.zone =
        key.kind == SGB_PROJECTED ? signed_zone(zone_of_copy(columns, main->route, row, place)) : 0;
    const bool follows_the_point =
        key.zone && result->zone.number && (layout->points->request.utm || row->stated.zone.number);
    key.to_zone = follows_the_point ? signed_zone(result->zone) : key.zone;
    const struct way *way = routes_find(conversion->routes, &key);
    if (!way->route || (key.zone && !lies_near(way->route, &copy, place))) {
        line->problem = (struct row_problem){
            columns->at[0],
            way->route ? "is not in the UTM zone of the row's point" : text_string(&way->refusal),
            REMEDY_NONE};
        return false;
    }
    const sgb_status status =
        move_copy(way->route, layout->points, row, &copy, &result->points[1 + index]);
    if (status != SGB_OK) {
        line->problem = diagnose(way->route, columns, &copy, status, words);
        line->problem.remedy = REMEDY_NONE;
    }
    return status == SGB_OK;
}

bool finish_copies(const struct conversion *conversion, const struct way *way, struct line *line,
                   struct result *result, struct text *words) {
    const struct layout *layout = &conversion->table->layout;
    for (size_t i = 0; i < layout->copy_count; i++) {
        const int *at = layout->copies[i].at;
        const bool is_absent = cell_says_nothing(cell_at(line->cells, at[0])) &&
                               cell_says_nothing(cell_at(line->cells, at[1]));
        result->points[1 + i].present = false;
        if (!is_absent && !finish_copy(conversion, way, i, line, result, words))
            return false;
    }
    return true;
}
