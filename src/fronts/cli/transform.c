/* sgb transform: its options, and which kind of file it was given. */
#include "adapters/system/family.h"
#include "adapters/system/file.h"
#include "core/base/name.h"
#include "core/catalogue/fit_format.h"
#include "formats/gis/gis.h"
#include "fronts/cli/json_report.h"
#include "fronts/cli/named_files.h"
#include "fronts/cli/shared_options.h"
#include "fronts/cli/transform_table.h"

#include <errno.h>
#include <signal.h>
#include <unistd.h>

/* The files of a conversion. A standard stream goes by its name in /dev. */
struct files {
    const char *input, *output;
    const char *rejects; /* NULL without that option */
};

static struct files files_of(const struct arguments *arguments) {
    const char *rejects = option(arguments, "rejects");
    return (struct files){.input = file_or_stream(arguments->operands[0], "/dev/stdin"),
                          .output = file_or_stream(option(arguments, "output"), "/dev/stdout"),
                          .rejects = rejects ? file_or_stream(rejects, "/dev/stdout") : NULL};
}

/* Whether what is written to one would replace the other, or be mixed with it. */
static bool collide(const char *first, const char *second) {
    if (!first || !second)
        return false;
    const bool share_a_stream =
        strcmp(first, second) == 0 && file_is_a_stream(first) && strcmp(first, "/dev/null") != 0;
    return share_a_stream || file_same(first, second);
}

/* A table may replace its input, as that happens only at the end. */
static bool check_files(const struct arguments *arguments, struct message *error) {
    const struct files files = files_of(arguments);
    if (file_same(files.rejects, files.input) || collide(files.rejects, files.output))
        return FAIL(error, SGB_BAD_ARGUMENT, "rejects-share-a-file",
                    "--rejects must be a file of its own, apart from the input and the output");
    if (file_same(files.input, files.output) && file_is_a_stream(files.output))
        return FAIL(error, SGB_BAD_ARGUMENT, "output-appends-to-input",
                    "the output is added to the input as that is read: give %p instead of >>",
                    PARTIAL_REMEDY("-o", "FILE"));
    return named_files_protect(arguments, error);
}

static bool refuse_options(const struct arguments *arguments, const char *names,
                           const struct message *input, struct message *error) {
    for (size_t i = 0; i < arguments->given_count; i++)
        if (name_among(arguments->given[i].flag->name, names))
            return FAIL(error, SGB_BAD_ARGUMENT, "option-does-not-apply",
                        "--%s does not apply to %p", arguments->given[i].flag->name, input);
    return true;
}

/* A layer's warnings come just before its count, where they are seen. */
static void hear_from_layers(void *unused, const struct message *message) {
    (void)unused;
    if (message_is(message, "layer-converted") || message_is(message, "raster-converted"))
        tell_waiting_warnings();
    job_listener.hear(job_listener.data, message);
}

static bool check_gis_options(const struct arguments *arguments, struct message *error) {
    const char *output = option(arguments, "output");
    if (!option(arguments, "to") || !output || strcmp(output, "-") == 0) {
        error_set(
            error, SGB_BAD_ARGUMENT, "output-missing",
            "%p is not a text table, so give --to and -o FILE, like --to sirgas2000 -o result.gpkg",
            AT_FILE(arguments->operands[0]));
        message_attach(error, PARTIAL_REMEDY("--to", "SYSTEM", "-o", "FILE"));
        return false;
    }
    if (name_among(option(arguments, "to"), LOCAL_GRID))
        return FAIL(error, SGB_BAD_ARGUMENT, "layer-on-a-local-grid",
                    "a layer would be labelled with a CRS, which a local grid lacks: export its "
                    "points as a table, and convert that");
    if (option(arguments, "no-height") && option(arguments, "ellipsoidal"))
        return FAIL(error, SGB_BAD_ARGUMENT, "options-conflict", "%p and %p exclude each other",
                    OPTION("--no-height"), OPTION("--ellipsoidal"));
    return refuse_options(arguments,
                          "delimiter|decimal|angles|hemisphere|columns|swap-axes|sheet|all-copies|"
                          "sigma|output-format|dms|decimal-degrees|keep-original",
                          PHRASE("layers and rasters"), error);
}

static bool transform_gis(const struct arguments *arguments, struct account *account,
                          struct message *error) {
    struct library_options options;
    library_options_collect(&options, arguments, ROUTE_OPTIONS);
    struct gis_request request = {.input = arguments->operands[0],
                                  .output = option(arguments, "output"),
                                  .rejects = option(arguments, "rejects"),
                                  .from = option(arguments, "from"),
                                  .to = option(arguments, "to"),
                                  .options = options.list,
                                  .layer = option(arguments, "layer"),
                                  .resampling = -1,
                                  .shifts_z = option(arguments, "ellipsoidal") ||
                                              option(arguments, "geoid"),
                                  .follows_references = option(arguments, "follow-references"),
                                  .show_progress = isatty(STDERR_FILENO) ? tell_progress : NULL,
                                  .listener = &(struct listener){.hear = hear_from_layers}};
    const bool ok =
        check_gis_options(arguments, error) &&
        option_choice(arguments, "resampling", RESAMPLING_NAMES, &request.resampling, error) &&
        gis_convert(&request, account, error);
    library_options_free(&options);
    return ok;
}

