/* A route in words. */
#include "core/catalogue/describe.h"
#include "core/describe/describe.h"

#include <string.h>

static void mention_grid_routes(const struct plan *plan, struct text *out) {
    int end = SOURCE;
    size_t found = 0;
    const struct system *base = plan_base_of_grids(plan, &end);
    for (size_t i = 0; base && i < catalogue_system_count; i++) {
        const struct system *network = &catalogue_systems[i];
        if (!network->base || system_find(network->base) != base)
            continue;
        if (found++)
            text_printf(out, " or %s", network->name);
        else
            text_printf(
                out,
                "note: this route uses parameters. Marks of the classical %s triangulation take "
                "IBGE's ProGriD grid instead, which may land tens of metres away: give %s %s",
                base->title, plan->ends[end].flag, network->name);
    }
    text_add(out, found ? ".\n" : "");
}

static void describe_epochs(const struct plan *plan, struct text *out) {
    const struct route_options *options = &plan->options;
    const struct endpoint *source = &plan->ends[SOURCE], *target = &plan->ends[TARGET];
    double last = plan_moves_points(plan) ? options->to_epoch : options->epoch;
    if (isnan(options->epoch))
        return;
    text_printf(out, "epoch: %.10g", options->epoch);
    if (plan_moves_points(plan))
        text_printf(out, ", moved to %.10g by %s", last,
                    options->velocity == VELOCITY_PLATE
                        ? "the South American plate of the " PLATE_SOURCE
                        : "the points' own velocities");
    text_add(out, "\n");
    if (!source->system->dynamic && endpoint_is_catalogued(source) &&
        options->epoch != SIRGAS2000_EPOCH)
        text_printf(
            out,
            "warning: official SIRGAS2000 coordinates are at epoch %.1f, but the input is taken "
            "to be at %.10g. If it is official, give --epoch %.1f --to-epoch %.10g.\n",
            SIRGAS2000_EPOCH, options->epoch, SIRGAS2000_EPOCH, last);
    if (!target->system->dynamic && endpoint_is_catalogued(target) && last != SIRGAS2000_EPOCH)
        text_printf(out,
                    "warning: the result is at epoch %.10g, and Brazil moves over 1 cm a year. For "
                    "official SIRGAS2000 coordinates, give --to-epoch %.1f.\n",
                    last, SIRGAS2000_EPOCH);
}

void describe_route(const struct plan *plan, struct text *out) {
    static const char *const ends[] = {"", "input", "output", "input and output"};
    const double accuracy = chain_accuracy(&plan->chain);
    bool chosen_by_proj = false;
    text_printf(out, "route: %s to %s\n", text_string(&plan->ends[SOURCE].label),
                text_string(&plan->ends[TARGET].label));
    for (size_t i = 0; i < plan->chain.count; i++) {
        const struct transformation *t = plan->chain.legs[i].transformation;
        text_add(out, "  ");
        describe_leg(out, &plan->chain.legs[i]);
        text_add(out, t->grid ? " The grid is horizontal; heights follow the parameters.\n" : "\n");
        if (t->parts.kept_outliers)
            text_printf(out,
                        "warning: outliers are part of that fit (%zu); check them, or fit again "
                        "with --drop-outliers\n",
                        t->parts.kept_outliers);
        chosen_by_proj = chosen_by_proj || (t->method == METHOD_PROJ && !t->operation);
    }
    if (plan->chain.count == 0)
        text_add(out, "accuracy: exact; the datum does not change\n");
    else if (!isnan(accuracy))
        text_printf(out, accuracy < 99 ? "accuracy: %.2g m\n" : "accuracy: %.0f m\n", accuracy);
    else if (!chosen_by_proj)
        text_add(out, "accuracy: unknown, as a leg has none published\n");
    for (int side = SOURCE; side <= TARGET; side++)
        text_add(out, text_string(&plan->ends[side].notes));
    describe_epochs(plan, out);
    if (plan->options.geoid)
        text_printf(out, "heights: orthometric in the %s, by %s\n", ends[plan->options.orthometric],
                    plan->options.geoid);
    if (plan->options.geoid && strcasestr(plan->options.geoid, "IMBITUBA"))
        text_add(out, "note: hgeoHNOR2020 is three grids. Its Imbituba grid alone is up to 1.9 m "
                      "off around Amapá, "
                      "and 0.7 m in the far west.\n");
    mention_grid_routes(plan, out);
}

static void describe_regions_used(const struct step *step, struct text *out) {
    for (size_t i = 0; i < step->regions.count; i++) {
        const struct transformation *region = transformation_region(step->leg->transformation, i);
        if (step->regions_used & 1U << i)
            text_printf(out, "used: %s %s; accuracy %g m\n", region->id, region->source,
                        region->accuracy);
    }
    if (step->regions_overlap)
        text_add(out, "warning: another operation of the same accuracy also covers some of the "
                      "points, as the "
                      "areas are rectangles. `sgb explain --from --to` lists them all, and --via "
                      "settles it\n");
}

static void describe_comparison(const struct comparison *comparison, struct text *out) {
    const double least = comparison->least / 1e3, most = comparison->most / 1e3;
    const size_t points = comparison->points;
    if (points == 0)
        return;
    text_printf(out, "note: the grid of %s would land ", comparison->network->name);
    if (most - least >= 0.1)
        text_printf(out, "%.1f to ", least);
    text_printf(out, "%.1f m from these parameters, at the %zu point%s that it covers\n", most,
                points, points == 1 ? "" : "s");
}

void describe_points(const struct program *program, struct text *out) {
    for (const struct step *step = program->steps.list;
         step < program->steps.list + program->steps.count; step++) {
        if (step->kind == STEP_REGIONS)
            describe_regions_used(step, out);
        else if (step->kind == STEP_STAGE)
            step->stage->describe_used(step->stage, out);
    }
    for (size_t i = 0; i < program->remarks->comparison_count; i++)
        describe_comparison(&program->remarks->comparisons[i], out);
    const size_t outside = program->remarks->outside_brazil;
    if (outside)
        text_printf(
            out,
            "warning: points outside Brazil and its waters: %zu. Check their signs and zone; "
            "Brazil's parameters are not those of its neighbours\n",
            outside);
}

void describe_choices(const struct program *program, struct text *out) {
    for (const struct step *step = program->steps.list;
         step < program->steps.list + program->steps.count; step++) {
        if (step->kind == STEP_REGIONS) {
            text_add(out, "operations for --via; a point takes the first that holds it:\n");
            describe_regions(out, step->leg->transformation);
        } else if (step->kind == STEP_STAGE) {
            text_add(out, "operations of proj.db:\n");
            step->stage->describe_choices(step->stage, out);
        }
    }
}
