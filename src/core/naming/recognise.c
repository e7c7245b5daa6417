#include "core/naming/recognise.h"

#include "core/catalogue/chain.h"
#include "core/catalogue/datum.h"

#include <stdio.h>
#include <string.h>

static const struct geodetic middle = {MIDDLE_LATITUDE * DEGREE, MIDDLE_LONGITUDE *DEGREE, 0};

static bool fits_ellipsoid(const struct definition *definition, const struct system *system) {
    return ellipsoid_within_rounding(definition->ellipsoid, system->ellipsoid);
}

/* A datum that old records may be on, as against a network or a frame that needs an epoch. */
static bool is_likely(const struct definition *definition, const struct system *system) {
    return !system->base && !system->dynamic && fits_ellipsoid(definition, system);
}

/* ---- Codes and names ---- */

/* The datum's part of a name such as "SAD69 / UTM zone 23S" or "SAD_1969_UTM_Zone_23S". */
static const struct system *system_in_projected_name(const char *name) {
    static const char *const endings[] = {" / ", "_UTM", " UTM", "_Brazil_Poly", "_Poly"};
    char datum[128];
    for (size_t i = 0; i < COUNT(endings); i++) {
        const char *ending = strcasestr(name, endings[i]);
        if (ending &&
            snprintf(datum, sizeof datum, "%.*s", (int)(ending - name), name) < (int)sizeof datum)
            return system_of_datum_name(datum);
    }
    return NULL;
}

struct clue {
    const char *what; /* for WORDS */
    const char *text;
    const struct system *system;
    bool of_the_datum; /* programs label a CRS more carelessly than its datum */
};

/* A datum's plain name may label one of its later adjustments, but not the other way round. */
static bool may_label(const struct system *label, const struct system *datum) {
    return strcmp(label->datum, datum->datum) == 0 || (label->modern && datum->modern) ||
           (datum->base && system_find(datum->base) == label);
}

/* Only the user can know which clue is right, so the remedies are partial. */
static bool weigh(const struct definition *definition, const struct clue *clue,
                  const struct clue **best, const char *flag, struct message *error) {
    if (!clue->system)
        return true;
    const bool fits = fits_ellipsoid(definition, clue->system);
    if (!fits && clue->of_the_datum)
        return FAIL(error, SGB_BAD_DATA, "crs-contradicts-itself",
                    "its %p '%.100s' means %s, but its ellipsoid (a = %.10g m, 1/f = %.10g) is not "
                    "that datum's. Say which datum it is on with %p",
                    WORDS(clue->what), clue->text, system_family(clue->system),
                    definition->ellipsoid.a, 1 / definition->ellipsoid.f,
                    PARTIAL_REMEDY(flag, "NAME"));
    const struct clue *first = *best;
    if (!first && fits)
        *best = clue;
    if (!first || may_label(clue->system, first->system))
        return true;
    return FAIL(error, SGB_BAD_DATA, "crs-contradicts-itself",
                "its %p '%.100s' means %p, but its %p '%.100s' means %p. Say which with %p or %p",
                WORDS(first->what), first->text, WORDS(first->system->title), WORDS(clue->what),
                clue->text, WORDS(clue->system->title), PARTIAL_REMEDY(flag, first->system->name),
                PARTIAL_REMEDY(flag, clue->system->name));
}

static bool by_names(const struct definition *definition, const char *flag,
                     const struct system **system, struct message *reason, struct message *error) {
    const char *code = text_string(&definition->datum_code),
               *datum = text_string(&definition->datum_name),
               *geographic = text_string(&definition->geographic_name),
               *whole = text_string(&definition->name);
    const struct system *by_code = system_of_datum_code(code),
                        *by_name = system_of_datum_name(datum);
    const struct clue clues[] = {
        {.what = NC_("of a CRS", "datum code"),
         .text = code,
         .system = by_code,
         .of_the_datum = true},
        {.what = NC_("of a CRS", "datum name"),
         .text = datum,
         .system = by_name,
         .of_the_datum = true},
        {.what = NC_("of a CRS", "geographic name"),
         .text = geographic,
         .system = system_of_datum_name(geographic)},
        {.what = NC_("of a CRS", "name"), .text = whole, .system = system_in_projected_name(whole)},
        {.what = NC_("of a CRS", "code"),
         .text = text_string(&definition->code),
         .system = system_of_datum_code(text_string(&definition->datum_of_code))}};
    const bool is_another_datum = definition->registered && !by_code && (code[0] || !by_name);
    const struct clue *best = NULL;
    for (size_t i = 0; i < COUNT(clues) && !is_another_datum; i++)
        if (!weigh(definition, &clues[i], &best, flag, error))
            return false;
    *system = best ? best->system : NULL;
    if (best)
        message_reword(reason, "its %p '%.100s' and its ellipsoid", WORDS(best->what), best->text);
    return true;
}

