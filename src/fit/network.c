#include "fit/network.h"

#include "adapter/within.h"
#include "base/name.h"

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

static bool check_options(const char *const *options, const char *own, sgb_error *error) {
    for (; options && *options; options++) {
        char name[32];
        snprintf(name, sizeof name, "%.*s", (int)strcspn(*options, "="), *options);
        if (!strchr(*options, '=') ||
            !(name_among(name, own) || name_among(name, "datum|to-datum|grids|allow-outside")))
            return FAIL(error, SGB_BAD_ARGUMENT, "unknown option %s", *options);
    }
    return true;
}

static bool open_side(struct network *network, int side, const char *name,
                      const char *const *options, sgb_error *error) {
    const char *which = options_find(options, "orthometric"), *list[6] = {NULL};
    int ends = which ? name_index(which, "in|out|both") + 1 : 0;
    size_t count = 0;
    if (!ends != !options_find(options, "geoid") || (which && !ends))
        return FAIL(error, SGB_BAD_ARGUMENT,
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
        return FAIL(error, SGB_BAD_ARGUMENT, "--datum and --to-datum need --from and --to");
    list[count + network->levelled[side]] = name ? NULL : "allow-outside=yes";
    name = name ? name : "sirgas2000/xyz";
    network->sides[side] = route_within(name, name, datum, list, error);
    return network->sides[side];
}

static bool read_station(struct network *network, const sgb_pair *pair, struct station *station,
                         sgb_error *error) {
    const double *given[] = {pair->source, pair->target};
    station->id = strdup(pair->id ? pair->id : "");
    if (!station->id)
        return FAIL_MEMORY(error);
    bool known[2];
    for (int side = 0; side < 2; side++) {
        known[side] = !isnan(given[side][2]) || network_end(network, side)->kind == SGB_GEOCENTRIC;
        double x = given[side][0], y = given[side][1], z = known[side] ? given[side][2] : 0;
        sgb_status status = SGB_OK;
        if (sgb_route_locate(network->sides[side], 1, &x, &y, &z, &status))
            return FAIL(error, SGB_BAD_DATA, "the %s of point %.100s: %s", side_names[side],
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
                  size_t count, const char *const *options, const char *own, sgb_error *error) {
    *network = (struct network){.named = from};
    if (!from != !to)
        return FAIL(error, SGB_BAD_ARGUMENT,
                    "give both --from and --to, or neither for geocentric coordinates");
    if (!check_options(options, own, error) || !open_side(network, 0, from, options, error) ||
        !open_side(network, 1, to, options, error))
        return false;
    if (count == 0)
        return FAIL(error, SGB_BAD_DATA, "too few points: there are no pairs");
    network->stations = calloc(count, sizeof *network->stations);
    if (!network->stations)
        return FAIL_MEMORY(error);
    for (size_t i = 0; i < count; i++)
        network->weighted |=
            pairs[i].sigma[0] > 0 || pairs[i].sigma[1] > 0 || pairs[i].sigma[2] > 0;
    while (network->count < count) {
        size_t i = network->count++;
        if (!read_station(network, &pairs[i], &network->stations[i], error))
            return false;
    }
    return true;
}

void network_free(struct network *network) {
    for (size_t i = 0; i < network->count; i++)
        free(network->stations[i].id);
    free(network->stations);
    sgb_route_close(network->sides[0]);
    sgb_route_close(network->sides[1]);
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

bool network_check_duplicates(const struct network *network, sgb_error *error) {
    const struct station **order = calloc(network->count, sizeof(const struct station *));
    bool ok = order || FAIL_MEMORY(error);
    for (size_t i = 0; ok && i < network->count; i++)
        order[i] = &network->stations[i];
    for (int side = -1; ok && side < 2; side++) {
        qsort_r(order, network->count, sizeof(const struct station *), compare, &side);
        for (size_t i = 1; ok && i < network->count; i++) {
            if (compare(&order[i - 1], &order[i], &side) != 0)
                continue;
            ok = side < 0 ? FAIL(error, SGB_BAD_DATA,
                                 "duplicate points: the id '%.100s' is used twice", order[i]->id)
                          : FAIL(error, SGB_BAD_DATA,
                                 "duplicate points: %.100s and %.100s have the same %s position",
                                 order[i - 1]->id, order[i]->id, side_names[side]);
        }
    }
    free(order);
    return ok;
}
