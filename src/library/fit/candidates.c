#include "library/fit/candidates.h"

#include "adapters/proj/registry.h"
#include "core/base/name.h"
#include "library/route/route.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_USABLE = 32, MOST_VIAS = 2 };

/* What is needed to list the candidates of a ranking. */
struct listing {
    sgb_ranking *ranking;
    const struct network *network;
    const char *given[2], *names[2]; /* as the user wrote them; their systems alone */
    const char *options[4];          /* those of every route; ends with NULL */
    struct message failure;
};

static struct candidate *add_candidate(struct listing *listing) {
    sgb_ranking *ranking = listing->ranking;
    struct candidate *more = reallocarray(ranking->candidates, ranking->count + 1, sizeof *more);
    if (!more) {
        error_set_memory(&listing->failure);
        return NULL;
    }
    ranking->candidates = more;
    more[ranking->count] = (struct candidate){.order = ranking->count};
    return &more[ranking->count++];
}

static bool is_hub(const sgb_leg *leg) {
    return strcmp(leg->id, "sirgas2000-2005") == 0;
}

static bool moves_nothing(const sgb_leg *leg) {
    return name_among(leg->id, "wgs84-sirgas2000|itrf2000-sirgas2000");
}

/* A route goes by the ids of its legs. Those that move nothing are left out, and so is the
 * translation of 2005 when another leg says more. */
static void name_route(const sgb_route *route, struct text *id) {
    const sgb_leg *fallback = sgb_route_leg(route, 0);
    for (size_t i = 0; sgb_route_leg(route, i); i++) {
        const sgb_leg *leg = sgb_route_leg(route, i);
        if (is_hub(leg))
            fallback = leg;
        else if (!moves_nothing(leg))
            text_printf(id, "%s%s", id->length ? "+" : "", leg->id);
    }
    if (!id->length)
        text_add(id, fallback->id);
}

/* A route that chooses an operation for each point is not a candidate. Its operations are tried one
 * by one instead. */
static bool is_one_transformation(const sgb_route *route) {
    for (size_t i = 0; sgb_route_leg(route, i); i++)
        if (sgb_route_leg(route, i)->chosen_by_point)
            return false;
    return sgb_route_leg(route, 0);
}

void candidate_free(struct candidate *candidate) {
    sgb_route_close(candidate->route);
    text_free(&candidate->id);
    text_free(&candidate->options);
}

static void drop_last_if_known(sgb_ranking *ranking) {
    struct candidate *last = &ranking->candidates[ranking->count - 1];
    for (const struct candidate *other = ranking->candidates; other < last; other++)
        if (strcmp(text_string(&other->id), text_string(&last->id)) == 0) {
            candidate_free(last);
            ranking->count--;
            return;
        }
}

static void add_option(struct text *out, const char *flag, const char *value) {
    text_printf(out, "%s--%s ", out->length ? " " : "", flag);
    text_add_for_shell(out, value);
}

/* The user's end, with its projection, on the system that the candidate takes it to be. */
static void add_end(struct text *out, const struct listing *listing, int side, const sgb_end *on) {
    const sgb_end *end = network_end(listing->network, side);
    const bool has_a_name = end->catalogued && end->prime_meridian == 0 &&
                            (end->kind != SGB_PROJECTED || end->utm_zone);
    add_option(out, side ? "to" : "from", has_a_name ? on->name : listing->given[side]);
    if (has_a_name && end->utm_zone)
        text_printf(out, "/utm%d%c", end->utm_zone, end->utm_south ? 's' : 'n');
    else if (has_a_name && end->kind == SGB_GEOCENTRIC)
        text_add(out, "/xyz");
    else if (!has_a_name && on->catalogued)
        add_option(out, side ? "to-datum" : "datum", on->name);
}

