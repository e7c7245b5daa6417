#include "core/catalogue/chain.h"

#include <string.h>

struct leg leg_published(const struct transformation *transformation) {
    return (struct leg){.transformation = transformation,
                        .from = system_find(transformation->from),
                        .to = system_find(transformation->to)};
}

struct leg leg_reverse(struct leg leg) {
    return (struct leg){.transformation = leg.transformation,
                        .from = leg.to,
                        .to = leg.from,
                        .reversed = !leg.reversed};
}

static bool append(struct chain *chain, struct leg leg) {
    if (chain->count == CHAIN_MAX_LEGS)
        return false;
    chain->legs[chain->count++] = leg;
    return true;
}

/* The leg from a system towards the root of its tree; none at the root. */
static struct leg link_of(const struct system *system, const struct leg grafts[2]) {
    for (size_t i = 0; i < 2; i++)
        if (grafts[i].from == system)
            return grafts[i];
    if (!system->link)
        return (struct leg){0};
    struct leg leg = leg_published(transformation_find(system->link));
    return leg.from == system ? leg : leg_reverse(leg);
}

/* The legs from `system` to the root of its tree, which is returned. */
static const struct system *climb(const struct system *system, const struct leg grafts[2],
                                  struct chain *chain) {
    chain->count = 0;
    for (struct leg leg = link_of(system, grafts); leg.transformation;
         leg = link_of(system, grafts)) {
        append(chain, leg);
        system = leg.to;
    }
    return system;
}

static bool append_default(struct chain *chain, const struct system *from, const struct system *to,
                           const struct leg grafts[2]) {
    struct chain up, down;
    if (climb(from, grafts, &up) != climb(to, grafts, &down))
        return false;
    while (up.count && down.count && up.legs[up.count - 1].from == down.legs[down.count - 1].from) {
        up.count--;
        down.count--;
    }
    for (size_t i = 0; i < up.count; i++)
        if (!append(chain, up.legs[i]))
            return false;
    for (size_t i = down.count; i > 0; i--)
        if (!append(chain, leg_reverse(down.legs[i - 1])))
            return false;
    return true;
}

struct chain chain_default(const struct system *from, const struct system *to) {
    struct chain chain = {0};
    append_default(&chain, from, to, (struct leg[2]){0});
    return chain;
}

static const struct system *base_or_itself(const struct system *system) {
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): each leg of a chain has both ends */
    return system->base ? system_find(system->base) : system;
}

struct chain chain_for_heights(const struct leg *grid_leg) {
    return chain_default(base_or_itself(grid_leg->from), base_or_itself(grid_leg->to));
}

/* A chain may come back to a system only when the user named every leg of the loop, as when undoing
 * one set and applying another. */
static bool has_detour(const struct chain *chain, const bool named[CHAIN_MAX_LEGS]) {
    for (size_t first = 0; first < chain->count; first++) {
        bool all_named = true;
        for (size_t last = first; last < chain->count; last++) {
            all_named = all_named && named[last];
            if (chain->legs[last].to == chain->legs[first].from && !all_named)
                return true;
        }
    }
    return false;
}

enum { VIA_REVERSED = 1, VIA_FROM_SECOND_SYSTEM = 2, BITS_A_VIA = 2 };

/* `choice` holds two bits for each via: whether it runs in reverse, and whether it starts from the
 * second system that it is published for. */
static bool try_choice(const struct chain_request *request, bool backwards, unsigned choice,
                       struct chain *chain) {
    bool named[CHAIN_MAX_LEGS] = {false};
    const struct system *here = request->from;
    chain->count = 0;
    for (size_t i = 0; i < request->via_count; i++) {
        const unsigned bits = choice >> (BITS_A_VIA * i);
        struct leg via = request->vias[backwards ? request->via_count - 1 - i : i];
        if (bits & VIA_FROM_SECOND_SYSTEM) {
            if (!via.transformation->also_from)
                return false;
            via.from = system_find(via.transformation->also_from);
        }
        if (bits & VIA_REVERSED)
            via = leg_reverse(via);
        if (!append_default(chain, here, via.from, request->grafts) || !append(chain, via))
            return false;
        named[chain->count - 1] = true;
        here = via.to;
    }
    return append_default(chain, here, request->to, request->grafts) && !has_detour(chain, named);
}

bool chain_find(const struct chain_request *request, struct chain *chain, struct message *error) {
    bool found = false;
    for (int backwards = 0; backwards < 2; backwards++)
        for (unsigned choice = 0; choice < 1U << (2 * request->via_count); choice++) {
            struct chain tried;
            if (try_choice(request, backwards, choice, &tried) &&
                (!found || tried.count < chain->count)) {
                *chain = tried;
                found = true;
            }
        }
    if (found)
        return true;
    if (request->via_count == 1)
        return FAIL(error, SGB_BAD_ARGUMENT, "via-not-on-the-way",
                    "%s joins %s and %s, which is not on the way from %s to %s",
                    request->vias[0].transformation->id, request->vias[0].from->name,
                    request->vias[0].to->name, request->from->name, request->to->name);
    if (request->via_count > 1)
        return FAIL(error, SGB_BAD_ARGUMENT, "via-not-on-the-way",
                    "the %p transformations do not form one way from %s to %s", OPTION("--via"),
                    request->from->name, request->to->name);
    return FAIL(error, SGB_NO_ROUTE, "no-route", "no published transformation joins %s and %s",
                request->from->name, request->to->name);
}

