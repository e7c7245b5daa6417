#include "library/fit/candidates.h"

#include "adapters/proj/registry.h"
#include "core/base/name.h"
#include "library/route/route.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_USABLE = 32 };

struct search {
    sgb_ranking *ranking;
    const struct network *network;
    const char *given[2], *names[2]; /* as the user wrote them; their systems alone */
    const char *options[6];          /* two places for vias, then those of every route */
    struct message failure;
};

static struct candidate *add_candidate(struct search *search) {
    sgb_ranking *ranking = search->ranking;
    struct candidate *more = reallocarray(ranking->candidates, ranking->count + 1, sizeof *more);
    if (!more) {
        (void)FAIL_MEMORY(&search->failure);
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
static void name_route(const sgb_route *route, const char *const vias[2],
                       struct candidate *candidate) {
    const sgb_leg *leg = NULL, *least = sgb_route_leg(route, 0);
    for (size_t i = 0; (leg = sgb_route_leg(route, i)); i++) {
        text_printf(&candidate->name, "%s%s", i ? "; " : "", leg->source);
        if (is_hub(leg))
            least = leg;
        else if (!moves_nothing(leg))
            text_printf(&candidate->id, "%s%s", candidate->id.length ? "+" : "", leg->id);
    }
    if (!candidate->id.length)
        text_add(&candidate->id, least->id);
    for (int i = 0; i < 2 && vias[i]; i++)
        text_printf(&candidate->options, " --via %s", vias[i]);
}

/* A route whose points choose their own operations is no candidate: each of those is one. */
static bool is_one_transformation(const sgb_route *route) {
    const sgb_leg *leg = NULL;
    for (size_t i = 0; (leg = sgb_route_leg(route, i)); i++)
        if (leg->chosen_by_point)
            return false;
    return sgb_route_leg(route, 0);
}

static bool is_known(const sgb_ranking *ranking, const struct candidate *candidate) {
    for (const struct candidate *other = ranking->candidates; other < candidate; other++)
        if (strcmp(text_string(&other->id), text_string(&candidate->id)) == 0)
            return true;
    return false;
}

void candidate_free(struct candidate *candidate) {
    sgb_route_close(candidate->route);
    text_free(&candidate->id);
    text_free(&candidate->name);
    text_free(&candidate->options);
}

static void add_option(struct text *out, const char *flag, const char *value) {
    text_printf(out, "%s--%s ", out->length ? " " : "", flag);
    text_add_for_shell(out, value);
}

/* The user's end, with its projection, on the system that the candidate takes it to be. */
static void add_end(struct text *out, const struct search *search, int side, const sgb_end *on) {
    const sgb_end *end = network_end(search->network, side);
    const bool has_a_name = end->catalogued && end->prime_meridian == 0 &&
                            (end->kind != SGB_PROJECTED || end->utm_zone);
    add_option(out, side ? "to" : "from", has_a_name ? on->name : search->given[side]);
    if (has_a_name && end->utm_zone)
        text_printf(out, "/utm%d%c", end->utm_zone, end->utm_south ? 's' : 'n');
    else if (has_a_name && end->kind == SGB_GEOCENTRIC)
        text_add(out, "/xyz");
    else if (!has_a_name && on->catalogued)
        add_option(out, side ? "to-datum" : "datum", on->name);
}

static void add_route_options(struct text *out, const struct search *search,
                              const sgb_route *route) {
    const char *grids = options_find(search->options + 2, "grids"),
               *epoch = options_find(search->options + 2, "epoch");
    bool has_grid = false;
    for (size_t i = 0; sgb_route_leg(route, i); i++)
        has_grid = has_grid || sgb_route_leg(route, i)->grid ||
                   !transformation_find(sgb_route_leg(route, i)->id);
    if (grids && has_grid)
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

/* Returns whether the vias make a route between these names. */
static bool try_route(struct search *search, const char *from, const char *to, const char *first,
                      const char *second) {
    const char *const vias[] = {first, second};
    struct text words[2] = {0};
    size_t start = 2;
    for (int i = 1; i >= 0; i--)
        if (vias[i]) {
            text_printf(&words[i], "via=%s", vias[i]);
            search->options[--start] = text_string(&words[i]);
        }
    struct message why;
    sgb_route *route = route_open(from, to, search->options + start, &why);
    text_free(&words[0]);
    text_free(&words[1]);
    struct candidate *candidate =
        route ? (is_one_transformation(route) ? add_candidate(search) : NULL)
        : why.status == SGB_MISSING_GRID ? add_candidate(search)
                                         : NULL;
    if (candidate && route) {
        add_end(&candidate->options, search, 0, sgb_route_source(route));
        add_end(&candidate->options, search, 1, sgb_route_target(route));
        add_route_options(&candidate->options, search, route);
        name_route(route, vias, candidate);
        candidate->route = route;
    } else if (candidate) {
        text_add(&candidate->id, first ? first : grid_of(from, to));
        text_add(&candidate->name, "its grid is not installed");
        candidate->is_missing = true;
    }
    if (candidate && is_known(search->ranking, candidate))
        candidate_free(&search->ranking->candidates[--search->ranking->count]);
    if (!route && ((why.status == SGB_BAD_ARGUMENT && !first) || why.status == SGB_SYSTEM_ERROR))
        search->failure = why;
    if (!candidate)
        sgb_route_close(route);
    return candidate;
}

static void try_catalogue(struct search *search) {
    const char *const *names = search->names, *usable[MAX_USABLE];
    size_t count = 0;
    try_route(search, names[0], names[1], NULL, NULL);
    for (size_t i = 0; i < catalogue_transformation_count; i++) {
        const struct transformation *t = &catalogue_transformations[i];
        if ((transformation_is_default(t) && !t->also_from) || count == COUNT(usable) ||
            !try_route(search, names[0], names[1], t->id, NULL))
            continue;
        for (size_t j = 0; j < count; j++)
            try_route(search, names[0], names[1], usable[j], t->id);
        usable[count++] = t->id;
    }
    for (size_t i = 0; i < catalogue_system_count; i++)
        for (int side = 0; side < 2 && catalogue_systems[i].base; side++)
            if (strcmp(catalogue_systems[i].base, names[side]) == 0 &&
                strcmp(names[0], names[1]) != 0)
                try_route(search, side ? names[0] : catalogue_systems[i].name,
                          side ? catalogue_systems[i].name : names[1], NULL, NULL);
}

/* Operations between the two ends, and from each to SIRGAS2000 and WGS 84, which stand for each
 * other. */
static void try_epsg(struct search *search) {
    const char *crs[4] = {NULL, NULL, system_find("sirgas2000")->crs[FORM_2D],
                          system_find("wgs84")->crs[FORM_2D]};
    struct text codes = {0};
    for (int side = 0; side < 2; side++)
        crs[side] = network_end(search->network, side)->crs;
    for (int side = 0; side < 2; side++)
        for (int other = side + 1; other < 4; other++)
            if (strncmp(crs[side], "SGB:", 4) != 0 && strncmp(crs[other], "SGB:", 4) != 0 &&
                (other == 1 || !network_end(search->network, side)->modern))
                registry_list_codes(crs[side], crs[other], &codes, &search->failure);
    char *rest = NULL;
    for (char *code = codes.length ? strtok_r(codes.data, "\n", &rest) : NULL; code;
         code = strtok_r(NULL, "\n", &rest))
        if (strncmp(code, "EPSG:", 5) == 0)
            try_route(search, search->names[0], search->names[1], code, NULL);
    text_free(&codes);
}

/* Relabelling keeps the numbers. For projected or geocentric ones, keeping latitude and longitude
 * across a change of ellipsoid is another mistake, metres from that one. */
static void try_no_shift(struct search *search) {
    const struct network *network = search->network;
    sgb_kind kind = network_end(network, 0)->kind;
    bool metres = kind != SGB_GEOGRAPHIC && kind == network_end(network, 1)->kind;
    struct candidate *candidate = metres ? add_candidate(search) : NULL;
    if (candidate) {
        candidate->keeps_numbers = true;
        text_add(&candidate->id, "not-shifted");
        text_add(&candidate->name, "not shifted at all: the same numbers");
    }
    if ((candidate = add_candidate(search))) {
        text_add(&candidate->id, metres ? "not-shifted-geographic" : "not-shifted");
        text_add(&candidate->name, "not shifted at all: the same latitude and longitude");
    }
}

bool candidates_find(sgb_ranking *ranking, const char *const names[2], const char *const *options,
                     struct message *error) {
    const struct network *network = &ranking->network;
    struct search search = {ranking, network, .options = {[2] = "allow-outside=yes"}};
    for (size_t i = 0, count = 3; options && options[i] && count < COUNT(search.options) - 1; i++)
        if (option_value(options[i], "grids") || option_value(options[i], "epoch"))
            search.options[count++] = options[i];
    for (int side = 0; side < 2; side++) {
        const sgb_end *end = network_end(network, side);
        search.given[side] = names[side];
        const char *base = end->catalogued ? system_find(end->name)->base : NULL;
        search.names[side] = !end->catalogued ? names[side] : base ? base : end->name;
    }
    try_no_shift(&search);
    try_catalogue(&search);
    try_epsg(&search);
    for (const struct candidate *c = ranking->candidates; c < ranking->candidates + ranking->count;
         c++)
        if (c->id.failed || c->name.failed || c->options.failed)
            return FAIL_MEMORY(error);
    return search.failure.status == SGB_OK || fail_with(error, &search.failure);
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

bool candidates_are_copies(const struct network *network, const struct candidate *a,
                           const struct candidate *b) {
    static const double degrees_away[][2] = {{0, 0}, {3, 0}, {-3, 0}, {0, 3}, {0, -3}};
    const double millimetre = 1e-3 / 111e3;
    const struct station *station = network->stations;
    while (station->is_nowhere)
        station++;
    bool agree = a->route && b->route;
    for (size_t i = 0; agree && i < COUNT(degrees_away); i++) {
        double places[2][3];
        for (int which = 0; which < 2; which++) {
            double *place = places[which];
            place[0] = station->at[0].lat / DEGREE + degrees_away[i][0];
            place[1] = station->at[0].lon / DEGREE + degrees_away[i][1];
            place[2] = 0;
            sgb_route_shift((which ? b : a)->route, 1, place, place + 1, place + 2, NULL, NULL);
        }
        agree = (isnan(places[0][0]) && isnan(places[1][0])) ||
                hypot(places[0][0] - places[1][0], places[0][1] - places[1][1]) < millimetre;
    }
    return agree;
}
