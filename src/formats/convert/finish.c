#include "formats/convert/finish.h"

#include "formats/convert/diagnose.h"

#include <stdlib.h>

/* Degrees. In the wrong zone a point lies 6 away. */
#define SAME_ZONE 1.0

static bool refuse(struct line *line, int column, const char *code, const char *words) {
    line->problem = (struct row_problem){.column = column, .cause = {code, words}};
    return false;
}

static bool refuse_without_route(struct line *line, int column, const struct way *way) {
    line->problem = (struct row_problem){.column = column, .message = &way->refusal};
    return false;
}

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
    const int column = conversion->table->layout.points->at[0];
    if (!way->route)
        return refuse_without_route(line, column, way);
    if (sgb_transform(way->route, 1, xyz, xyz + 1, NULL, NULL) != 0)
        return refuse(line, column, CODED("outside-utm", "has no place in UTM"));
    return true;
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
    return stated.zone.number ? zone_with_side(stated, here.south) : here;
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
    const bool has_own_z = is_geocentric || (copy->has_z && has_height);
    const double height_of_point = has_height ? row->xyz[2] : 0;
    *out = (struct converted){
        .xyz = {copy->xyz[0], copy->xyz[1], has_own_z ? copy->xyz[2] : height_of_point},
        .has_z = copy->has_z && has_own_z,
        .present = true};
    sgb_transform_with(route, 1, out->xyz, out->xyz + 1, out->xyz + 2, &status,
                       point->at[ROLE_VELOCITY] < 0 ? NULL : velocity, NULL);
    return status;
}

static bool finish_copy(const struct conversion *conversion, const struct way *main, size_t index,
                        struct line *line, struct result *result, struct message *cause) {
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
    if (!way->route)
        return refuse_without_route(line, columns->at[0], way);
    if (key.zone && !lies_near(way->route, &copy, place))
        return refuse(line, columns->at[0],
                      CODED("copy-in-other-zone", "is not in the UTM zone of the row's point"));
    const sgb_status status =
        move_copy(way->route, layout->points, row, &copy, &result->points[1 + index]);
    if (status != SGB_OK) {
        line->problem = diagnose(way->route, columns, &copy, status, cause);
        line->problem.remedy = REMEDY_NONE;
    }
    return status == SGB_OK;
}

bool finish_copies(const struct conversion *conversion, const struct way *way, struct line *line,
                   struct result *result, struct message *cause) {
    const struct layout *layout = &conversion->table->layout;
    for (size_t i = 0; i < layout->copy_count; i++) {
        const int *at = layout->copies[i].at;
        const bool is_absent = cell_says_nothing(cell_at(line->cells, at[0])) &&
                               cell_says_nothing(cell_at(line->cells, at[1]));
        result->points[1 + i].present = false;
        if (!is_absent && !finish_copy(conversion, way, i, line, result, cause))
            return false;
    }
    return true;
}