/* ---- TOWGS84 ---- */

static bool is_zero(const struct helmert *set) {
    bool zero = set->scale == 0;
    for (int axis = 0; axis < 3; axis++)
        zero = zero && set->shift[axis] == 0 && set->rotation[axis] == 0;
    return zero;
}

/* North, east and up from where the catalogue's parameters take a point to where the TOWGS84 does.
 */
static void departure(const struct definition *definition, const struct system *system,
                      double neu[3]) {
    const struct system *hub = system_find("sirgas2000");
    const struct chain chain = chain_default(system, hub);
    const struct affine maps[] = {chain_approximate(&chain, SIRGAS2000_EPOCH),
                                  affine_from_helmert(&definition->to_wgs84)};
    struct geodetic ends[2];
    for (size_t i = 0; i < 2; i++) {
        double xyz[3];
        geodetic_to_xyz(system->ellipsoid, middle, xyz);
        affine_apply(&maps[i], xyz);
        ends[i] = geodetic_from_xyz(hub->ellipsoid, xyz);
    }
    geodetic_difference(hub->ellipsoid, ends[0], ends[1], neu);
}

static double distance_from(const struct definition *definition, const struct system *system) {
    double neu[3];
    departure(definition, system, neu);
    return hypot(hypot(neu[0], neu[1]), neu[2]);
}

/* The old datum whose parameters the TOWGS84 is nearest to, if it is near any. */
static const struct system *by_shift(const struct definition *definition) {
    const struct system *nearest = NULL;
    double distance = SHIFT_OF_THE_SAME_DATUM;
    for (const struct system *s = catalogue_systems; s < catalogue_systems + catalogue_system_count;
         s++)
        if (is_likely(definition, s) && system_is_guarded(s) &&
            distance_from(definition, s) < distance) {
            nearest = s;
            distance = distance_from(definition, s);
        }
    return nearest;
}

/* Whether obeying the TOWGS84 would be the catalogue's own route, to the millimetre. */
static bool is_the_catalogues(const struct definition *definition, const struct system *system) {
    const struct chain chain = chain_default(system, system_find("sirgas2000"));
    bool same_method = true;
    for (size_t i = 0; i < chain.count; i++)
        same_method = same_method && leg_is_affine(&chain.legs[i]);
    return same_method && distance_from(definition, system) < SAME_SHIFT;
}

static void warn_of_own_shift(const struct definition *definition, const struct system *system,
                              const char *flag, struct messages *warnings) {
    const double *shift = definition->to_wgs84.shift;
    double neu[3];
    departure(definition, system, neu);
    const double distance = hypot(neu[0], neu[1]);
    const bool has_one_distance = !system->base && !system_is_regional(system) && distance >= 0.2;
    struct message *warning =
        WARN(warnings, "own-towgs84-obeyed", "the CRS's own TOWGS84 (%g, %g, %g) is obeyed. ",
             shift[0], shift[1], shift[2]);
    if (has_one_distance)
        message_add(
            warning,
            "It lands about %.1f m from the published parameters of %s; for those, give %p.",
            distance, system_family(system), REMEDY(flag, system->name));
    else
        message_add(warning, "It is not how %p is transformed here; for those, give %p.",
                    WORDS(system->title), REMEDY(flag, system->name));
}

static bool could_be_an_old_datum(const struct definition *definition) {
    for (const struct system *s = catalogue_systems; s < catalogue_systems + catalogue_system_count;
         s++)
        if (is_likely(definition, s) && system_is_guarded(s))
            return true;
    return false;
}

