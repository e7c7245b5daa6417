/* sgb transform: its options, its exit status and its report. */
#include "fronts/cli/json_report.h"
#include "fronts/cli/shared_options.h"
#include "fronts/cli/transform_file.h"
#include "fronts/cli/transform_names.h"
#include "fronts/cli/transform_table.h"

#include <signal.h>

/* Returns the exit status. */
static int transform_and_tell(const struct arguments *arguments, struct account *account) {
    struct message error;
    if (!transform_file(&(struct file_request){.arguments = arguments}, account, &error))
        return report(&error);
    return account->rejected ? EXIT_FAILED : EXIT_DONE;
}

/* `mistake` is one in the command's usage, or NULL. It goes in the report like any other failure.
 */
static int run_with_report(const struct arguments *arguments, const struct message *mistake) {
    const char *given = option(arguments, "report"), *path = file_or_stream(given, "/dev/stdout");
    struct json_report json;
    struct account account = {0};
    struct message error;
    signal(SIGXFSZ, SIG_IGN); /* a limit on file size is then an error like a full disk */
    if (given && !(transform_check_report_name(arguments, path, &error) &&
                   json_report_open(&json, given, &error)))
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
