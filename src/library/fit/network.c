#include "library/fit/network.h"

#include "adapters/proj/pointwise.h"
#include "core/base/name.h"
#include "core/catalogue/pipeline.h"
#include "library/route/within.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *options_find(const char *const *options, const char *name) {
    const char *found = NULL;
    for (; options && *options; options++) {
        const char *value = option_value(*options, name);
        if (value)
            found = value;
    }
    return found;
}

bool fail_without_systems(const char *from, const char *to, const struct message *words,
                          struct message *error) {
    error_set(error, SGB_BAD_ARGUMENT, "system-not-given", "%p", words);
    if (from)
        message_attach(error, PARTIAL_REMEDY("--to", "SYSTEM"));
    else if (to)
        message_attach(error, PARTIAL_REMEDY("--from", "SYSTEM"));
    else
        message_attach(error, PARTIAL_REMEDY("--from", "SYSTEM", "--to", "SYSTEM"));
    return false;
}

static bool check_options(const struct network_request *request, struct message *error) {
    for (const char *const *option = request->options; option && *option; option++) {
        char name[32];
        snprintf(name, sizeof name, "%.*s", (int)strcspn(*option, "="), *option);
        const bool is_known = name_among(name, request->other_options) ||
                              name_among(name, "datum|to-datum|grids|allow-outside");
        if (!is_known || !strchr(*option, '='))
            return FAIL(error, SGB_BAD_ARGUMENT, "unknown-option", "unknown option %s", *option);
    }
    return true;
}

/* Finds which sides have levelled heights. */
static bool read_orthometric(struct network *network, const char *const *options,
                             struct message *error) {
    const char *ends = options_find(options, "orthometric"),
               *geoid = options_find(options, "geoid");
    if (!ends && !geoid)
        return true;
    network->levelled[0] = ends && name_among(ends, "in|both");
    network->levelled[1] = ends && name_among(ends, "out|both");
    const bool names_an_end = network->levelled[0] || network->levelled[1];
    if (names_an_end && geoid)
        return true;
    error_set(error, SGB_BAD_ARGUMENT, "geoid-goes-with-orthometric",
              "--geoid goes with --orthometric in (the source), out (the target) or both");
    if (names_an_end)
        message_attach(error, PARTIAL_REMEDY("--geoid", "GRID"));
    else
        message_attach(error, PARTIAL_REMEDY("--orthometric", "END"));
    return false;
}

struct side_options {
    const char *list[6]; /* ends with NULL */
    size_t count;
};

/* Hands the caller's last "name=value" on to a side's route. */
static void pass_on(struct side_options *side, const char *const *options, const char *name) {
    const char *value = options_find(options, name);
    if (value)
        side->list[side->count++] = value - strlen("=") - strlen(name);
}

static bool open_side(struct network *network, int side, const struct network_request *request,
                      struct message *error) {
    const char *name = request->names[side];
    const char *datum = options_find(request->options, side ? "to-datum" : "datum");
    if (!name && datum)
        return fail_without_systems(NULL, NULL,
                                    PHRASE("--datum and --to-datum need --from and --to"), error);
    struct side_options own = {0};
    pass_on(&own, request->options, "grids");
    pass_on(&own, request->options, "allow-outside");
    if (network->levelled[side]) {
        pass_on(&own, request->options, "geoid");
        own.list[own.count++] = "orthometric=in";
    }
    if (!name) {
        name = "sirgas2000/xyz";
        own.list[own.count++] = "allow-outside=yes";
    }
    const bool is_target = side == 1;
    network->sides[side] = is_target ? route_within_target(name, name, datum, own.list, error)
                                     : route_within(name, name, datum, own.list, error);
    return network->sides[side];
}

static bool fail_at_point(const char *id, int side, sgb_status status, struct message *error) {
    if (side == 0)
        return FAIL(error, SGB_BAD_DATA, "bad-common-point", "the source of point %.100s: %p", id,
                    WORDS(sgb_status_text(status)));
    return FAIL(error, SGB_BAD_DATA, "bad-common-point", "the target of point %.100s: %p", id,
                WORDS(sgb_status_text(status)));
}

