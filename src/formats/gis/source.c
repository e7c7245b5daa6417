#include "formats/gis/source.h"

#include "adapters/system/sidecars.h"
#include "core/catalogue/datum.h"
#include "core/naming/datum_words.h"
#include "formats/gis/likeness.h"

#include <string.h>

static bool states_a_datum(const struct crs_label *label) {
    return label->kind != STATES_PROJECTION && label->kind != STATES_NOTHING;
}

static bool states_a_projection(const struct crs_label *label) {
    return label->kind != STATES_DATUM && label->kind != STATES_NOTHING;
}

/* A remedy that overrules the file is always partial, even where the words name the datum to give:
 * only the user can know that the file is wrong, and the points would be wrong if it were not. */
#define NAME_THE_DATUM PARTIAL_REMEDY("--datum", "NAME")
#define NAME_THE_SYSTEM PARTIAL_REMEDY("--from", "SYSTEM")
#define NAME_BOTH PARTIAL_REMEDY("--from", "SYSTEM", "--datum", "NAME")

/* For WORDS. */
static const char *name_for_datum_option(const sgb_end *end) {
    const struct system *system = system_of_end(end);
    return system ? system->name : N_("NAME");
}

/* ---- A result that comes back ---- */

/* A datum's name alone, as in --from sad69, says nothing of the projection. */
static bool was_converted_from(const struct provenance *made, const sgb_end *given, bool is_bare) {
    return provenance_lists(made, MADE_SOURCE_CRS, given, true) &&
           !provenance_lists(made, MADE_TARGET_CRS, given, is_bare);
}

static bool refuse_twice(const struct labels *labels, const sgb_end *given, struct message *error) {
    const char *source = provenance_value(&labels->made, MADE_SOURCE_CRS);
    const char *target = provenance_value(&labels->made, MADE_TARGET_CRS);
    if (labels->has_changed) {
        error_set(error, SGB_BAD_DATA, "maybe-already-converted",
                  "it may be already converted: by its %s sgb made it from %s, but it has changed "
                  "since. If it is that result, edited, it is in %s: name that with --from. If it "
                  "is other data, add --datum %p",
                  PROVENANCE_SUFFIX, source, target, WORDS(name_for_datum_option(given)));
        message_attach(error, NAME_THE_SYSTEM);
    } else {
        error_set(error, SGB_BAD_DATA, "already-converted",
                  "it is already converted: sgb made it from %s, and it is now in %s. Leave --from "
                  "out, or convert the original. Only if its points have gone back to the old "
                  "datum, add --datum %p",
                  source, target, WORDS(name_for_datum_option(given)));
    }
    message_attach(error, NAME_THE_DATUM);
    return false;
}

static bool check_not_twice(struct source_system *source, const struct labels *labels,
                            const struct claims *claims, struct message *error) {
    const struct provenance *made = &labels->made;
    const char *named = claims->from ? claims->from : claims->datum;
    const bool is_labelled_anew = labels->has_changed && labels->count > 0;
    if (!named || !made->values[MADE_SOURCE_CRS].length || is_labelled_anew)
        return true;
    sgb_route *given = likeness_open(named, claims->datum, NULL);
    const sgb_end *end = given ? sgb_route_source(given) : NULL;
    const bool is_twice = end && was_converted_from(made, end, system_spelled(named));
    bool ok = true;
    if (is_twice && claims->datum)
        WARN(&source->remarks, "converted-again",
             "sgb has already converted it to %s, and --datum moves it again",
             provenance_value(made, MADE_TARGET_CRS));
    else if (is_twice)
        ok = refuse_twice(labels, end, error);
    sgb_route_close(given);
    return ok;
}

/* ---- One label against another ---- */

struct reading {
    const struct crs_label *label;
    sgb_route *route; /* NULL when its CRS cannot be used, or it has none */
    struct message why;
};

/* --datum also settles a label that contradicts itself. */
static struct reading read_label(const struct crs_label *label, const char *datum) {
    struct reading reading = {.label = label};
    if (label->read_failure)
        error_set(&reading.why, SGB_BAD_DATA, "cannot-read", "%p cannot be read: %p",
                  WORDS(label->origin), SYSTEM_CAUSE(label->read_failure));
    else if (label->kind == STATES_NOTHING)
        error_set(&reading.why, SGB_BAD_DATA, "crs-not-understood",
                  "%p says '%s', which sgb does not understand", WORDS(label->origin),
                  text_string(&label->words));
    else
        reading.route = likeness_open(text_string(&label->crs), datum, &reading.why);
    return reading;
}

static bool stands_for(const struct reading *closer, const struct reading *stated) {
    return !states_a_datum(stated->label) ||
           (states_a_datum(closer->label) &&
            may_stand_for(sgb_route_source(closer->route), sgb_route_source(stated->route),
                          text_string(&stated->label->crs)));
}

/* The ellipsoid of a label that states only a projection is GDAL's default, so the other's stands
 * in for it. */