static bool transform_file(const struct arguments *arguments, struct account *account,
                           struct message *error) {
    const char *input = arguments->operands[0];
    if (!check_files(arguments, error))
        return false;
    sidecar_accept_label(option(arguments, "to"));
    if (family_is_for_gdal(file_family(input)))
        return transform_gis(arguments, account, error);
    if (input && strcmp(input, "-") != 0 && access(input, R_OK) != 0 && !option(arguments, "from"))
        return FAIL(error, SGB_BAD_ARGUMENT, "cannot-read", "cannot read %p: %p", AT_FILE(input),
                    SYSTEM_CAUSE(errno));
    if (!refuse_options(arguments, "layer|resampling|follow-references", PHRASE("a table"), error))
        return false;
    return transform_table(arguments, NULL, account, error);
}

/* Returns the exit status. */
static int transform_and_tell(const struct arguments *arguments, struct account *account) {
    struct message error;
    const bool ok = transform_file(arguments, account, &error);
    tell_waiting_warnings();
    if (ok)
        return account->rejected ? EXIT_FAILED : EXIT_DONE;
    account->converted = 0; /* no result is kept */
    return report(&error);
}

static bool check_report_name(const struct arguments *arguments, const char *path,
                              struct message *error) {
    const struct files files = files_of(arguments);
    bool is_shared =
        collide(path, files.output) || collide(path, files.rejects) || file_same(path, files.input);
    for (size_t i = 0; i < arguments->given_count; i++)
        if (name_among(arguments->given[i].flag->name, "from|to|via|geoid"))
            is_shared = is_shared || file_same(path, arguments->given[i].value);
    for (char **operand = arguments->operands; *operand; operand++)
        is_shared = is_shared || file_same(path, *operand);
    if (is_shared)
        return FAIL(error, SGB_BAD_ARGUMENT, "report-shares-a-file",
                    "--report must be a file of its own, apart from the inputs and the outputs");
    return true;
}

/* `mistake` is one in the command's usage, or NULL. It goes in the report like any other failure.
 */
static int run_with_report(const struct arguments *arguments, const struct message *mistake) {
    const char *given = option(arguments, "report"), *path = file_or_stream(given, "/dev/stdout");
    struct json_report json;
    struct account account = {0};
    struct message error;
    signal(SIGXFSZ, SIG_IGN); /* a limit on file size is then an error like a full disk */
    if (given &&
        !(check_report_name(arguments, path, &error) && json_report_open(&json, given, &error)))
        return report(&error);
    const int status =
        mistake ? refuse_usage(arguments, mistake) : transform_and_tell(arguments, &account);
    if (given && !json_report_close(&json, status, account, &error)) {
        tell(&error);
        return EXIT_FAILED;
    }
    return status;
}

static int run_transform(const struct arguments *arguments) {
    return run_with_report(arguments, NULL);
}

const struct command transform_command = {
    .name = "transform",
    .summary = N_("Convert a table, a workbook, a vector file or a raster"),
    .usage = N_("[--from SYSTEM] --to SYSTEM [OPTIONS] [FILE]"),
    .flags =
        {end_flags, route_flags, reading_flags, table_flags,
         (const struct flag[]){
             {"layer", N_("NAME"), .help = N_("convert only this layer of a vector file")},
             {"resampling", N_("METHOD"),
              .help =
                  N_("nearest (default), bilinear, cubic, cubicspline, lanczos, average or mode")},
             {"follow-references",
              .help = N_("let a file, such as a VRT, read others outside its folder")},
             {"report", N_("FILE"),
              .help = N_("save the counts, messages and remedies as JSON, even on failure")},
             {0}}},
    .details = N_(
        "Reads FILE or standard input, and works out its encoding, delimiter, header and "
        "spelling.\n"
        "What could be read in two ways is refused, with the option that settles it.\n"
        "--from by-row takes each row's datum from its datum or EPSG column. NAME/utm takes each\n"
        "row's zone from its own column, or as --to puts each point in its own zone.\n"
        "Limits: 1048576 bytes a line, and 1024 columns.\n\n"
        "A workbook (.xlsx, .ods) is written again with only its coordinates and their labels "
        "changed.\n"
        "A Shapefile, GeoPackage, DXF, KML, raster or other file of a GIS needs -o, whose\n"
        "extension chooses the format. Z changes only with --ellipsoidal.\n"
        "A file needs --from only if it has no CRS, in it or in a .prj beside it.\n\n"
        "Examples:\n  sgb transform --from nwl10d --to sirgas2000 wells.csv -o wells-sirgas.csv\n"
        "  sgb transform --from sad69-classic/utm23s --to sirgas2000/utm23s --sigma marks.csv\n"
        "  sgb transform lotes.shp --to sirgas2000/utm22s -o lotes.gpkg\n"
        "  sgb transform pocos.xlsx --from by-row --to sirgas2000 -o pocos-sirgas.xlsx\n"),
    .most_operands = 1,
    .run = run_transform,
    .refuse = run_with_report,
};
