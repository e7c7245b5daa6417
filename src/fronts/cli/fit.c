/* sgb fit and sgb identify. */
#include "adapters/system/file.h"
#include "fronts/cli/named_files.h"
#include "fronts/cli/pairs.h"
#include "fronts/cli/shared_options.h"
#include "fronts/report/report.h"
#include "library/fit/estimate.h"
#include "library/fit/view.h"

#include <stdlib.h>

static int finish_with_json(char *json, const char *path) {
    struct text out = {.failed = !json};
    text_add(&out, json ? json : "");
    text_add(&out, "\n");
    free(json);
    return finish_with(&out, path);
}

static void add_command(struct text *out, const struct arguments *arguments) {
    text_add(out, "sgb fit");
    for (int i = 0; i < arguments->operand_count; i++) {
        text_add(out, " ");
        text_add_for_shell(out, arguments->operands[i]);
    }
    for (size_t i = 0; i < arguments->given_count; i++) {
        text_printf(out, " --%s", arguments->given[i].flag->name);
        if (arguments->given[i].flag->value) {
            text_add(out, " ");
            text_add_for_shell(out, arguments->given[i].value);
        }
    }
}

static int write_page(const sgb_fit *fit, const struct arguments *arguments) {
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
    report_fit_as_html(fit, &inputs, &out);
    text_free(&command);
    return finish_with(&out, option(arguments, "report"));
}

static int print_fit(const sgb_fit *fit, const struct arguments *arguments) {
    if (option(arguments, "json"))
        return finish_with_json(sgb_fit_json(fit), NULL);
    struct text out = {0};
    report_fit_as_text(fit, &out);
    return finish_with(&out, NULL);
}

static int write_fit(const sgb_fit *fit, const struct arguments *arguments) {
    const struct messages *warnings = fit_warnings(fit);
    for (size_t i = 0; i < warnings->count; i++)
        tell(&warnings->list[i]);
    int status = EXIT_DONE;
    if (option(arguments, "report"))
        status = write_page(fit, arguments);
    if (status == EXIT_DONE && option(arguments, "output"))
        status = finish_with_json(sgb_fit_json(fit), option(arguments, "output"));
    if (status == EXIT_DONE)
        status = print_fit(fit, arguments);
    return status;
}

static bool outputs_are_apart(const struct arguments *arguments) {
    const char *saved = option(arguments, "output"), *page = option(arguments, "report");
    for (int i = 0; i < arguments->operand_count; i++) {
        const char *input = file_or_stream(arguments->operands[i], "/dev/stdin");
        if (file_same(saved, input) || file_same(page, input))
            return false;
    }
    return !file_same(saved, page);
}

static sgb_fit *make_fit(const struct arguments *arguments, enum pairs_use use,
                         struct message *error) {
    struct pairs pairs;
    struct library_options options;
    sgb_fit *fit = NULL;
    library_options_collect(&options, arguments,
                            END_OPTIONS
                            "|geoid|orthometric|allow-outside|horizontal|drop-outliers");
    if (pairs_read(&pairs, arguments, use, error))
        fit = fit_pairs(pairs.systems[0].data, pairs.systems[1].data, option(arguments, "model"),
                        pairs.list, pairs.count, options.list, error);
    pairs_free(&pairs);
    library_options_free(&options);
    return fit;
}

static int run_fit(const struct arguments *arguments) {
    struct message error;
    int model = -1;
    if (!option_choice(arguments, "model", FIT_MODELS, &model, &error))
        return report(&error);
    if (model < 0)
        return usage_error(arguments, "option-missing", "give %p",
                           PARTIAL_REMEDY("--model", FIT_MODELS));
    if (!outputs_are_apart(arguments))
        return usage_error(arguments, "outputs-overlap",
                           "--output and --report must be files of their own");
    if (!named_files_protect(arguments, &error))
        return report(&error);
    sgb_fit *fit =
        make_fit(arguments, model == MODEL_SIMILARITY ? PAIRS_ON_PLANES : PAIRS_IN_SPACE, &error);
    if (!fit)
        return report(&error);
    const int status = write_fit(fit, arguments);
    sgb_fit_free(fit);
    return status;
}