/* A leg from outside the catalogue may have a grid that it does not name. */
static bool may_need_a_grid(const sgb_route *route) {
    for (size_t i = 0; sgb_route_leg(route, i); i++) {
        const sgb_leg *leg = sgb_route_leg(route, i);
        if (leg->grid || !transformation_find(leg->id))
            return true;
    }
    return false;
}

static void add_route_options(struct text *out, const struct listing *listing,
                              const sgb_route *route) {
    const char *grids = options_find(listing->options, "grids"),
               *epoch = options_find(listing->options, "epoch");
    if (grids && may_need_a_grid(route))
        add_option(out, "grids", grids);
    if (epoch)
        add_option(out, "epoch", epoch);
}

/* The id of the transformation whose grid a route without vias needs. */
static const char *grid_of(const char *from, const char *to) {
    const struct system *const ends[] = {system_find(from), system_find(to)};
    for (size_t i = 0; i < COUNT(ends); i++)
        if (ends[i] && ends[i]->base)
            return ends[i]->link;
    return "proj.db";
}

struct attempt {
    const char *names[2];
    const char *vias[MOST_VIAS]; /* NULL where there are fewer */
};

static sgb_route *open_attempt(const struct listing *listing, const struct attempt *attempt,
                               struct message *error) {
    struct text vias[MOST_VIAS] = {0};
    const char *options[MOST_VIAS + COUNT(listing->options)];
    size_t count = 0;
    for (; count < MOST_VIAS && attempt->vias[count]; count++) {
        text_printf(&vias[count], "via=%s", attempt->vias[count]);
        options[count] = text_string(&vias[count]);
    }
    memcpy(options + count, listing->options, sizeof listing->options);
    sgb_route *route = route_open(attempt->names[0], attempt->names[1], options, error);
    for (size_t i = 0; i < count; i++)
        text_free(&vias[i]);
    return route;
}

/* The route becomes the candidate's, or is closed. */
static bool add_route(struct listing *listing, const struct attempt *attempt, sgb_route *route) {
    struct candidate *candidate = is_one_transformation(route) ? add_candidate(listing) : NULL;
    if (!candidate) {
        sgb_route_close(route);
        return false;
    }
    candidate->route = route;
    name_route(route, &candidate->id);
    add_end(&candidate->options, listing, 0, sgb_route_source(route));
    add_end(&candidate->options, listing, 1, sgb_route_target(route));
    add_route_options(&candidate->options, listing, route);
    for (int i = 0; i < MOST_VIAS && attempt->vias[i]; i++)
        text_printf(&candidate->options, " --via %s", attempt->vias[i]);
    drop_last_if_known(listing->ranking);
    return true;
}

static bool add_missing_grid(struct listing *listing, const struct attempt *attempt) {
    struct candidate *candidate = add_candidate(listing);
    if (!candidate)
        return false;
    const char *via = attempt->vias[0];
    text_add(&candidate->id, via ? via : grid_of(attempt->names[0], attempt->names[1]));
    candidate->is_missing = true;
    drop_last_if_known(listing->ranking);
    return true;
}

/* Returns whether the vias make a route between these names. */
static bool try_route(struct listing *listing, struct attempt attempt) {
    struct message why;
    sgb_route *route = open_attempt(listing, &attempt, &why);
    if (route)
        return add_route(listing, &attempt, route);
    if (why.status == SGB_MISSING_GRID)
        return add_missing_grid(listing, &attempt);
    const bool is_users_mistake = why.status == SGB_BAD_ARGUMENT && !attempt.vias[0];
    if (is_users_mistake || why.status == SGB_SYSTEM_ERROR)
        listing->failure = why;
    return false;
}

static bool try_vias(struct listing *listing, const char *first, const char *second) {
    return try_route(listing, (struct attempt){.names = {listing->names[0], listing->names[1]},
                                               .vias = {first, second}});
}