/* Without both heights, the one that is known serves for both sides. */
static void share_height(struct station *station, const bool known[2]) {
    double height = 0;
    for (int side = 0; side < 2; side++)
        if (known[side])
            height = station->at[side].h;
    station->at[0].h = height;
    station->at[1].h = height;
}

static bool read_station(struct network *network, const sgb_pair *pair, struct station *station,
                         struct message *error) {
    const double *given[] = {pair->source, pair->target};
    bool known[2];
    for (int side = 0; side < 2; side++) {
        memcpy(station->given[side], given[side], sizeof station->given[side]);
        known[side] = !isnan(given[side][2]) || network_end(network, side)->needs_height;
        double x = given[side][0], y = given[side][1], z = known[side] ? given[side][2] : 0;
        sgb_status status = SGB_OK;
        if (sgb_route_locate(network->sides[side], 1, &x, &y, &z, &status))
            return fail_at_point(station->id, side, status, error);
        station->at[side] = (struct geodetic){x * DEGREE, y * DEGREE, z};
    }
    station->has_height = known[0] && known[1];
    if (!station->has_height)
        share_height(station, known);
    for (int axis = 0; axis < 3; axis++)
        station->sigma[axis] = network->weighted ? pair->sigma[axis] : 1;
    return true;
}

static bool has_a_sigma(const sgb_pair *pair) {
    return pair->sigma[0] > 0 || pair->sigma[1] > 0 || pair->sigma[2] > 0;
}

/* A failure names the first point that is nowhere. */
static bool read_stations(struct network *network, const struct network_request *request,
                          struct message *error) {
    network->stations = calloc(request->count, sizeof *network->stations);
    if (!network->stations)
        return FAIL_MEMORY(error);
    for (size_t i = 0; i < request->count; i++)
        if (has_a_sigma(&request->pairs[i]))
            network->weighted = true;
    size_t nowhere = 0;
    for (size_t i = 0; i < request->count; i++) {
        const sgb_pair *pair = &request->pairs[i];
        struct station *station = &network->stations[i];
        station->id = strdup(pair->id ? pair->id : "");
        if (!station->id)
            return FAIL_MEMORY(error);
        network->count++;
        if (read_station(network, pair, station, nowhere ? NULL : error))
            continue;
        station->is_nowhere = true;
        nowhere++;
        if (!request->allows_bad_points || 2 * nowhere >= request->count)
            return false;
    }
    return true;
}

bool network_open(struct network *network, const struct network_request *request,
                  struct message *error) {
    const char *from = request->names[0], *to = request->names[1];
    *network = (struct network){.named = from};
    const bool names_only_one = (from && !to) || (to && !from);
    if (names_only_one)
        return fail_without_systems(
            from, to, PHRASE("give both --from and --to, or neither for geocentric coordinates"),
            error);
    if (!check_options(request, error))
        return false;
    if (!read_orthometric(network, request->options, error))
        return false;
    for (int side = 0; side < 2; side++)
        if (!open_side(network, side, request, error))
            return false;
    if (request->count == 0)
        return FAIL(error, SGB_BAD_DATA, "too-few-points", "too few points: there are no pairs");
    return read_stations(network, request, error);
}

static bool keep_own_plane(struct network *network, int side, struct message *error) {
    text_add(&network->projections[side], network_end(network, side)->projection);
    if (network->projections[side].failed)
        return FAIL_MEMORY(error);
    for (struct station *s = network->stations; s < network->stations + network->count; s++)
        memcpy(s->plane[side], s->given[side], sizeof s->plane[side]);
    return true;
}

/* Both sides take the zone of the target's mean longitude. A local grid has no true longitudes. */
static int utm_zone_of(const struct network *network, int side) {
    double lon = 0;
    for (size_t i = 0; i < network->count; i++)
        lon += network->stations[i].at[1].lon / DEGREE / (double)network->count;
    if (network_is_local(network, 1))
        lon = network->stations->at[side].lon / DEGREE;
    return (int)floor((lon + 180) / 6) % 60 + 1;
}

