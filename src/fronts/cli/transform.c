/* sgb transform: its options, and which kind of file it was given. */
#include "adapters/system/family.h"
#include "adapters/system/file.h"
#include "core/base/name.h"
#include "core/catalogue/fit_format.h"
#include "formats/gis/gis.h"
#include "fronts/cli/named_files.h"
#include "fronts/cli/shared_options.h"
#include "fronts/cli/transform_table.h"

#include <signal.h>
#include <unistd.h>

/* A table may replace its input, as that happens only at the end. */
static bool check_files(const struct arguments *arguments, sgb_error *error) {
    const char *input = file_or_stream(arguments->operands[0], "/dev/stdin"),
               *output = file_or_stream(option(arguments, "output"), "/dev/stdout");
    const char *rejects = option(arguments, "rejects")
                              ? file_or_stream(option(arguments, "rejects"), "/dev/stdout")
                              : NULL;
    if (file_same(rejects, input) || file_same(rejects, output) ||
        (rejects && strcmp(rejects, output) == 0 && file_is_a_stream(output) &&
         strcmp(output, "/dev/null") != 0))
        return FAIL(error, SGB_BAD_ARGUMENT,
                    "--rejects must be a file of its own, apart from the input and the output");
    if (file_same(input, output) && file_is_a_stream(output))
        return FAIL(error, SGB_BAD_ARGUMENT,
                    "the output is added to the input as that is read: give -o FILE instead of >>");
    return named_files_protect(arguments, error);
}

static bool refuse_options(const struct arguments *arguments, const char *names, const char *input,
                           sgb_error *error) {
    for (size_t i = 0; i < arguments->given_count; i++)
        if (name_among(arguments->given[i].flag->name, names))
            return FAIL(error, SGB_BAD_ARGUMENT, "--%s does not apply to %s",
                        arguments->given[i].flag->name, input);
    return true;
}

/* The warnings come just before the last line, where they are seen. */
static void tell(void *warnings, struct text *lines) {
    if (strstr(text_string(lines), " converted: "))
        note_lines(warnings);
    note_but_keep_warnings(warnings, lines);
}

static bool check_gis_options(const struct arguments *arguments, sgb_error *error) {
    const char *output = option(arguments, "output");
    if (!option(arguments, "to") || !output || strcmp(output, "-") == 0)
        return FAIL(
            error, SGB_BAD_ARGUMENT,
            "%s is not a text table, so give --to and -o FILE, like --to sirgas2000 -o result.gpkg",
            arguments->operands[0]);
    if (name_among(option(arguments, "to"), LOCAL_GRID))
        return FAIL(error, SGB_BAD_ARGUMENT,
                    "a layer would be labelled with a CRS, which a local grid lacks: export its "
                    "points as a table, and convert that");
    if (option(arguments, "no-height") && option(arguments, "ellipsoidal"))
        return FAIL(error, SGB_BAD_ARGUMENT, "--no-height and --ellipsoidal exclude each other");
    return refuse_options(arguments,
                          "delimiter|decimal|angles|hemisphere|columns|swap-axes|sheet|all-copies|"
                          "sigma|output-format|dms|decimal-degrees|keep-original",
                          "layers and rasters", error);
}

static int transform_gis(const struct arguments *arguments) {
    struct library_options options;
    struct text warnings = {0};
    sgb_error error;
    size_t rejected = 0;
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
                                  .show_progress = isatty(STDERR_FILENO),
                                  .tell = tell,
                                  .listener = &warnings};
    const bool ok =
        check_gis_options(arguments, &error) &&
        option_choice(arguments, "resampling", RESAMPLING_NAMES, &request.resampling, &error) &&
        gis_convert(&request, &rejected, &error);
    note_lines(&warnings);
    library_options_free(&options);
    return !ok ? report(&error) : rejected ? EXIT_FAILED : EXIT_DONE;
}

static int run_transform(const struct arguments *arguments) {
    const char *input = arguments->operands[0];
    sgb_error error;
    signal(SIGXFSZ, SIG_IGN); /* a limit on file size is then an error like a full disk */
    if (!check_files(arguments, &error))
        return report(&error);
    sidecar_accept_label(option(arguments, "to"));
    if (family_is_for_gdal(file_family(input)))
        return transform_gis(arguments);
    if (input && strcmp(input, "-") != 0 && access(input, R_OK) != 0 && !option(arguments, "from"))
        return usage_error(arguments, "cannot read %s", input);
    return refuse_options(arguments, "layer|resampling|follow-references", "a table", &error)
               ? transform_table(arguments, NULL)
               : report(&error);
}

const struct command transform_command = {
    .name = "transform",
    .summary = "Convert a table, a workbook, a vector file or a raster",
    .usage = "[--from SYSTEM] --to SYSTEM [OPTIONS] [FILE]",
    .flags = {end_flags, route_flags, reading_flags, table_flags,
              (const struct flag[]){
                  {"layer", "NAME", .help = "convert only this layer of a vector file"},
                  {"resampling", "METHOD",
                   .help =
                       "nearest (default), bilinear, cubic, cubicspline, lanczos, average or mode"},
                  {"follow-references",
                   .help = "let a file, such as a VRT, read others outside its folder"},
                  {0}}},
    .details =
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
        "  sgb transform pocos.xlsx --from by-row --to sirgas2000 -o pocos-sirgas.xlsx\n",
    .most_operands = 1,
    .run = run_transform,
};
