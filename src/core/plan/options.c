#include "core/plan/options.h"

#include "core/base/date.h"
#include "core/base/name.h"
#include "core/base/number.h"

#include <stdlib.h>
#include <string.h>

static bool keep(char **field, const char *value, struct message *error) {
    free(*field);
    *field = strdup(value);
    return *field || FAIL_MEMORY(error);
}

static bool read_epoch(const char *flag, const char *value, double *epoch, struct message *error) {
    const bool is_read = number_parse(value, epoch) || date_as_year(value, epoch);
    if (is_read && *epoch >= 1950 && *epoch <= 2100)
        return true;
    error_set(error, SGB_BAD_ARGUMENT, "bad-epoch",
              "an epoch is a decimal year from 1950 to 2100, like 2000.4, or a date, like "
              "2015-07-31 or 31/07/2015; not '%s'",
              value);
    message_attach(error, PARTIAL_REMEDY(flag, "YEAR"));
    return false;
}

static bool add_via(struct route_options *options, const char *id, struct message *error) {
    if (options->via_count == CHAIN_MAX_VIAS)
        return FAIL(error, SGB_BAD_ARGUMENT, "too-many-vias", "%p may be given %d times at most",
                    OPTION("--via"), CHAIN_MAX_VIAS);
    options->via_count++;
    return keep(&options->vias[options->via_count - 1], id, error);
}

/* The position of its value among `choices`; -1 for another value or another option. */
static int choice_of(const char *word, const char *name, const char *choices) {
    const char *value = option_value(word, name);
    return value ? name_index(value, choices) : -1;
}

static bool read_choice(struct route_options *options, const char *word, struct message *error) {
    const int velocity = choice_of(word, "velocity", "plate|xyz|neu"),
              orthometric = choice_of(word, "orthometric", "in|out|both"),
              allow_outside = choice_of(word, "allow-outside", "no|yes"),
              remarks = choice_of(word, "remarks", "no|yes");
    if (velocity >= 0)
        options->velocity = (enum velocity)velocity;
    else if (orthometric >= 0)
        options->orthometric = orthometric + 1;
    else if (allow_outside >= 0)
        options->allow_outside = allow_outside;
    else if (remarks >= 0)
        options->remarks = remarks;
    else
        return FAIL(error, SGB_BAD_ARGUMENT, "unknown-route-option",
                    "unknown route option or value: %s", word);
    return true;
}

static bool read_option(struct route_options *options, const char *word, struct message *error) {
    const struct {
        const char *name;
        char **field;
    } texts[] = {{"datum", &options->datums[0]},
                 {"to-datum", &options->datums[1]},
                 {"grids", &options->grids},
                 {"geoid", &options->geoid}};
    for (size_t i = 0; i < COUNT(texts); i++) {
        const char *value = option_value(word, texts[i].name);
        if (value)
            return keep(texts[i].field, value, error);
    }
    const char *via = option_value(word, "via"), *epoch = option_value(word, "epoch"),
               *to_epoch = option_value(word, "to-epoch");
    if (via)
        return add_via(options, via, error);
    if (epoch)
        return read_epoch("--epoch", epoch, &options->epoch, error);
    if (to_epoch)
        return read_epoch("--to-epoch", to_epoch, &options->to_epoch, error);
    return read_choice(options, word, error);
}

/* Only the user can know which heights they are, so the remedies are partial. */
static bool fail_without_orthometric(struct message *error) {
    error_set(error, SGB_BAD_ARGUMENT, "geoid-needs-orthometric",
              "%p needs %p, out or both, to say which heights are above the geoid",
              OPTION("--geoid"), PARTIAL_REMEDY("--orthometric", "in"));
    message_attach(error, PARTIAL_REMEDY("--orthometric", "out"));
    message_attach(error, PARTIAL_REMEDY("--orthometric", "both"));
    return false;
}

bool route_options_parse(struct route_options *options, const char *const *words,
                         struct message *error) {
    *options = (struct route_options){.epoch = NAN, .to_epoch = NAN};
    for (; words && *words; words++)
        if (!read_option(options, *words, error))
            return false;
    if (options->geoid && !options->orthometric)
        return fail_without_orthometric(error);
    if (options->orthometric && !options->geoid)
        return FAIL(error, SGB_BAD_ARGUMENT, "orthometric-needs-geoid", "%p needs %p",
                    OPTION("--orthometric"), PARTIAL_REMEDY("--geoid", N_("GRID")));
    if (options->velocity != VELOCITY_PLATE && isnan(options->to_epoch))
        return FAIL(error, SGB_BAD_ARGUMENT, "velocities-need-epoch", "velocities need %p",
                    PARTIAL_REMEDY("--to-epoch", "YEAR"));
    return true;
}

void route_options_free(struct route_options *options) {
    for (size_t i = 0; i < options->via_count; i++)
        free(options->vias[i]);
    free(options->datums[0]);
    free(options->datums[1]);
    free(options->grids);
    free(options->geoid);
}
