/* sgb fit and sgb identify. */
#include "adapters/system/file.h"
#include "fronts/cli/named_files.h"
#include "fronts/cli/pairs.h"
#include "fronts/cli/shared_options.h"
#include "fronts/report/report.h"
#include "library/fit/estimate.h"
#include "library/fit/result.h"

#include <stdlib.h>
#include <string.h>

#define PAIRS_HELP                                                                                 \
    "Pairs are one file with the columns id, src_lat, src_lon, src_h, dst_lat, dst_lon, dst_h "    \
    "(or\n"                                                                                        \
    "src_e, src_n; or src_x to dst_z), or two files joined by id.\n"

static int finish_with_json(char *json, const char *path) {
    struct text out = {.failed = !json};
    text_add(&out, json ? json : "");
    text_add(&out, "\n");
    free(json);
    return finish_with(&out, path);
}

static bool locale_is_portuguese(void) {
    static const char *const variables[] = {"LC_ALL", "LC_MESSAGES", "LANG"};
    for (size_t i = 0; i < COUNT(variables); i++) {
        const char *value = getenv(variables[i]);
        if (value && *value)
            return strncmp(value, "pt", 2) == 0;
    }
    return false;
}

static void add_command(struct text *out, const struct arguments *arguments) {
    text_add(out, "sgb fit");
    for (int i = 0; i < arguments->operand_count; i++) {
        text_add(out, " ");
        text_add_for_shell(out, arguments->operands[i]);
    }
    for (size_t i = 0; i < arguments->given_count; i++) {
        text_printf(out, " --%s%s", arguments->given[i].flag->name,
                    arguments->given[i].flag->value ? " " : "");
        if (arguments->given[i].flag->value)
            text_add_for_shell(out, arguments->given[i].value);
    }
}

static int write_page(const sgb_fit *fit, const struct arguments *arguments, bool portuguese) {
    struct record_of_inputs inputs = {0};
    struct text out = {0}, command = {0};
    struct message error;
    for (int i = 0; i < arguments->operand_count; i++) {
        inputs.names[i] = arguments->operands[i];
        if (!record_checksum(inputs.names[i], inputs.checksums[i], &error))
            return report(&error);
    }
    add_command(&command, arguments);
    inputs.command = text_string(&command);
    out.failed = command.failed;
    report_fit(fit, &(struct report_request){true, portuguese, &inputs}, &out);
    text_free(&command);
    return finish_with(&out, option(arguments, "report"));
}

/* `language` is negative when none was asked for. */
static int write_fit(const sgb_fit *fit, const struct arguments *arguments, int language) {
    struct text out = {0};
    int status = EXIT_DONE;
    for (const char *line = text_string(&fit->warnings[language < 0 ? FIT_ENGLISH : language]);
         *line; line = line_after(line))
        note("%s: %.*s", language == FIT_PORTUGUESE ? "aviso" : "warning", (int)strcspn(line, "\n"),
             line);
    if (option(arguments, "report"))
        status = write_page(fit, arguments,
                            language < 0 ? locale_is_portuguese() : language == FIT_PORTUGUESE);
    if (status == EXIT_DONE && option(arguments, "output"))
        status = finish_with_json(sgb_fit_json(fit), option(arguments, "output"));
    if (status != EXIT_DONE || option(arguments, "json"))
        return status != EXIT_DONE ? status : finish_with_json(sgb_fit_json(fit), NULL);
    report_fit(fit, &(struct report_request){.portuguese = language == FIT_PORTUGUESE}, &out);
    return finish_with(&out, NULL);
}

static int run_fit(const struct arguments *arguments) {
    const char *saved = option(arguments, "output"), *page = option(arguments, "report");
    struct message error;
    int model = -1, language = -1;
    if (!option_choice(arguments, "model", FIT_MODELS, &model, &error) ||
        !option_choice(arguments, "lang", "en|pt", &language, &error))
        return report(&error);
    if (model < 0)
        return usage_error(arguments, "?", "give --model " FIT_MODELS);
    for (int i = 0; i < arguments->operand_count; i++) {
        const char *input = file_or_stream(arguments->operands[i], "/dev/stdin");
        if (file_same(saved, input) || file_same(page, input) || file_same(saved, page))
            return usage_error(arguments, "?", "--output and --report must be files of their own");
    }
    if (!named_files_protect(arguments, &error))
        return report(&error);
    struct pairs pairs;
    struct library_options options;
    library_options_collect(&options, arguments,
                            END_OPTIONS
                            "|geoid|orthometric|allow-outside|horizontal|drop-outliers");
    sgb_fit *fit = !pairs_read(&pairs, arguments,
                               model == MODEL_SIMILARITY ? PAIRS_ON_PLANES : PAIRS_IN_SPACE, &error)
                       ? NULL
                       : fit_pairs(pairs.systems[0].data, pairs.systems[1].data, model_names[model],
                                   pairs.list, pairs.count, options.list, &error);
    pairs_free(&pairs);
    library_options_free(&options);
    int status = fit ? write_fit(fit, arguments, language) : report(&error);
    sgb_fit_free(fit);
    return status;
}

