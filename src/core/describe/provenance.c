/* A route as messages. */
#include "core/describe/describe.h"

#include <string.h>

/* ---- The route ---- */

static void describe_legs(const struct plan *plan, enum detail detail, struct messages *out) {
    for (size_t i = 0; i < plan->chain.count; i++) {
        const struct leg *leg = &plan->chain.legs[i];
        const struct transformation *t = leg->transformation;
        struct message *line = INFORM(out, "route-leg", "  %p", LEG_PHRASE(leg, detail));
        if (t->grid && detail == IN_FULL)
            message_add(line, " The grid is horizontal; heights follow the parameters.");
        if (t->parts.kept_outliers)
            WARN(out, "fit-has-outliers",
                 "outliers are part of that fit (%zu); check them, or fit again with %p",
                 t->parts.kept_outliers, OPTION("--drop-outliers"));
    }
}

/* The accuracy of such a leg is told with the operations that the points used. */
static bool has_a_leg_that_proj_chooses(const struct plan *plan) {
    for (size_t i = 0; i < plan->chain.count; i++) {
        const struct transformation *t = plan->chain.legs[i].transformation;
        if (t->method == METHOD_PROJ && !t->operation)
            return true;
    }
    return false;
}

static void describe_accuracy(const struct plan *plan, struct messages *out) {
    const double accuracy = chain_accuracy(&plan->chain);
    if (plan->chain.count == 0)
        INFORM(out, "route-accuracy", "accuracy: exact; the datum does not change");
    else if (accuracy < 99)
        INFORM(out, "route-accuracy", "accuracy: %.2g m", accuracy);
    else if (!isnan(accuracy))
        INFORM(out, "route-accuracy", "accuracy: %.0f m", accuracy);
    else if (!has_a_leg_that_proj_chooses(plan))
        INFORM(out, "route-accuracy", "accuracy: unknown, as a leg has none published");
}

static bool has_the_official_epoch(const struct endpoint *end) {
    return !end->system->dynamic && endpoint_is_catalogued(end);
}

static void warn_of_unofficial_epochs(const struct plan *plan, struct messages *out) {
    const double first = plan->options.epoch;
    const double last = plan_moves_points(plan) ? plan->options.to_epoch : first;
    struct text wanted = {0};
    text_printf(&wanted, "%.10g", last);
    if (has_the_official_epoch(&plan->ends[SOURCE]) && first != SIRGAS2000_EPOCH)
        WARN(out, "input-epoch-unofficial",
             "official SIRGAS2000 coordinates are at epoch %.1f, but the input is taken to be at "
             "%.10g. If it is official, give %p.",
             SIRGAS2000_EPOCH, first,
             REMEDY("--epoch", OFFICIAL_EPOCH_TEXT, "--to-epoch", text_string(&wanted)));
    if (has_the_official_epoch(&plan->ends[TARGET]) && last != SIRGAS2000_EPOCH)
        WARN(out, "result-epoch-unofficial",
             "the result is at epoch %.10g, and Brazil moves over 1 cm a year. For official "
             "SIRGAS2000 coordinates, give %p.",
             last, REMEDY("--to-epoch", OFFICIAL_EPOCH_TEXT));
    out->failed |= wanted.failed;
    text_free(&wanted);
}

static void describe_epochs(const struct plan *plan, struct messages *out) {
    const struct route_options *options = &plan->options;
    if (isnan(options->epoch))
        return;
    if (!plan_moves_points(plan))
        INFORM(out, "route-epoch", "epoch: %.10g", options->epoch);
    else if (options->velocity == VELOCITY_PLATE)
        INFORM(out, "route-epoch",
               "epoch: %.10g, moved to %.10g by the South American plate of the %p", options->epoch,
               options->to_epoch, WORDS(PLATE_SOURCE));
    else
        INFORM(out, "route-epoch", "epoch: %.10g, moved to %.10g by the points' own velocities",
               options->epoch, options->to_epoch);
    warn_of_unofficial_epochs(plan, out);
}

static void describe_heights(const struct route_options *options, struct messages *out) {
    static const char *const formats[] = {
        [ORTHOMETRIC_IN] = N_("heights: orthometric in the input, by %s"),
        [ORTHOMETRIC_OUT] = N_("heights: orthometric in the output, by %s"),
        [ORTHOMETRIC_IN | ORTHOMETRIC_OUT] =
            N_("heights: orthometric in the input and output, by %s")};
    if (!options->geoid)
        return;
    INFORM(out, "route-heights", formats[options->orthometric], options->geoid);
    if (strcasestr(options->geoid, "IMBITUBA"))
        NOTE(out, "imbituba-grid-alone",
             "hgeoHNOR2020 is three grids. Its Imbituba grid alone is up to 1.9 m off around "
             "Amapá, and 0.7 m in the far west.");
}