/* The default route, then each other transformation, alone and with each earlier one. */
static void try_catalogue(struct listing *listing) {
    const char *usable[MAX_USABLE];
    size_t count = 0;
    try_vias(listing, NULL, NULL);
    for (size_t i = 0; i < catalogue_transformation_count && count < MAX_USABLE; i++) {
        const struct transformation *t = &catalogue_transformations[i];
        const bool is_only_a_default = transformation_is_default(t) && !t->also_from;
        if (is_only_a_default)
            continue;
        if (!try_vias(listing, t->id, NULL))
            continue;
        for (size_t j = 0; j < count; j++)
            try_vias(listing, usable[j], t->id);
        usable[count++] = t->id;
    }
}

/* Each classical network of either datum, which has a grid of its own. */
static void try_networks(struct listing *listing) {
    const char *const *names = listing->names;
    if (strcmp(names[0], names[1]) == 0)
        return;
    for (size_t i = 0; i < catalogue_system_count; i++) {
        const struct system *system = &catalogue_systems[i];
        if (system->base && strcmp(system->base, names[0]) == 0)
            try_route(listing, (struct attempt){.names = {system->name, names[1]}});
        if (system->base && strcmp(system->base, names[1]) == 0)
            try_route(listing, (struct attempt){.names = {names[0], system->name}});
    }
}

static void list_codes(struct listing *listing, const char *from, const char *to,
                       struct text *codes) {
    const bool is_our_own = strncmp(from, "SGB:", 4) == 0 || strncmp(to, "SGB:", 4) == 0;
    if (!is_our_own)
        registry_list_codes(from, to, codes, &listing->failure);
}

/* Operations between the two ends, and from each to SIRGAS2000 and WGS 84, which stand for each
 * other. */
static void try_epsg(struct listing *listing) {
    const sgb_end *ends[] = {network_end(listing->network, 0), network_end(listing->network, 1)};
    struct text codes = {0};
    list_codes(listing, ends[0]->crs, ends[1]->crs, &codes);
    for (int side = 0; side < 2; side++) {
        if (ends[side]->modern)
            continue;
        list_codes(listing, ends[side]->crs, system_find("sirgas2000")->crs[FORM_2D], &codes);
        list_codes(listing, ends[side]->crs, system_find("wgs84")->crs[FORM_2D], &codes);
    }
    char *rest = NULL;
    char *code = codes.length ? strtok_r(codes.data, "\n", &rest) : NULL;
    for (; code; code = strtok_r(NULL, "\n", &rest))
        if (strncmp(code, "EPSG:", 5) == 0)
            try_vias(listing, code, NULL);
    text_free(&codes);
}

static void add_no_shift(struct listing *listing, const char *id, bool keeps_numbers) {
    struct candidate *candidate = add_candidate(listing);
    if (!candidate)
        return;
    candidate->keeps_numbers = keeps_numbers;
    text_add(&candidate->id, id);
}

/* Relabelling keeps the numbers. For projected or geocentric ones, keeping latitude and longitude
 * across a change of ellipsoid is another mistake, metres from that one. */
static void try_no_shift(struct listing *listing) {
    const sgb_kind kind = network_end(listing->network, 0)->kind;
    const bool is_in_metres =
        kind != SGB_GEOGRAPHIC && kind == network_end(listing->network, 1)->kind;
    add_no_shift(listing, "not-shifted", is_in_metres);
    if (is_in_metres)
        add_no_shift(listing, "not-shifted-geographic", false);
}

/* The system of an end without its projection, or its datum if it is a classical network. */
static const char *datum_name(const sgb_end *end, const char *given) {
    if (!end->catalogued)
        return given;
    const char *base = system_find(end->name)->base;
    return base ? base : end->name;
}

