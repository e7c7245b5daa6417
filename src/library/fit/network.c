#include "library/fit/network.h"

#include "adapters/proj/pointwise.h"
#include "core/base/name.h"
#include "core/catalogue/pipeline.h"
#include "library/route/within.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const side_names[] = {"source", "target"};

const char *options_find(const char *const *options, const char *name) {
    const char *found = NULL;
    for (; options && *options; options++)
        found = option_value(*options, name) ? option_value(*options, name) : found;
    return found;
}

static bool check_options(const char *const *options, const char *own, struct message *error) {
    for (; options && *options; options++) {
        char name[32];
        snprintf(name, sizeof name, "%.*s", (int)strcspn(*options, "="), *options);
        if (!strchr(*options, '=') ||
            !(name_among(name, own) || name_among(name, "datum|to-datum|grids|allow-outside")))
            return FAIL(error, SGB_BAD_ARGUMENT, "?", "unknown option %s", *options);
    }
    return true;
}

static bool open_side(struct network *network, int side, const char *name,
                      const char *const *options, struct message *error) {
    const char *which = options_find(options, "orthometric"), *list[6] = {NULL};
    int ends = which ? name_index(which, "in|out|both") + 1 : 0;
    size_t count = 0;
    if (!ends != !options_find(options, "geoid") || (which && !ends))
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "--geoid goes with --orthometric in (the source), out (the target) or both");
    const char *const wanted[] = {"grids", "allow-outside", ends & (1 << side) ? "geoid" : ""};
    for (size_t i = 0; i < COUNT(wanted); i++) {
        const char *value = options_find(options, wanted[i]);
        if (value)
            list[count++] = value - strlen(wanted[i]) - 1;
    }
    network->levelled[side] = ends & (1 << side);
    list[count] = network->levelled[side] ? "orthometric=in" : NULL;
    const char *datum = options_find(options, side ? "to-datum" : "datum");
    if (!name && datum)
        return FAIL(error, SGB_BAD_ARGUMENT, "?", "--datum and --to-datum need --from and --to");
    list[count + network->levelled[side]] = name ? NULL : "allow-outside=yes";
    name = name ? name : "sirgas2000/xyz";
    network->sides[side] = route_within(name, name, datum, list, error);
    return network->sides[side];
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
            return FAIL(error, SGB_BAD_DATA, "?", "the %s of point %.100s: %s", side_names[side],
                        station->id, sgb_status_text(status));
        station->at[side] = (struct geodetic){x * DEGREE, y * DEGREE, z};
    }
    station->has_height = known[0] && known[1];
    if (!station->has_height)
        station->at[0].h = station->at[1].h = known[0]   ? station->at[0].h
                                              : known[1] ? station->at[1].h
                                                         : 0;
    for (int axis = 0; axis < 3; axis++)
        station->sigma[axis] = network->weighted ? pair->sigma[axis] : 1;
    return true;
}

bool network_open(struct network *network, const char *from, const char *to, const sgb_pair *pairs,
                  size_t count, const char *const *options, const char *own, bool forgives,
                  struct message *error) {
    *network = (struct network){.named = from};
    if (!from != !to)
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "give both --from and --to, or neither for geocentric coordinates");
    if (!check_options(options, own, error) || !open_side(network, 0, from, options, error) ||
        !open_side(network, 1, to, options, error))
        return false;
    if (count == 0)
        return FAIL(error, SGB_BAD_DATA, "?", "too few points: there are no pairs");
    network->stations = calloc(count, sizeof *network->stations);
    if (!network->stations)
        return FAIL_MEMORY(error);
    for (size_t i = 0; i < count; i++)
        network->weighted |=
            pairs[i].sigma[0] > 0 || pairs[i].sigma[1] > 0 || pairs[i].sigma[2] > 0;
    size_t nowhere = 0;
    while (network->count < count) {
        const sgb_pair *pair = &pairs[network->count];
        struct station *station = &network->stations[network->count++];
        if (!(station->id = strdup(pair->id ? pair->id : "")))
            return FAIL_MEMORY(error);
        station->is_nowhere = !read_station(network, pair, station, nowhere ? NULL : error);
        nowhere += station->is_nowhere;
        if (nowhere && (!forgives || 2 * nowhere >= count))
            return false;
    }
    return true;
}