const struct command fit_command = {
    .name = "fit",
    .summary = "Estimate parameters from common points",
    .usage = "FILE [FILE] [--from SYSTEM --to SYSTEM] --model MODEL [OPTIONS]",
    .flags =
        {end_flags,
         (const struct flag[]){
             {"model", "MODEL",
              .help = "translation, molodensky, helmert7, badekas, similarity or surface"},
             {"horizontal",
              .help = "ignore heights, for marks whose ellipsoidal height is unknown"},
             {"geoid", "GRID", .help = "a vertical grid for levelled heights; needs --orthometric"},
             {"orthometric", "END", .help = "in (the source), out (the target) or both"},
             {"drop-outliers",
              .help = "leave outliers out of the estimate; by default they are only named"},
             {"json", .help = "print JSON, which serves as --via FILE in transform and export"},
             {"output", "FILE", .help = "save that JSON", .letter = 'o'},
             {"report", "FILE.html",
              .help = "write the report as one page, with a map of the residuals"},
             {"lang", "LANGUAGE",
              .help = "en or pt, for the report; the page's default is the system's"},
             {0}},
         reading_flags},
    .details = PAIRS_HELP
    "Geocentric pairs need no --from and --to. Columns such as sigma_n, sigma_e and sigma_h\n"
    "give the weights. similarity is the plane fit, and takes --from local for a grid with no\n"
    "CRS. surface also interpolates the residuals, of up to 10000 points.\n\n"
    "Example:\n  sgb fit pairs.csv --from nwl9d --to sad69 --model helmert7 --report fit.html\n",
    .least_operands = 1,
    .most_operands = 2,
    .run = run_fit,
};

static int run_identify(const struct arguments *arguments) {
    if (!option(arguments, "from") || !option(arguments, "to"))
        return usage_error(arguments, "?", "give --from and --to");
    struct message error;
    struct pairs pairs;
    struct library_options options;
    struct text out = {0};
    library_options_collect(&options, arguments, END_OPTIONS "|epoch|allow-outside|tolerance");
    sgb_ranking *ranking = !pairs_read(&pairs, arguments, PAIRS_OF_AN_ARCHIVE, &error)
                               ? NULL
                               : identify_pairs(pairs.systems[0].data, pairs.systems[1].data,
                                                pairs.list, pairs.count, options.list, &error);
    pairs_free(&pairs);
    library_options_free(&options);
    if (!ranking)
        return report(&error);
    if (!option(arguments, "json"))
        report_ranking(ranking, &out);
    int status = option(arguments, "json") ? finish_with_json(sgb_ranking_json(ranking), NULL)
                                           : finish_with(&out, NULL);
    sgb_ranking_free(ranking);
    return status;
}

const struct command identify_command = {
    .name = "identify",
    .summary = "Tell which published transformation made a file",
    .usage = "FILE [FILE] --from SYSTEM --to SYSTEM [OPTIONS]",
    .flags = {end_flags,
              (const struct flag[]){
                  {"epoch", "YEAR", .help = "year or date of the points, needed with an ITRF"},
                  {"tolerance", "METRES",
                   .help = "the largest RMS miss that counts as a fit (default 0.5)"},
                  {"json", .help = "print JSON"},
                  {0}},
              reading_flags},
    .details = PAIRS_HELP
    "One pair is enough. The candidates are our catalogue, ProGriD's grids, EPSG's operations\n"
    "and no shift at all. Bad rows are set aside, and rows made by different sets are grouped.\n\n"
    "Example:\n  sgb identify old-and-new.csv --from sad69 --to sirgas2000\n",
    .least_operands = 1,
    .most_operands = 2,
    .run = run_identify,
};