/* Programs write zeros where they know no shift. For an old datum that is never right. */
static void weigh_zero_shift(const struct definition *definition, struct recognition *result,
                             struct messages *warnings) {
    if (result->system && !result->system->modern)
        WARN(warnings, "zero-towgs84-ignored",
             "the CRS's TOWGS84 is all zeros, which would leave %s unshifted. It is set aside.",
             system_family(result->system));
    if (!result->system && !definition->registered && could_be_an_old_datum(definition))
        result->unknown = true;
    else
        result->obey_shift = !result->system;
}

static void weigh_shift(const struct definition *definition, const char *flag,
                        struct recognition *result, struct message *reason,
                        struct messages *warnings) {
    const struct system *likely =
        result->system || definition->registered ? result->system : by_shift(definition);
    if (likely && is_the_catalogues(definition, likely)) {
        if (!result->system)
            message_reword(reason, "its TOWGS84 and its ellipsoid");
        result->system = likely;
        return;
    }
    result->obey_shift = true;
    if (likely)
        warn_of_own_shift(definition, likely, flag, warnings);
}

/* Refuses parts that cannot all be true of the datum that the names give. */
static bool check_agreement(const struct definition *definition, const struct system *named,
                            const char *flag, struct message *error) {
    const double *shift = definition->to_wgs84.shift;
    if (definition->ellipsoid_ignored)
        return FAIL(error, SGB_BAD_DATA, "crs-contradicts-itself",
                    "its +datum is WGS 84, but its +ellps is not that datum's. Say which datum it "
                    "is on with %p",
                    PARTIAL_REMEDY(flag, "NAME"));
    if (named && named->modern && definition->binding == BOUND_BY_SHIFT &&
        hypot(hypot(shift[0], shift[1]), shift[2]) > MOST_BETWEEN_MODERN_FRAMES)
        return FAIL(error, SGB_BAD_DATA, "crs-contradicts-itself",
                    "it names %s, but its TOWGS84 (%g, %g, %g) is an older datum's. Say which "
                    "datum it is on with %p",
                    named->title, shift[0], shift[1], shift[2], PARTIAL_REMEDY(flag, "NAME"));
    return true;
}

bool recognise(const struct definition *definition, const char *flag, struct recognition *result,
               struct message *reason, struct messages *warnings, struct message *error) {
    *result = (struct recognition){0};
    if (definition->binding == BOUND_OTHERWISE)
        return true;
    if (!by_names(definition, flag, &result->system, reason, error))
        return false;
    if (!check_agreement(definition, result->system, flag, error))
        return false;
    if (definition->datum_by_default && result->system) {
        message_reword(reason, "PROJ's default");
        WARN(warnings, "datum-by-default",
             "the CRS names no datum or ellipsoid. If it is not on %s, give %p.",
             result->system->title, PARTIAL_REMEDY(flag, "NAME"));
    }
    if (definition->binding != BOUND_BY_SHIFT)
        result->unknown =
            !result->system && !definition->registered && definition->binding == UNBOUND;
    else if (is_zero(&definition->to_wgs84))
        weigh_zero_shift(definition, result, warnings);
    else
        weigh_shift(definition, flag, result, reason, warnings);
    return true;
}

/* Only the user can know which is right, so each remedy is partial. */
static void add_choice(struct message *choices, const char *flag, const struct system *system) {
    if (!message_is_empty(choices))
        message_add(choices, ", or ");
    message_add(choices, "%p for %s", PARTIAL_REMEDY(flag, system->name), system_family(system));
}

void recognise_advise(const struct definition *definition, const char *flag, struct message *out) {
    const struct system *mentioned = system_mentioned(text_string(&definition->datum_name));
    struct message choices = {0};
    if (mentioned && is_likely(definition, mentioned))
        add_choice(&choices, flag, mentioned);
    for (int modern = 1; modern >= 0; modern--)
        for (const struct system *s = catalogue_systems;
             s < catalogue_systems + catalogue_system_count; s++)
            if (s != mentioned && s->modern == modern && is_likely(definition, s))
                add_choice(&choices, flag, s);
    if (message_is_empty(&choices))
        message_add(&choices, "%p%p", PARTIAL_REMEDY(flag, "NAME"),
                    COMMAND_ONLY(PHRASE(", with a name of `sgb list`")));
    message_add(out, "An ellipsoid alone does not tell the datum. If you know it, give %p",
                &choices);
}
