/* sgb list and sgb explain. */
#include "core/catalogue/datum.h"
#include "core/catalogue/describe.h"
#include "core/naming/suggest.h"
#include "fronts/cli/shared_options.h"

#include <string.h>

static const char *code_or_dash(const char *code) {
    return code ? code : "-";
}

static const char *when_chosen(const struct transformation *t) {
    if (transformation_is_default(t))
        return "default";
    if (system_is_regional(system_find(t->from)))
        return "by area";
    return t->replaced ? "replaced" : "on request";
}

static void list_systems(struct text *out) {
    const char *row = "%-14s %-10s %-10s %-10s %s; %s\n";
    text_printf(out, row, "SYSTEM", "2D", "3D", "GEOCENTRIC", "WHAT", "WHEN");
    for (size_t i = 0; i < catalogue_system_count; i++) {
        const struct system *s = &catalogue_systems[i];
        text_printf(out, row, s->name, s->crs[FORM_2D], code_or_dash(s->crs[FORM_3D]),
                    code_or_dash(s->crs[FORM_XYZ]), s->summary, s->period);
    }
}

static void list_transformations(struct text *out) {
    text_printf(out, "%-20s %-14s %-11s %-11s %-12s %s\n", "TRANSFORMATION", "FROM", "TO", "CHOSEN",
                "ACCURACY", "SOURCE");
    for (size_t i = 0; i < catalogue_transformation_count; i++) {
        const struct transformation *t = &catalogue_transformations[i];
        text_printf(out, "%-20s %-14s %-11s %-11s ", t->id, t->from, t->to, when_chosen(t));
        if (isnan(t->accuracy))
            text_printf(out, "%-12s %s\n", "unpublished", t->source);
        else
            text_printf(out, "%4.2f m       %s\n", t->accuracy, t->source);
    }
}

static int run_list(const struct arguments *arguments) {
    const char *what = arguments->operands[0];
    bool systems = !what || strcmp(what, "systems") == 0;
    bool transformations = !what || strcmp(what, "transformations") == 0;
    if (!systems && !transformations)
        return usage_error(arguments, "?", "cannot list '%s'", what);
    struct text out = {0};
    if (systems)
        list_systems(&out);
    text_add(&out, what ? "" : "\n");
    if (transformations)
        list_transformations(&out);
    return finish_with(&out, NULL);
}

const struct command list_command = {
    .name = "list",
    .summary = "List the systems and transformations",
    .usage = "[systems|transformations]",
    .details = "The SGB codes are this package's, not IBGE's. `sgb explain NAME` tells more.\n",
    .most_operands = 1,
    .run = run_list,
};

static int explain_name(const char *name) {
    enum form form;
    const struct system *system = system_spelled(name);
    const struct transformation *transformation = transformation_find(name);
    system = system ? system : system_find_crs(name, &form);
    struct text out = {0};
    if (system)
        describe_system(&out, system);
    else if (transformation)
        describe_transformation(&out, transformation);
    else if (system_unsupported(name))
        text_printf(&out, "%s.\n", system_unsupported(name));
    else {
        suggest_systems(&out, name);
        if (out.length == 0)
            suggest_transformations(&out, name);
        note("error: '%s' is neither a system nor a transformation%s: see `sgb list`", name,
             text_string(&out));
        text_free(&out);
        return EXIT_USAGE;
    }
    return finish_with(&out, NULL);
}

static int run_explain(const struct arguments *arguments) {
    if (arguments->operand_count > 0 && arguments->given_count > 0)
        return usage_error(arguments, "?", "give a NAME or a route, not both");
    if (arguments->operand_count > 0)
        return explain_name(arguments->operands[0]);
    struct message error;
    sgb_route *route = open_route(arguments, NULL, &error);
    if (!route)
        return report(&error);
    struct text out = {0};
    add_route_text(&out, route, SGB_TEXT_ROUTE);
    add_route_text(&out, route, SGB_TEXT_CHOICES);
    sgb_route_close(route);
    return finish_with(&out, NULL);
}

const struct command explain_command = {
    .name = "explain",
    .summary = "Explain a system, a transformation or a route",
    .usage = "NAME | --from SYSTEM --to SYSTEM [OPTIONS]",
    .flags = {end_flags, route_flags},
    .details = "Prints the parameters, source, period of use, area and accuracy.\n\n"
               "Examples:\n  sgb explain NWL-10D\n  sgb explain nswc9z2-1983\n"
               "  sgb explain --from aratu --to sirgas2000\n",

    .most_operands = 1,
    .run = run_explain,
};
