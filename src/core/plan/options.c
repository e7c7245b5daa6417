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

static bool read_epoch(const char *value, double *epoch, struct message *error) {
    return ((number_parse(value, epoch) || date_as_year(value, epoch)) && *epoch >= 1950 &&
            *epoch <= 2100) ||
           FAIL(error, SGB_BAD_ARGUMENT, "?",
                "an epoch is a decimal year from 1950 to 2100, like 2000.4, or a date, like "
                "2015-07-31 or "
                "31/07/2015; not '%s'",
                value);
}

static bool read_option(struct route_options *options, const char *word, struct message *error) {
    const char *value = option_value(word, "via");
    int choice = 0;
    if (value)
        return (options->via_count < CHAIN_MAX_VIAS ||
                FAIL(error, SGB_BAD_ARGUMENT, "?", "--via may be given %d times at most",
                     CHAIN_MAX_VIAS)) &&
               keep(&options->vias[options->via_count++], value, error);
    if ((value = option_value(word, "datum")))
        return keep(&options->datums[0], value, error);
    if ((value = option_value(word, "to-datum")))
        return keep(&options->datums[1], value, error);
    if ((value = option_value(word, "grids")))
        return keep(&options->grids, value, error);
    if ((value = option_value(word, "geoid")))
        return keep(&options->geoid, value, error);
    if ((value = option_value(word, "epoch")))
        return read_epoch(value, &options->epoch, error);
    if ((value = option_value(word, "to-epoch")))
        return read_epoch(value, &options->to_epoch, error);
    if ((value = option_value(word, "velocity")) &&
        (choice = name_index(value, "plate|xyz|neu")) >= 0)
        options->velocity = (enum velocity)choice;
    else if ((value = option_value(word, "orthometric")) &&
             (choice = name_index(value, "in|out|both")) >= 0)
        options->orthometric = choice + 1;
    else if ((value = option_value(word, "allow-outside")) &&
             (choice = name_index(value, "no|yes")) >= 0)
        options->allow_outside = choice;
    else if ((value = option_value(word, "remarks")) && (choice = name_index(value, "no|yes")) >= 0)
        options->remarks = choice;
    else
        return FAIL(error, SGB_BAD_ARGUMENT, "?", "unknown route option or value: %s", word);
    return true;
}

bool route_options_parse(struct route_options *options, const char *const *words,
                         struct message *error) {
    *options = (struct route_options){.epoch = NAN, .to_epoch = NAN};
    for (; words && *words; words++)
        if (!read_option(options, *words, error))
            return false;
    if (options->geoid && !options->orthometric)
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "--geoid needs --orthometric in, out or both, to say which heights are above "
                    "the geoid");
    if (options->orthometric && !options->geoid)
        return FAIL(error, SGB_BAD_ARGUMENT, "?", "--orthometric needs --geoid GRID");
    if (options->velocity != VELOCITY_PLATE && isnan(options->to_epoch))
        return FAIL(error, SGB_BAD_ARGUMENT, "?", "velocities need --to-epoch");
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