const struct command fit_command = {
    .name = "fit",
    .summary = N_("Estimate parameters from common points"),
    .usage = N_("FILE [FILE] [--from SYSTEM --to SYSTEM] --model MODEL [OPTIONS]"),
    .flags =
        {end_flags,
         (const struct flag[]){
             {"model", N_("MODEL"),
              .help = N_("translation, molodensky, helmert7, badekas, similarity or surface")},
             {"horizontal",
              .help = N_("ignore heights, for marks whose ellipsoidal height is unknown")},
             {"geoid", N_("GRID"),
              .help = N_("a vertical grid for levelled heights; needs --orthometric")},
             {"orthometric", N_("END"), .help = N_("in (the source), out (the target) or both")},
             {"drop-outliers",
              .help = N_("leave outliers out of the estimate; by default they are only named")},
             {"json", .help = N_("print JSON, which serves as --via FILE in transform and export")},
             {"output", N_("FILE"), .help = N_("save that JSON"), .letter = 'o'},
             {"report", N_("FILE.html"),
              .help = N_("write the report as one page, with a map of the residuals")},
             {0}},
         reading_flags},
    .details = N_(
        "Pairs are one file with the columns id, src_lat, src_lon, src_h, dst_lat, dst_lon, "
        "dst_h (or\n"
        "src_e, src_n; or src_x to dst_z), or two files joined by id.\n"
        "Geocentric pairs need no --from and --to. Columns such as sigma_n, sigma_e and sigma_h\n"
        "give the weights. similarity is the plane fit, and takes --from local for a grid with no\n"
        "CRS. surface also interpolates the residuals, of up to 10000 points.\n\n"
        "Example:\n  sgb fit pairs.csv --from nwl9d --to sad69 --model helmert7 --report "
        "fit.html\n"),
    .least_operands = 1,
    .most_operands = 2,
    .run = run_fit,
};

static sgb_ranking *make_ranking(const struct arguments *arguments, struct message *error) {
    struct pairs pairs;
    struct library_options options;
    sgb_ranking *ranking = NULL;
    library_options_collect(&options, arguments, END_OPTIONS "|epoch|allow-outside|tolerance");
    if (pairs_read(&pairs, arguments, PAIRS_OF_AN_ARCHIVE, error))
        ranking = identify_pairs(pairs.systems[0].data, pairs.systems[1].data, pairs.list,
                                 pairs.count, options.list, error);
    pairs_free(&pairs);
    library_options_free(&options);
    return ranking;
}

static int print_ranking(const sgb_ranking *ranking, const struct arguments *arguments) {
    if (option(arguments, "json"))
        return finish_with_json(sgb_ranking_json(ranking), NULL);
    struct text out = {0};
    report_ranking(ranking, &out);
    return finish_with(&out, NULL);
}

static int run_identify(const struct arguments *arguments) {
    struct message error;
    if (!identify_check_systems(option(arguments, "from"), option(arguments, "to"), &error))
        return usage_error(arguments, error.code, "%p", &error);
    sgb_ranking *ranking = make_ranking(arguments, &error);
    if (!ranking)
        return report(&error);
    const int status = print_ranking(ranking, arguments);
    sgb_ranking_free(ranking);
    return status;
}

const struct command identify_command = {
    .name = "identify",
    .summary = N_("Tell which published transformation made a file"),
    .usage = N_("FILE [FILE] --from SYSTEM --to SYSTEM [OPTIONS]"),
    .flags = {end_flags,
              (const struct flag[]){
                  {"epoch", N_("YEAR"),
                   .help = N_("year or date of the points, needed with an ITRF")},
                  {"tolerance", N_("METRES"),
                   .help = N_("the largest RMS miss that counts as a fit (default 0.5)")},
                  {"json", .help = N_("print JSON")},
                  {0}},
              reading_flags},
    .details = N_(
        "Pairs are one file with the columns id, src_lat, src_lon, src_h, dst_lat, dst_lon, "
        "dst_h (or\n"
        "src_e, src_n; or src_x to dst_z), or two files joined by id.\n"
        "One pair is enough. The candidates are our catalogue, ProGriD's grids, EPSG's operations\n"
        "and no shift at all. Bad rows are set aside, and rows made by different sets are "
        "grouped.\n\n"
        "Example:\n  sgb identify old-and-new.csv --from sad69 --to sirgas2000\n"),
    .least_operands = 1,
    .most_operands = 2,
    .run = run_identify,
};