static bool project_on_utm(struct network *network, int side, struct message *error) {
    struct text *steps = &network->projections[side];
    const bool is_south = network->stations->at[side].lat < 0;
    pipeline_utm(steps, network_ellipsoid(network, side), utm_zone_of(network, side), is_south);
    if (steps->failed)
        return FAIL_MEMORY(error);
    struct stage *stage = pointwise_projection(steps->data, true, error);
    if (!stage)
        return false;
    sgb_status status = SGB_OK;
    for (struct station *s = network->stations; s < network->stations + network->count; s++) {
        double *plane = s->plane[side], z = 0;
        plane[0] = s->at[side].lat / DEGREE;
        plane[1] = s->at[side].lon / DEGREE;
        stage->run(stage, &(struct batch){
                              .count = 1, .x = plane, .y = plane + 1, .z = &z, .status = &status});
    }
    stage_close(stage);
    if (status != SGB_OK)
        return FAIL(error, SGB_BAD_DATA, "points-too-far-apart",
                    "the points are too far apart for one plane");
    return true;
}

static bool project_side(struct network *network, int side, struct message *error) {
    if (network_is_projected(network, side))
        return keep_own_plane(network, side, error);
    return project_on_utm(network, side, error);
}

bool network_project(struct network *network, struct message *error) {
    for (int side = 0; side < 2; side++)
        if (!project_side(network, side, error))
            return false;
    return true;
}

void network_free(struct network *network) {
    for (size_t i = 0; i < network->count; i++)
        free(network->stations[i].id);
    free(network->stations);
    for (int side = 0; side < 2; side++) {
        sgb_route_close(network->sides[side]);
        text_free(&network->projections[side]);
    }
}

/* What two stations may not share. The positions are numbered as their sides are. */
enum key { KEY_ID = -1, KEY_SOURCE, KEY_TARGET };

/* Positions are compared to the millimetre. */
static int compare(const void *first, const void *second, void *key) {
    const double millimetres_a_radian = 6.4e9;
    const struct station *a = *(const struct station *const *)first,
                         *b = *(const struct station *const *)second;
    const int side = *(const enum key *)key;
    if (side == KEY_ID)
        return strcmp(a->id, b->id);
    const double p[] = {a->at[side].lat * millimetres_a_radian,
                        a->at[side].lon * millimetres_a_radian,
                        a->has_height ? a->at[side].h * 1e3 : 0};
    const double q[] = {b->at[side].lat * millimetres_a_radian,
                        b->at[side].lon * millimetres_a_radian,
                        b->has_height ? b->at[side].h * 1e3 : 0};
    for (int i = 0; i < 3; i++)
        if (rint(p[i]) != rint(q[i]))
            return p[i] < q[i] ? -1 : 1;
    return 0;
}

static bool fail_for_duplicates(const char *first, const char *second, enum key key,
                                struct message *error) {
    if (key == KEY_ID)
        return FAIL(error, SGB_BAD_DATA, "duplicate-id",
                    "duplicate points: the id '%.100s' is used twice", second);
    if (key == KEY_SOURCE)
        return FAIL(error, SGB_BAD_DATA, "duplicate-position",
                    "duplicate points: %.100s and %.100s have the same source position", first,
                    second);
    return FAIL(error, SGB_BAD_DATA, "duplicate-position",
                "duplicate points: %.100s and %.100s have the same target position", first, second);
}

static bool check_each_key(const struct station **order, size_t count, struct message *error) {
    for (enum key key = KEY_ID; key <= KEY_TARGET; key++) {
        qsort_r(order, count, sizeof(const struct station *), compare, &key);
        for (size_t i = 1; i < count; i++)
            if (compare(&order[i - 1], &order[i], &key) == 0)
                return fail_for_duplicates(order[i - 1]->id, order[i]->id, key, error);
    }
    return true;
}

bool network_check_duplicates(const struct network *network, struct message *error) {
    const struct station **order = calloc(network->count, sizeof(const struct station *));
    if (!order)
        return FAIL_MEMORY(error);
    for (size_t i = 0; i < network->count; i++)
        order[i] = &network->stations[i];
    const bool ok = check_each_key(order, network->count, error);
    free(order);
    return ok;
}