static bool project_side(struct network *network, int side, struct message *error) {
    const struct geodetic first = network->stations->at[side];
    struct text *steps = &network->projections[side];
    if (network_is_projected(network, side)) {
        text_add(steps, network_end(network, side)->projection);
        for (struct station *s = network->stations; s < network->stations + network->count; s++)
            memcpy(s->plane[side], s->given[side], sizeof s->plane[side]);
        return !steps->failed || FAIL_MEMORY(error);
    }
    double lon = 0;
    for (size_t i = 0; i < network->count; i++)
        lon += network->stations[i].at[1].lon / DEGREE / (double)network->count;
    if (network_is_local(network, 1))
        lon = first.lon / DEGREE;
    pipeline_utm(steps, network_ellipsoid(network, side), (int)floor((lon + 180) / 6) % 60 + 1,
                 first.lat < 0);
    struct stage *stage = steps->failed ? NULL : pointwise_projection(steps->data, true, error);
    sgb_status status = SGB_OK;
    for (struct station *s = network->stations; stage && s < network->stations + network->count;
         s++) {
        double *plane = s->plane[side], z = 0;
        plane[0] = s->at[side].lat / DEGREE;
        plane[1] = s->at[side].lon / DEGREE;
        stage->run(stage, &(struct batch){
                              .count = 1, .x = plane, .y = plane + 1, .z = &z, .status = &status});
    }
    stage_close(stage);
    return (!steps->failed || FAIL_MEMORY(error)) && stage &&
           (status == SGB_OK ||
            FAIL(error, SGB_BAD_DATA, "?", "the points are too far apart for one plane"));
}

bool network_project(struct network *network, struct message *error) {
    return project_side(network, 0, error) && project_side(network, 1, error);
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

/* By id (-1), or by the position on a side, to the millimetre. */
static int compare(const void *first, const void *second, void *key) {
    const struct station *a = *(const struct station *const *)first,
                         *b = *(const struct station *const *)second;
    int side = *(const int *)key;
    if (side < 0)
        return strcmp(a->id, b->id);
    const double p[] = {a->at[side].lat * 6.4e9, a->at[side].lon * 6.4e9,
                        a->has_height ? a->at[side].h * 1e3 : 0};
    const double q[] = {b->at[side].lat * 6.4e9, b->at[side].lon * 6.4e9,
                        b->has_height ? b->at[side].h * 1e3 : 0};
    for (int i = 0; i < 3; i++)
        if (rint(p[i]) != rint(q[i]))
            return p[i] < q[i] ? -1 : 1;
    return 0;
}

bool network_check_duplicates(const struct network *network, struct message *error) {
    const struct station **order = calloc(network->count, sizeof(const struct station *));
    bool ok = order || FAIL_MEMORY(error);
    for (size_t i = 0; ok && i < network->count; i++)
        order[i] = &network->stations[i];
    for (int side = -1; ok && side < 2; side++) {
        qsort_r(order, network->count, sizeof(const struct station *), compare, &side);
        for (size_t i = 1; ok && i < network->count; i++) {
            if (compare(&order[i - 1], &order[i], &side) != 0)
                continue;
            ok = side < 0 ? FAIL(error, SGB_BAD_DATA, "?",
                                 "duplicate points: the id '%.100s' is used twice", order[i]->id)
                          : FAIL(error, SGB_BAD_DATA, "?",
                                 "duplicate points: %.100s and %.100s have the same %s position",
                                 order[i - 1]->id, order[i]->id, side_names[side]);
        }
    }
    free(order);
    return ok;
}
