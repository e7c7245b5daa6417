/* Which published transformation turned the source coordinates into the target ones. */
#include "fit/identify.h"

#include "adapter/registry.h"
#include "base/name.h"
#include "base/number.h"

#include <stdlib.h>
#include <string.h>

/* Metres: the default for a fit, and the least difference that tells two candidates apart. */
#define TOLERANCE 0.5
#define RESOLUTION 0.01

enum { MAX_USABLE = 32 };

struct search {
    sgb_ranking *ranking;
    const struct network *network;
    const char *given[2], *names[2]; /* as the user wrote them; their systems alone */
    const char *options[6];          /* two places for vias, then those of every route */
    sgb_error failure;
};

static struct candidate *add_candidate(struct search *search) {
    sgb_ranking *ranking = search->ranking;
    struct candidate *more = reallocarray(ranking->candidates, ranking->count + 1, sizeof *more);
    if (!more) {
        (void)FAIL_MEMORY(&search->failure);
        return NULL;
    }
    ranking->candidates = more;
    more[ranking->count] = (struct candidate){.rms = NAN, .rms_up = NAN};
    return &more[ranking->count++];
}

/* With no route, the source's latitude and longitude are taken as they are. */
static void measure(const struct network *network, const sgb_route *route,
                    struct candidate *candidate) {
    enum { GROUP = 256 };
    double level = 0, up = 0, heights = 0;
    for (size_t first = 0; first < network->count; first += GROUP) {
        const size_t count = network->count - first < GROUP ? network->count - first : GROUP;
        const struct station *stations = network->stations + first;
        double lat[GROUP], lon[GROUP], h[GROUP], neu[3];
        for (size_t i = 0; i < count; i++) {
            lat[i] = stations[i].at[0].lat / DEGREE;
            lon[i] = stations[i].at[0].lon / DEGREE;
            h[i] = stations[i].at[0].h;
        }
        if (route)
            sgb_route_shift(route, count, lat, lon, h, NULL, NULL);
        for (size_t i = 0; i < count; i++) {
            geodetic_difference(network_ellipsoid(network, 1), stations[i].at[1],
                                (struct geodetic){lat[i] * DEGREE, lon[i] * DEGREE, h[i]}, neu);
            level += neu[0] * neu[0] + neu[1] * neu[1];
            up += stations[i].has_height ? neu[2] * neu[2] : 0;
            heights += stations[i].has_height;
        }
    }
    candidate->rms = sqrt(level / (double)network->count);
    candidate->rms_up = heights > 0 ? sqrt(up / heights) : NAN;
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

static void candidate_free(struct candidate *candidate) {
    text_free(&candidate->id);
    text_free(&candidate->name);
    text_free(&candidate->options);
}

static void add_option(struct text *out, const char *flag, const char *value) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./:";
    text_printf(out, "%s--%s ", out->length ? " " : "", flag);
    if (value[strspn(value, plain)])
        text_add_quoted(out, value, '\'', "'\\''");
    else
        text_add(out, value);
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
    sgb_error why;
    sgb_route *route = sgb_route_open(from, to, search->options + start, &why);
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
        measure(search->network, route, candidate);
    } else if (candidate) {
        text_add(&candidate->id, first ? first : grid_of(from, to));
        text_add(&candidate->name, "its grid is not installed");
    }
    if (candidate && route && isnan(candidate->rms)) {
        text_clear(&candidate->name);
        text_add(&candidate->name, "it does not cover every point");
    }
    if (candidate && is_known(search->ranking, candidate))
        candidate_free(&search->ranking->candidates[--search->ranking->count]);
    if (!route && why.status == SGB_BAD_ARGUMENT && !first)
        search->failure = why;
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
static void try_no_shift(struct search *search, const sgb_pair *pairs) {
    const struct network *network = search->network;
    sgb_kind kind = network_end(network, 0)->kind;
    bool metres = kind != SGB_GEOGRAPHIC && kind == network_end(network, 1)->kind;
    struct candidate *candidate = metres ? add_candidate(search) : NULL;
    if (candidate) {
        double sum = 0;
        for (size_t i = 0; i < network->count; i++)
            for (int axis = 0; axis < (kind == SGB_GEOCENTRIC ? 3 : 2); axis++)
                sum += pow(pairs[i].target[axis] - pairs[i].source[axis], 2);
        candidate->rms = sqrt(sum / (double)network->count);
        text_add(&candidate->id, "not-shifted");
        text_add(&candidate->name, "not shifted at all: the same numbers");
    }
    if ((candidate = add_candidate(search))) {
        measure(network, NULL, candidate);
        text_add(&candidate->id, metres ? "not-shifted-geographic" : "not-shifted");
        text_add(&candidate->name, "not shifted at all: the same latitude and longitude");
    }
}