double chain_accuracy(const struct chain *chain) {
    double total = 0;
    for (size_t i = 0; i < chain->count; i++)
        total = hypot(total, chain->legs[i].transformation->accuracy);
    return total;
}

bool leg_is_affine(const struct leg *leg) {
    enum method method = leg->transformation->method;
    return method == METHOD_HELMERT || method == METHOD_STC || method == METHOD_PLATE;
}

struct affine plate_motion(double years) {
    struct helmert turn = {.rotation = {PLATE_ROTATION_MAS}};
    for (int i = 0; i < 3; i++)
        turn.rotation[i] *= years / 1000;
    return affine_from_helmert(&turn);
}

static struct affine default_map(const char *from, const char *to, double epoch) {
    const struct chain chain = chain_default(system_find(from), system_find(to));
    struct affine map = {0};
    for (size_t i = 0; i < chain.count; i++) {
        const struct affine next = leg_affine(&chain.legs[i], epoch);
        map = affine_compose(&map, &next);
    }
    return map;
}

static struct affine sirgas1995_to_2000(void) {
    const struct affine in = default_map("itrf94", "itrf2008", SIRGAS1995_EPOCH),
                        motion = plate_motion(SIRGAS2000_EPOCH - SIRGAS1995_EPOCH),
                        out = default_map("itrf2008", "itrf2000", SIRGAS2000_EPOCH);
    const struct affine moved = affine_compose(&in, &motion);
    return affine_compose(&moved, &out);
}

struct affine leg_affine(const struct leg *leg, double epoch) {
    const struct transformation *t = leg->transformation;
    struct helmert set = t->helmert;
    if (t->epoch != 0) {
        double years = epoch - t->epoch;
        set.scale += years * t->rate.scale;
        for (int i = 0; i < 3; i++) {
            set.shift[i] += years * t->rate.shift[i];
            set.rotation[i] += years * t->rate.rotation[i];
        }
    }
    struct affine map =
        t->method == METHOD_PLATE ? sirgas1995_to_2000() : affine_from_helmert(&set);
    if (t->method == METHOD_STC) {
        struct affine stc = affine_stc();
        map = affine_compose(&stc, &map);
    }
    return leg->reversed ? affine_invert(&map) : map;
}

struct molodensky leg_molodensky(const struct leg *leg) {
    const struct transformation *t = leg->transformation;
    double sign = leg->reversed ? -1 : 1, shift[3];
    for (int i = 0; i < 3; i++)
        shift[i] = sign * t->helmert.shift[i];
    struct molodensky set = molodensky_between(leg->from->ellipsoid, leg->to->ellipsoid, shift);
    if (t->method == METHOD_DIRECT) {
        /* On a sphere the equations reduce to the study's. The step moves latitude by under a
         * metre, so negating it inverts it to well under a micrometre. */
        set.from = (struct ellipsoid){(leg->reversed ? leg->to : leg->from)->ellipsoid.a, 0};
        set.dlon = sign * t->dlon_arcsec * ARCSECOND;
        set.dh = sign * t->dh;
        molodensky_prepare(&set);
    }
    return set;
}

struct plane_map leg_plane_map(const struct leg *leg) {
    const struct plane_map *map = &leg->transformation->parts.plane;
    return leg->reversed ? plane_map_invert(map) : *map;
}

static struct affine leg_approximate(const struct leg *leg, double epoch) {
    struct transformation linear = *leg->transformation;
    if (linear.method == METHOD_GRID) {
        struct chain parameters = chain_for_heights(leg);
        return chain_approximate(&parameters, epoch);
    }
    if (linear.method == METHOD_REGIONS)
        linear = *transformation_region(leg->transformation, 0);
    if (linear.method == METHOD_DIRECT) {
        /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): each leg of a chain has both ends */
        const double radius = leg->from->ellipsoid.a;
        linear.helmert = (struct helmert){.rotation = {0, 0, linear.dlon_arcsec},
                                          .scale = linear.dh / radius * 1e6};
    }
    struct leg linear_leg = *leg;
    linear_leg.transformation = &linear;
    return leg_affine(&linear_leg, epoch);
}

struct affine chain_approximate(const struct chain *chain, double epoch) {
    struct affine map = {0};
    for (size_t i = 0; i < chain->count; i++) {
        struct affine next = leg_approximate(&chain->legs[i], epoch);
        map = affine_compose(&map, &next);
    }
    return map;
}