static void mention_grid_routes(const struct plan *plan, struct messages *out) {
    int side = SOURCE;
    const struct system *base = plan_base_of_grids(plan, &side);
    if (!base)
        return;
    const char *flag = plan->ends[side].flag;
    struct message choices = {0};
    for (size_t i = 0; i < catalogue_system_count; i++) {
        const struct system *network = &catalogue_systems[i];
        if (!network->base || system_find(network->base) != base)
            continue;
        if (message_is_empty(&choices)) {
            message_add(&choices, "%p", REMEDY(flag, network->name));
            continue;
        }
        /* The command gives the name alone, where the page shows the remedy's button. */
        message_add(&choices, " or%p", COMMAND_ONLY(PHRASE(" %s", network->name)));
        message_attach(&choices, REMEDY(flag, network->name));
    }
    NOTE(out, "grid-route-exists",
         "this route uses parameters. Marks of the classical %s triangulation take IBGE's ProGriD "
         "grid instead, which may land tens of metres away: give %p.",
         base->title, &choices);
}

void describe_route(const struct plan *plan, enum detail detail, struct messages *out) {
    INFORM(out, "route", "route: %p to %p", LABEL_PHRASE(&plan->ends[SOURCE]),
           LABEL_PHRASE(&plan->ends[TARGET]));
    describe_legs(plan, detail, out);
    describe_accuracy(plan, out);
    messages_add_all(out, &plan->ends[SOURCE].notes);
    messages_add_all(out, &plan->ends[TARGET].notes);
    describe_epochs(plan, out);
    describe_heights(&plan->options, out);
    mention_grid_routes(plan, out);
}

/* ---- What its points met ---- */

static void describe_regions_used(const struct step *step, struct messages *out) {
    for (size_t i = 0; i < step->regions.count; i++) {
        const struct transformation *region = transformation_region(step->leg->transformation, i);
        if (step->regions_used & 1U << i)
            INFORM(out, "operation-used", "used: %s %p; accuracy %g m", region->id,
                   WORDS(region->source), region->accuracy);
    }
    if (!step->regions_overlap)
        return;
    struct message *warning = WARN(
        out, "operations-overlap",
        "another operation of the same accuracy also covers some of the points, as the areas "
        "are rectangles. %p%p settles it",
        COMMAND_ONLY(PHRASE("`sgb explain --from --to` lists them all, and ")), OPTION("--via"));
    /* On the page the option's own control stands there already. */
    message_attach(warning, COMMAND_ONLY(PHRASE("%p", PARTIAL_REMEDY("--via", "ID"))));
}

static void describe_comparison(const struct comparison *comparison, struct messages *out) {
    const double least = comparison->least / 1e3, most = comparison->most / 1e3;
    const size_t points = comparison->points;
    if (points == 0)
        return;
    const struct message *distance =
        most - least >= 0.1 ? PHRASE("%.1f to %.1f m", least, most) : PHRASE("%.1f m", most);
    NOTE(out, "grid-would-differ", "the grid of %s would land %p from these parameters, %p",
         comparison->network->name, distance,
         PLURAL(points, "at the %zu point that it covers", "at the %zu points that it covers",
                points));
}

void describe_points(const struct program *program, struct messages *out) {
    for (size_t i = 0; i < program->steps.count; i++) {
        const struct step *step = &program->steps.list[i];
        if (step->kind == STEP_REGIONS)
            describe_regions_used(step, out);
        else if (step->kind == STEP_STAGE)
            step->stage->describe_used(step->stage, out);
    }
    for (size_t i = 0; i < program->remarks->comparison_count; i++)
        describe_comparison(&program->remarks->comparisons[i], out);
    const size_t outside = program->remarks->outside_brazil;
    if (outside)
        WARN(out, "points-outside-brazil",
             "points outside Brazil and its waters: %zu. Check their signs and zone; Brazil's "
             "parameters are not those of its neighbours",
             outside);
}

/* ---- The operations that it chooses from ---- */

void describe_choices(const struct program *program, struct messages *out) {
    for (size_t i = 0; i < program->steps.count; i++) {
        const struct step *step = &program->steps.list[i];
        if (step->kind == STEP_REGIONS) {
            INFORM(out, "operation-list",
                   "operations for %p; a point takes the first that holds it:", OPTION("--via"));
            describe_regions(out, step->leg->transformation);
        } else if (step->kind == STEP_STAGE) {
            INFORM(out, "operation-list", "operations of proj.db:");
            step->stage->describe_choices(step->stage, out);
        }
    }
}