bool candidates_find(sgb_ranking *ranking, const char *const names[2], const char *const *options,
                     struct message *error) {
    const struct network *network = &ranking->network;
    struct listing listing = {
        .ranking = ranking, .network = network, .options = {"allow-outside=yes"}};
    size_t count = 1;
    for (; options && *options && count < COUNT(listing.options) - 1; options++)
        if (option_value(*options, "grids") || option_value(*options, "epoch"))
            listing.options[count++] = *options;
    for (int side = 0; side < 2; side++) {
        listing.given[side] = names[side];
        listing.names[side] = datum_name(network_end(network, side), names[side]);
    }
    try_no_shift(&listing);
    try_catalogue(&listing);
    try_networks(&listing);
    try_epsg(&listing);
    for (size_t i = 0; i < ranking->count; i++)
        if (ranking->candidates[i].id.failed || ranking->candidates[i].options.failed)
            return FAIL_MEMORY(error);
    if (listing.failure.status != SGB_OK)
        return fail_with(error, &listing.failure);
    return true;
}

/* ---- Running them ---- */

static void miss_of_numbers(const struct network *network, const struct station *station,
                            double miss[3]) {
    const double *from = station->given[0], *to = station->given[1];
    const bool is_geocentric = network_end(network, 0)->kind == SGB_GEOCENTRIC;
    miss[0] = is_geocentric ? hypot(from[1] - to[1], from[2] - to[2]) : from[1] - to[1];
    miss[1] = from[0] - to[0];
    miss[2] = NAN;
}

size_t candidate_misses(const struct network *network, const struct candidate *candidate,
                        size_t first, double misses[MISS_BATCH][3]) {
    const size_t count = network->count - first < MISS_BATCH ? network->count - first : MISS_BATCH;
    const struct station *stations = network->stations + first;
    double lat[MISS_BATCH], lon[MISS_BATCH], h[MISS_BATCH];
    for (size_t i = 0; i < count; i++) {
        lat[i] =
            stations[i].is_nowhere || candidate->is_missing ? NAN : stations[i].at[0].lat / DEGREE;
        lon[i] = stations[i].at[0].lon / DEGREE;
        h[i] = stations[i].at[0].h;
    }
    if (candidate->route)
        sgb_route_shift(candidate->route, count, lat, lon, h, NULL, NULL);
    for (size_t i = 0; i < count; i++) {
        if (isnan(lat[i]))
            misses[i][0] = misses[i][1] = misses[i][2] = NAN;
        else if (candidate->keeps_numbers)
            miss_of_numbers(network, &stations[i], misses[i]);
        else
            geodetic_difference(network_ellipsoid(network, 1), stations[i].at[1],
                                (struct geodetic){lat[i] * DEGREE, lon[i] * DEGREE, h[i]},
                                misses[i]);
    }
    return count;
}

static bool agree_at(const sgb_route *a, const sgb_route *b, double lat, double lon) {
    const double millimetre = 1e-3 / 111e3;
    double by_a[] = {lat, lon, 0}, by_b[] = {lat, lon, 0};
    sgb_route_shift(a, 1, by_a, by_a + 1, by_a + 2, NULL, NULL);
    sgb_route_shift(b, 1, by_b, by_b + 1, by_b + 2, NULL, NULL);
    const bool both_fail = isnan(by_a[0]) && isnan(by_b[0]);
    return both_fail || hypot(by_a[0] - by_b[0], by_a[1] - by_b[1]) < millimetre;
}

bool candidates_are_copies(const struct network *network, const struct candidate *a,
                           const struct candidate *b) {
    static const double degrees_away[][2] = {{0, 0}, {3, 0}, {-3, 0}, {0, 3}, {0, -3}};
    if (!a->route || !b->route)
        return false;
    const struct station *station = network->stations;
    while (station->is_nowhere)
        station++;
    for (size_t i = 0; i < COUNT(degrees_away); i++)
        if (!agree_at(a->route, b->route, station->at[0].lat / DEGREE + degrees_away[i][0],
                      station->at[0].lon / DEGREE + degrees_away[i][1]))
            return false;
    return true;
}