static bool shares_projection(const struct reading *reading, const sgb_route *other) {
    const struct system *system = system_of_end(sgb_route_source(other));
    if (reading->label->kind != STATES_PROJECTION || !system)
        return have_one_projection(reading->route, other);
    sgb_route *on_its_datum = likeness_open(text_string(&reading->label->crs), system->name, NULL);
    const bool is_shared = on_its_datum && have_one_projection(on_its_datum, other);
    sgb_route_close(on_its_datum);
    return is_shared;
}

static bool knows_its_datum(const struct reading *reading) {
    return states_a_datum(reading->label) && system_of_end(sgb_route_source(reading->route));
}

static bool refuse_disagreement(const struct reading *first, const struct reading *second,
                                bool in_projection, struct message *error) {
    const char *one = sgb_route_source(first->route)->label,
               *other = sgb_route_source(second->route)->label;
    const struct message_part *remedy = in_projection ? NAME_BOTH : NAME_THE_DATUM;
    if (second->label->is_of_features)
        return FAIL(
            error, SGB_BAD_DATA, "features-differ-in-crs",
            "its features have different CRSs: %s, and %s. Save those of each CRS as a file "
            "of their own. Only if all are really in one, name it with %p",
            one, other, remedy);
    return FAIL(error, SGB_BAD_DATA, "labels-disagree",
                "%p says %s, but %p says %s. Name the right one with %p",
                WORDS(first->label->origin), one, WORDS(second->label->origin), other, remedy);
}

/* Esri's form of a CRS has no name for some adjustments, so QGIS wrote a .qpj that has. */
static void remark_on_adjustment(struct source_system *source, const struct reading *first,
                                 const struct reading *second) {
    const sgb_end *one = sgb_route_source(first->route), *other = sgb_route_source(second->route);
    if (!one->modern && !have_one_datum(one, other))
        WARN(&source->remarks, "labels-differ-in-adjustment",
             "%p says %s, which is used, but %p says %s. If that is right, add %p",
             WORDS(first->label->origin), one->title, WORDS(second->label->origin), other->title,
             REMEDY("--datum", system_of_end(other)->name));
}

static bool refuse_unusable_label(const struct reading *usable, const struct reading *unusable,
                                  struct message *error) {
    const sgb_end *end = sgb_route_source(usable->route);
    const struct system *system = knows_its_datum(usable) ? system_of_end(end) : NULL;
    return FAIL(error, SGB_BAD_DATA, "second-label-unusable", "%p. If %s is right, add %p",
                &unusable->why, end->label,
                system ? PARTIAL_REMEDY("--datum", system->name) : NAME_THE_DATUM);
}

/* Labels of the whole file may name a datum and an adjustment of it. Features may not. */
static bool datums_agree(const struct reading *best, const struct reading *other) {
    const sgb_end *end = sgb_route_source(best->route);
    if (!stands_for(best, other) && !stands_for(other, best))
        return false;
    if (!other->label->is_of_features)
        return true;
    return end->modern || have_one_datum(end, sgb_route_source(other->route));
}

/* Leaves in `best` the one of the two that tells more. */
static bool weigh_label(struct source_system *source, struct reading *best, struct reading *other,
                        const struct claims *claims, struct message *error) {
    if (!other->route && claims->datum)
        return true;
    if (!other->route)
        return refuse_unusable_label(best, other, error);
    const bool have_projections =
        states_a_projection(best->label) && states_a_projection(other->label);
    if (have_projections && !shares_projection(best, other->route))
        return refuse_disagreement(best, other, true, error);
    if (!datums_agree(best, other))
        return refuse_disagreement(best, other, false, error);
    const bool other_tells_more =
        !knows_its_datum(best) && knows_its_datum(other) && states_a_projection(other->label);
    if (other_tells_more) {
        const struct reading lesser = *best;
        *best = *other;
        *other = lesser;
    } else if (!claims->from && knows_its_datum(best) && knows_its_datum(other)) {
        remark_on_adjustment(source, best, other);
    }
    return true;
}

/* ---- The label against the options ---- */

static bool refuse_contradiction(const sgb_end *given, const struct reading *stated,
                                 struct message *error) {
    const struct message_part *datum = WORDS(given->catalogued ? given->name : "NAME");
    const struct message_part *origin = WORDS(stated->label->origin);
    if (!stated->route)
        error_set(error, SGB_BAD_DATA, "from-contradicts-file",
                  "%p, but --from says %s. If the file is wrong, add --datum %p", &stated->why,
                  given->label, datum);
    else if (!states_a_datum(stated->label))
        error_set(error, SGB_BAD_DATA, "from-contradicts-projection",
                  "%p names another projection or zone than --from does. If the file is right, "
                  "give --datum %p in the place of --from; if it is wrong, give both",
                  origin, datum);
    else
        error_set(error, SGB_BAD_DATA, "from-contradicts-file",
                  "by %p, its CRS is %s, but --from says %s. If the file is right, leave --from "
                  "out; if it is wrong, add --datum %p",
                  origin, sgb_route_source(stated->route)->label, given->label, datum);
    message_attach(error, NAME_THE_DATUM);
    return false;
}

/* No format's default is in metres, so such a file does not follow its format's rule. */
static bool has_no_bearing(const struct crs_label *label, const sgb_end *given) {
    return label->kind == STATES_NOTHING ||
           (label->kind == STATES_BY_DEFAULT && given->kind == SGB_PROJECTED);
}

