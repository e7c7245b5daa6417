/* sgb list and sgb explain. */
#include "core/catalogue/datum.h"
#include "core/naming/suggest.h"
#include "fronts/cli/catalogue_pages.h"
#include "fronts/cli/shared_options.h"
#include "library/route/route.h"

#include <string.h>

static const char *code_or_dash(const char *code) {
    return code ? code : "-";
}

static const char *when_chosen(const struct transformation *t) {
    if (transformation_is_default(t))
        return NC_("when chosen", "default");
    if (system_is_regional(system_find(t->from)))
        return NC_("when chosen", "by area");
    return t->replaced ? NC_("when chosen", "replaced") : NC_("when chosen", "on request");
}

static void list_systems(struct text *out) {
    SAY(out, "SYSTEM         2D         3D         GEOCENTRIC WHAT; WHEN\n");
    for (size_t i = 0; i < catalogue_system_count; i++) {
        const struct system *s = &catalogue_systems[i];
        SAY(out, "%-14s %-10s %-10s %-10s %p; %p\n", s->name, s->crs[FORM_2D],
            code_or_dash(s->crs[FORM_3D]), code_or_dash(s->crs[FORM_XYZ]), WORDS(s->summary),
            WORDS(s->period));
    }
}

static void list_transformations(struct text *out) {
    SAY(out, "TRANSFORMATION       FROM           TO          CHOSEN      ACCURACY     SOURCE\n");
    for (size_t i = 0; i < catalogue_transformation_count; i++) {
        const struct transformation *t = &catalogue_transformations[i];
        SAY(out, "%-20s %-14s %-11s %-11p ", t->id, t->from, t->to, WORDS(when_chosen(t)));
        if (isnan(t->accuracy))
            SAY(out, "unpublished  %p\n", WORDS(t->source));
        else
            SAY(out, "%4.2f m       %p\n", t->accuracy, WORDS(t->source));
    }
}

static int run_list(const struct arguments *arguments) {
    const char *what = arguments->operands[0];
    bool systems = !what || strcmp(what, "systems") == 0;
    bool transformations = !what || strcmp(what, "transformations") == 0;
    if (!systems && !transformations)
        return usage_error(arguments, "unknown-list", "cannot list '%s'", what);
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
    .summary = N_("List the systems and transformations"),
    .usage = "[systems|transformations]",
    .details = N_("The SGB codes are this package's, not IBGE's. `sgb explain NAME` tells more.\n"),
    .most_operands = 1,
    .run = run_list,
};

static int refuse_unknown_name(const char *name) {
    struct suggestions nearest = suggest_systems(name);
    if (nearest.count == 0)
        nearest = suggest_transformations(name);
    TELL_ERROR("unknown-name", "'%s' is neither a system nor a transformation%p: see `sgb list`",
               name, SUGGESTION_PHRASE(&nearest));
    return EXIT_USAGE;
}

static int explain_name(const char *name) {
    enum form form;
    const struct system *system = system_spelled(name);
    const struct transformation *transformation = transformation_find(name);
    if (!system)
        system = system_find_crs(name, &form);
    struct text out = {0};
    if (system)
        say_system(&out, system);
    else if (transformation)
        say_transformation(&out, transformation);
    else if (system_unsupported(name))
        SAY(&out, "%p.\n", WORDS(system_unsupported(name)));
    else
        return refuse_unknown_name(name);
    return finish_with(&out, NULL);
}

static int run_explain(const struct arguments *arguments) {
    if (arguments->operand_count > 0 && arguments->given_count > 0)
        return usage_error(arguments, "name-and-route", "give a NAME or a route, not both");
    if (arguments->operand_count > 0)
        return explain_name(arguments->operands[0]);
    struct message error;
    sgb_route *route = open_route(arguments, NULL, &error);
    if (!route)
        return report(&error);
    struct messages lines = {0};
    route_describe(route, &lines);
    route_describe_choices(route, &lines);
    sgb_route_close(route);
    struct text out = {0};
    messages_word(&lines, user_language(), &out);
    messages_free(&lines);
    return finish_with(&out, NULL);
}

const struct command explain_command = {
    .name = "explain",
    .summary = N_("Explain a system, a transformation or a route"),
    .usage = N_("NAME | --from SYSTEM --to SYSTEM [OPTIONS]"),
    .flags = {end_flags, route_flags},
    .details = N_("Prints the parameters, source, period of use, area and accuracy.\n\n"
                  "Examples:\n  sgb explain NWL-10D\n  sgb explain nswc9z2-1983\n"
                  "  sgb explain --from aratu --to sirgas2000\n"),
    .most_operands = 1,
    .run = run_explain,
};