/* Misses that differ by under 0.2 mm count as equal, and the earlier candidate stays first. */
static void sort_candidates(sgb_ranking *ranking) {
    struct candidate *list = ranking->candidates;
    for (size_t i = 1; i < ranking->count; i++)
        for (size_t j = i; j > 0 && !isnan(list[j].rms) && !(list[j].rms > list[j - 1].rms - 2e-4);
             j--) {
            struct candidate moved = list[j];
            list[j] = list[j - 1];
            list[j - 1] = moved;
        }
    while (ranking->ranked < ranking->count && !isnan(list[ranking->ranked].rms))
        ranking->ranked++;
}

static void conclude(sgb_ranking *ranking) {
    const struct candidate *list = ranking->candidates;
    struct text *out = &ranking->conclusion;
    while (list[0].rms <= ranking->tolerance && ranking->matches < ranking->ranked &&
           list[ranking->matches].rms <= fmax(2 * list[0].rms, RESOLUTION))
        ranking->matches++;
    if (ranking->matches == 0) {
        text_printf(out,
                    "None fits within %.3g m: the nearest, %s, misses by %.3f m. The file may come "
                    "from local "
                    "parameters or from measurement; `sgb fit` estimates them.",
                    ranking->tolerance, list[0].id.data, list[0].rms);
        return;
    }
    text_printf(out, "%s fits, to %.3f m", list[0].id.data, list[0].rms);
    for (size_t i = 1; i < ranking->matches; i++)
        text_printf(out, "%s%s", i == 1 ? ", but on these points it cannot be told from " : " or ",
                    list[i].id.data);
    text_add(out, ".");
}

static bool read_tolerance(sgb_ranking *ranking, const struct network *network,
                           const char *const *options, sgb_error *error) {
    const char *given = options_find(options, "tolerance");
    double variance = 0;
    for (size_t i = 0; network->weighted && i < network->count; i++)
        variance += pow(network->stations[i].sigma[0], 2) + pow(network->stations[i].sigma[1], 2);
    ranking->tolerance = fmax(TOLERANCE, 3 * sqrt(variance / (double)network->count));
    return !given || (number_parse(given, &ranking->tolerance) && ranking->tolerance > 0) ||
           FAIL(error, SGB_BAD_ARGUMENT, "--tolerance takes metres, like 0.5; not '%s'", given);
}

static bool rank(sgb_ranking *ranking, const struct network *network, const char *const names[2],
                 const sgb_pair *pairs, const char *const *options, sgb_error *error) {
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
    try_no_shift(&search, pairs);
    try_catalogue(&search);
    try_epsg(&search);
    if (search.failure.status != SGB_OK)
        return FAIL(error, search.failure.status, "%s", search.failure.message);
    ranking->points = network->count;
    sort_candidates(ranking);
    conclude(ranking);
    return true;
}

sgb_ranking *sgb_identify(const char *from, const char *to, const sgb_pair *pairs, size_t count,
                          const char *const *options, sgb_error *error) {
    struct network network = {0};
    sgb_ranking *ranking = calloc(1, sizeof *ranking);
    bool ok = (ranking || FAIL_MEMORY(error)) &&
              ((from && to) || FAIL(error, SGB_BAD_ARGUMENT, "give --from and --to")) &&
              network_open(&network, from, to, pairs, count, options, "tolerance|epoch", error) &&
              read_tolerance(ranking, &network, options, error) &&
              rank(ranking, &network, (const char *const[]){from, to}, pairs, options, error);
    network_free(&network);
    if (ok)
        return ranking;
    sgb_ranking_free(ranking);
    return NULL;
}

void sgb_ranking_free(sgb_ranking *ranking) {
    if (!ranking)
        return;
    for (size_t i = 0; i < ranking->count; i++)
        candidate_free(&ranking->candidates[i]);
    free(ranking->candidates);
    text_free(&ranking->conclusion);
    free(ranking);
}

const char *sgb_ranking_candidate(const sgb_ranking *ranking, size_t index, double *rms) {
    if (index >= ranking->ranked)
        return NULL;
    if (rms)
        *rms = ranking->candidates[index].rms;
    return text_string(&ranking->candidates[index].id);
}

size_t sgb_ranking_matches(const sgb_ranking *ranking) {
    return ranking->matches;
}