static bool agrees_with_from(const struct reading *stated, const sgb_route *given,
                             const struct claims *claims) {
    const struct crs_label *label = stated->label;
    const sgb_end *end = sgb_route_source(given);
    if (has_no_bearing(label, end))
        return true;
    if (!stated->route)
        return false;
    const sgb_end *own = sgb_route_source(stated->route);
    const bool leaves_projection_open = system_spelled(claims->from) ||
                                        !states_a_projection(label) ||
                                        (claims->is_a_table && own->kind != end->kind);
    if (states_a_datum(label) && !may_stand_for(end, own, text_string(&label->crs)))
        return false;
    return leaves_projection_open || shares_projection(stated, given);
}

/* A datum's name alone, as in --from sad69, leaves the file its projection. */
static bool weigh_from(struct source_system *source, const struct reading *stated,
                       const struct claims *claims, struct message *error) {
    const struct system *bare = system_spelled(claims->from);
    sgb_route *given = likeness_open(claims->from, claims->datum, error);
    if (!given)
        return false;
    const bool keeps_projection = bare && stated->route && !claims->is_a_table;
    source->name = keeps_projection ? text_string(&stated->label->crs) : claims->from;
    if (keeps_projection && !claims->datum)
        source->datum = bare->name;
    const bool ok = claims->datum || agrees_with_from(stated, given, claims);
    if (!ok)
        refuse_contradiction(sgb_route_source(given), stated, error);
    sgb_route_close(given);
    return ok;
}

static bool refuse_a_guess(const struct crs_label *label, struct message *error) {
    const struct system *named = system_of_datum_words(text_string(&label->words));
    if (named)
        return FAIL(error, SGB_BAD_DATA, "datum-code-contradicts-name",
                    "%p has the code of another datum, but names %s in words. If the words are "
                    "right, add %p",
                    WORDS(label->origin), named->title, REMEDY("--datum", named->name));
    if (label->words.length)
        error_set(error, SGB_BAD_DATA, "unknown-datum",
                  "%p names the unknown datum '%s', and GDAL would put another in its place. Name "
                  "the datum with --datum, like --datum sad69",
                  WORDS(label->origin), text_string(&label->words));
    else
        error_set(error, SGB_BAD_DATA, "unknown-datum",
                  "%p names no known datum, and GDAL would put another in its place. Name the "
                  "datum with --datum, like --datum sad69",
                  WORDS(label->origin));
    message_attach(error, NAME_THE_DATUM);
    return false;
}

static bool take_label(struct source_system *source, const struct reading *stated,
                       const struct claims *claims, struct message *error) {
    const struct crs_label *label = stated->label;
    source->name = text_string(&label->crs);
    if (label->kind == STATES_NOTHING) {
        fail_with(error, &stated->why);
        message_add(error,
                    ". Name the system with --from, like sad69/utm23s, and its datum with --datum");
        message_attach(error, NAME_BOTH);
        return false;
    }
    if (label->kind == STATES_PROJECTION && !claims->datum)
        return refuse_a_guess(label, error);
    return true;
}

static bool refuse_no_crs(struct message *error) {
    error_set(error, SGB_BAD_DATA, "no-crs",
              "it has no CRS: name the system with --from, like sad69/utm23s");
    message_attach(error, NAME_THE_SYSTEM);
    return false;
}

/* Leaves in `best` the label that tells most. One that cannot be used has nothing to be weighed
 * against. */
static bool weigh_other_labels(struct source_system *source, const struct labels *labels,
                               struct reading *best, const struct claims *claims,
                               struct message *error) {
    if (!best->route)
        return true;
    for (size_t i = 1; i < labels->count; i++) {
        struct reading other = read_label(&labels->list[i], claims->datum);
        const bool ok = weigh_label(source, best, &other, claims, error);
        sgb_route_close(other.route);
        if (!ok)
            return false;
    }
    return true;
}

static bool overrides_every_label(const struct claims *claims) {
    return claims->from && claims->datum && !system_spelled(claims->from);
}

bool source_settle(struct source_system *source, const struct labels *labels,
                   const struct claims *claims, struct message *error) {
    source->name = claims->from;
    messages_add_all(&source->remarks, &labels->remarks);
    if (!check_not_twice(source, labels, claims, error))
        return false;
    if (labels->count == 0 && !claims->from)
        return refuse_no_crs(error);
    if (labels->count == 0 || overrides_every_label(claims))
        return true;
    /* A lone label has nothing to be weighed against, so it is not read until the route opens. */
    if (labels->count == 1 && !claims->from && labels->list[0].kind != STATES_NOTHING)
        return take_label(source, &(struct reading){.label = labels->list}, claims, error);
    struct reading best = read_label(&labels->list[0], claims->datum);
    bool ok = weigh_other_labels(source, labels, &best, claims, error);
    if (ok && claims->from)
        ok = weigh_from(source, &best, claims, error);
    else if (ok)
        ok = take_label(source, &best, claims, error);
    sgb_route_close(best.route);
    return ok;
}
