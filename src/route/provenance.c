/* A route in words: its legs, sources and accuracy, and what the user should know about it. */
#include "catalogue/describe.h"
#include "route/route.h"

#include <stdio.h>
#include <string.h>

static bool mention_grid_routes(const struct system *system, struct text *out) {
    size_t found = 0;
    for (size_t i = 0; i < catalogue_system_count; i++) {
        const struct system *network = &catalogue_systems[i];
        if (!network->base || system_find(network->base) != system)
            continue;
        if (found++)
            text_printf(out, " or %s", network->name);
        else
            text_printf(
                out,
                "note: this route uses parameters. Marks of the classical %s triangulation take "
                "IBGE's ProGriD grid instead, which lands metres away: name %s",
                system->title, network->name);
    }
    text_add(out, found ? ".\n" : "");
    return found;
}

static void describe_epochs(const sgb_route *route, struct text *out) {
    const struct route_options *options = &route->options;
    const struct endpoint *source = &route->source.at, *target = &route->target.at;
    double last = route_moves_points(route) ? options->to_epoch : options->epoch;
    if (isnan(options->epoch))
        return;
    text_printf(out, "epoch: %.10g", options->epoch);
    if (route_moves_points(route))
        text_printf(out, ", moved to %.10g by %s", last,
                    options->velocity == VELOCITY_PLATE
                        ? "the South American plate of the " PLATE_SOURCE
                        : "the points' own velocities");
    text_add(out, "\n");
    if (!source->system->dynamic && !endpoint_is_foreign(source) &&
        options->epoch != SIRGAS2000_EPOCH)
        text_printf(
            out,
            "warning: official SIRGAS2000 coordinates are at epoch %.1f, but the input is taken "
            "to be at %.10g. If it is official, give --epoch %.1f --to-epoch %.10g.\n",
            SIRGAS2000_EPOCH, options->epoch, SIRGAS2000_EPOCH, last);
    if (!target->system->dynamic && !endpoint_is_foreign(target) && last != SIRGAS2000_EPOCH)
        text_printf(out,
                    "warning: the result is at epoch %.10g, and Brazil moves over 1 cm a year. For "
                    "official SIRGAS2000 coordinates, give --to-epoch %.1f.\n",
                    last, SIRGAS2000_EPOCH);
}

void route_describe(const sgb_route *route, struct text *out) {
    static const char *const ends[] = {"", "input", "output", "input and output"};
    const struct system *from = route->source.at.system, *to = route->target.at.system;
    bool chosen_by_point = false, parameters = true, through_modern = false;
    text_printf(out, "route: %s to %s\n", route->source.at.label.data, route->target.at.label.data);
    for (size_t i = 0; i < route->chain.count; i++) {
        const struct transformation *t = route->chain.legs[i].transformation;
        text_add(out, "  ");
        describe_leg(out, &route->chain.legs[i]);
        text_add(out, t->grid ? " The grid is horizontal; heights follow the parameters.\n" : "\n");
        chosen_by_point = chosen_by_point || (t->method == METHOD_PROJ && !t->operation);
        parameters = parameters && !t->grid && !t->fitted;
        through_modern = through_modern || route->chain.legs[i].to->modern || from->modern;
    }
    if (route->chain.count == 0)
        text_add(out, "accuracy: exact; the datum does not change\n");
    else if (!isnan(sgb_route_accuracy(route)))
        text_printf(out, "accuracy: %.2g m\n", sgb_route_accuracy(route));
    else if (!chosen_by_point)
        text_add(out, "accuracy: unknown, as a leg has none published\n");
    describe_epochs(route, out);
    if (route->geoid)
        text_printf(out, "heights: orthometric in the %s, by %s\n",
                    ends[route->options.orthometric], route->options.geoid);
    /* The grids lead to SIRGAS2000, so they are no alternative between two old systems. */
    if (parameters && through_modern && !mention_grid_routes(from, out))
        mention_grid_routes(to, out);
}

void route_describe_used(const sgb_route *route, struct text *out) {
    for (size_t i = 0; i < route->step_count; i++)
        if (route->steps[i].foreign)
            foreign_describe_used(route->steps[i].foreign, out);
}

size_t sgb_route_describe(const sgb_route *route, char *buffer, size_t size) {
    struct text text = {0};
    route_describe(route, &text);
    route_describe_used(route, &text);
    size_t length = (size_t)snprintf(buffer, size, "%s", text_string(&text));
    text_free(&text);
    return length;
}
