/* sgb export. */
#include "formats/export/export.h"
#include "adapters/system/file.h"
#include "fronts/cli/named_files.h"
#include "fronts/cli/shared_options.h"
#include "library/route/route.h"

enum export_format { NTV2, GTIFF, PIPELINE, WKT, PROJJSON, TOWGS84 };

static bool write_samples(const struct sampled *sampled, enum export_format format,
                          const char *path, struct message *error) {
    if (format == NTV2)
        return export_ntv2(sampled, path, error);
    return export_gtiff(sampled, path, error);
}

static bool write_grid(const sgb_route *route, enum export_format format, const char *path,
                       struct message *error) {
    struct sampled sampled;
    bool ok = export_sample(&sampled, route, error);
    if (ok)
        ok = write_samples(&sampled, format, path, error);
    if (ok)
        tell_all(&sampled.description);
    sampled_free(&sampled);
    return ok;
}

static bool make_text(const sgb_route *route, enum export_format format,
                      const struct arguments *arguments, struct text *out, struct messages *notes,
                      struct message *error) {
    if (format == PIPELINE)
        return export_pipeline(route, out, error);
    if (format != TOWGS84)
        return export_operation(route, format == PROJJSON, option(arguments, "grids"), out, error);
    const char *datum_option = option(arguments, "to-datum") ? "--to-datum" : "--to";
    return export_towgs84(route, datum_option, out, notes, error);
}

static bool write_text(const sgb_route *route, enum export_format format,
                       const struct arguments *arguments, struct message *error) {
    struct text out = {0};
    struct messages notes = {0};
    route_describe(route, &notes);
    bool ok = make_text(route, format, arguments, &out, &notes, error);
    text_add(&out, "\n");
    if (ok)
        ok = file_replace(option(arguments, "output"), &out, error);
    if (ok)
        tell_all(&notes);
    messages_free(&notes);
    text_free(&out);
    return ok;
}

static int run_export(const struct arguments *arguments) {
    struct message error;
    int choice = -1;
    if (!option_choice(arguments, "format", "ntv2|gtiff|proj|wkt|projjson|towgs84", &choice,
                       &error))
        return report(&error);
    if (choice < 0)
        return usage_error(arguments, "option-missing", "give %p",
                           PARTIAL_REMEDY("--format", "FORMAT"));
    const enum export_format format = (enum export_format)choice;
    const bool is_grid = format == NTV2 || format == GTIFF;
    const char *path = option(arguments, "output");
    if (is_grid && !path)
        return usage_error(arguments, "output-missing", "a grid needs %p",
                           PARTIAL_REMEDY("-o", "FILE"));
    if (!named_files_protect(arguments, &error))
        return report(&error);
    sgb_route *route = open_route(arguments, "allow-outside=yes", &error);
    if (!route)
        return report(&error);
    const bool ok = is_grid ? write_grid(route, format, path, &error)
                            : write_text(route, format, arguments, &error);
    sgb_route_close(route);
    return ok ? EXIT_DONE : report(&error);
}

const struct command export_command = {
    .name = "export",
    .summary = N_("Write a route for software that has neither module nor database"),
    .usage = N_("--from SYSTEM --to SYSTEM --format FORMAT [OPTIONS] [-o FILE]"),
    .flags = {end_flags, route_flags,
              (const struct flag[]){{"format", N_("FORMAT"),
                                     .help = N_("ntv2, gtiff, proj, wkt, projjson or towgs84")},
                                    {"output", N_("FILE"),
                                     .help = N_("where to write; a grid needs it"), .letter = 'o'},
                                    {0}}},
    .details = N_(
        "ntv2 and gtiff are shift grids that match the route to 1 mm at height 0. proj is a "
        "pipeline\n"
        "of stock steps, with latitude first; wkt and projjson hold it as an operation. towgs84 "
        "is\n"
        "a CRS bound by seven parameters. Standard error says how far a grid or towgs84 departs\n"
        "from the route.\n\n"
        "Example:\n  sgb export --from nwl10d --to sirgas2000 --format ntv2 -o nwl10d.gsb\n"),
    .run = run_export,
};
