/* sgb export. */
#include "formats/export/export.h"
#include "adapters/system/file.h"
#include "fronts/cli/named_files.h"
#include "fronts/cli/shared_options.h"

enum export_format { NTV2, GTIFF, PIPELINE, WKT, PROJJSON, TOWGS84 };

static bool write_grid(const sgb_route *route, enum export_format format, const char *path,
                       struct message *error) {
    struct sampled sampled;
    bool ok = export_sample(&sampled, route, error) &&
              (format == NTV2 ? export_ntv2 : export_gtiff)(&sampled, path, error);
    if (ok)
        note_lines(&sampled.description);
    sampled_free(&sampled);
    return ok;
}

static bool write_text(const sgb_route *route, enum export_format format,
                       const struct arguments *arguments, struct message *error) {
    struct text out = {0}, notes = {0};
    add_route_text(&notes, route, SGB_TEXT_ROUTE);
    bool ok = format == PIPELINE  ? export_pipeline(route, &out, error)
              : format == TOWGS84 ? export_towgs84(route, &out, &notes, error)
                                  : export_operation(route, format == PROJJSON,
                                                     option(arguments, "grids"), &out, error);
    text_add(&out, "\n");
    ok = ok && file_replace(option(arguments, "output"), &out, error);
    if (ok)
        note_lines(&notes);
    text_free(&notes);
    text_free(&out);
    return ok;
}

static int run_export(const struct arguments *arguments) {
    struct message error;
    int format = -1;
    const char *path = option(arguments, "output");
    if (!option_choice(arguments, "format", "ntv2|gtiff|proj|wkt|projjson|towgs84", &format,
                       &error))
        return report(&error);
    if (format < 0 || (format <= GTIFF && !path))
        return usage_error(arguments, "?", format < 0 ? "give --format" : "a grid needs -o FILE");
    if (!named_files_protect(arguments, &error))
        return report(&error);
    sgb_route *route = open_route(arguments, "allow-outside=yes", &error);
    bool ok = route &&
              (format <= GTIFF ? write_grid(route, (enum export_format)format, path, &error)
                               : write_text(route, (enum export_format)format, arguments, &error));
    sgb_route_close(route);
    return ok ? EXIT_DONE : report(&error);
}

const struct command export_command = {
    .name = "export",
    .summary = "Write a route for software that has neither module nor database",
    .usage = "--from SYSTEM --to SYSTEM --format FORMAT [OPTIONS] [-o FILE]",
    .flags = {end_flags, route_flags,
              (const struct flag[]){
                  {"format", "FORMAT", .help = "ntv2, gtiff, proj, wkt, projjson or towgs84"},
                  {"output", "FILE", .help = "where to write; a grid needs it", .letter = 'o'},
                  {0}}},
    .details =
        "ntv2 and gtiff are shift grids that match the route to 1 mm at height 0. proj is a "
        "pipeline\n"
        "of stock steps, with latitude first; wkt and projjson hold it as an operation. towgs84 "
        "is\n"
        "a CRS bound by seven parameters. Standard error says how far a grid or towgs84 departs\n"
        "from the route.\n\n"
        "Example:\n  sgb export --from nwl10d --to sirgas2000 --format ntv2 -o nwl10d.gsb\n",
    .run = run_export,
};
