#include "fronts/cli/table_output.h"

#include "adapters/system/path.h"
#include "formats/table/remedies.h"

static bool has_angles_from_greenwich(const struct output_request *request) {
    return request->kind == SGB_GEOGRAPHIC && request->target->prime_meridian == 0;
}

/* --to-datum outranks --to, so with it another --to is not enough. */
static bool to_decides_the_datum(const struct job *job) {
    return !option(job->arguments, "to-datum");
}

static bool check_geojson(const struct job *job, struct message *error) {
    const struct output_request *request = &job->writing;
    if (!has_angles_from_greenwich(request) || !request->target->modern)
        return FAIL(error, SGB_BAD_ARGUMENT, "format-is-wgs84-only",
                    "programs read GeoJSON as latitude and longitude on WGS 84 (RFC 7946), so any "
                    "other system would land in the wrong place: give %p or %p",
                    REMEDY_COMPLETE_IF(to_decides_the_datum(job), "--to", "sirgas2000"),
                    REMEDY_COMPLETE_IF(to_decides_the_datum(job), "--to", "wgs84"));
    if (!request->orthometric)
        return true;
    error_set(error, SGB_BAD_ARGUMENT, "geojson-needs-ellipsoidal",
              "programs read a height in GeoJSON as ellipsoidal (RFC 7946), so an orthometric one "
              "would be metres off: choose another %p",
              OPTION("--output-format"));
    message_attach(error, PARTIAL_REMEDY("--output-format", "FORMAT"));
    if (job_is_orthometric(job, "both"))
        message_add(error, ", or %p", REMEDY("--orthometric", "in"));
    return false;
}

static bool check_anp(const struct job *job, struct message *error) {
    const struct output_request *request = &job->writing;
    const bool is_decimal = request->angles == ANGLES_DECIMAL;
    if (!has_angles_from_greenwich(request) || strcmp(request->target->name, "sirgas2000") != 0)
        return FAIL(error, SGB_BAD_ARGUMENT, "anp-needs-sirgas",
                    "the regulators take degrees, minutes and seconds in SIRGAS2000: give %p%p",
                    REMEDY_COMPLETE_IF(to_decides_the_datum(job), "--to", "sirgas2000"),
                    is_decimal ? PHRASE(", without %p", OPTION("--decimal-degrees")) : NULL);
    if (is_decimal)
        return FAIL(
            error, SGB_BAD_ARGUMENT, "anp-needs-dms",
            "the regulators take degrees, minutes and seconds in SIRGAS2000: convert without %p",
            OPTION("--decimal-degrees"));
    return true;
}

static bool check_format(const struct job *job, struct message *error) {
    const struct output_request *request = &job->writing;
    const bool can_have_dms = request->kind == SGB_GEOGRAPHIC && request->format != FORMAT_GEOJSON;
    if (request->angles == ANGLES_DMS && !can_have_dms)
        return FAIL(error, SGB_BAD_ARGUMENT, "dms-needs-angles",
                    "%p needs a geographic %p, and excludes GeoJSON", OPTION("--dms"),
                    OPTION("--to"));
    if (request->format == FORMAT_GEOJSON)
        return check_geojson(job, error);
    return request->format != FORMAT_ANP || check_anp(job, error);
}

static enum angle_style angle_style_of(enum format format, bool dms, bool decimal) {
    if (decimal)
        return ANGLES_DECIMAL;
    if (format == FORMAT_ANP)
        return ANGLES_ANP;
    return dms ? ANGLES_DMS : ANGLES_AS_INPUT;
}

bool read_output_options(struct job *job, struct message *error) {
    const struct arguments *arguments = job->arguments;
    const bool dms = option(arguments, "dms"), decimal = option(arguments, "decimal-degrees");
    int format = FORMAT_SAME;
    if (!option_choice(arguments, "output-format", FORMAT_NAMES, &format, error))
        return false;
    if (dms && decimal)
        return FAIL(error, SGB_BAD_ARGUMENT, "options-conflict", "%p and %p exclude each other",
                    OPTION("--dms"), OPTION("--decimal-degrees"));
    job->writing =
        (struct output_request){.format = (enum format)format,
                                .angles = angle_style_of((enum format)format, dms, decimal),
                                .kind = job->routes.target_kind,
                                .target = sgb_route_target(job->routes.main.route),
                                .own_zones = job->routes.to_own_zone,
                                .keep_original = option(arguments, "keep-original"),
                                .sigma = option(arguments, "sigma"),
                                .orthometric = job_is_orthometric(job, "out|both")};
    return check_format(job, error);
}

bool check_output_names(const struct job *job, struct message *error) {
    const char *output = file_or_stream(option(job->arguments, "output"), ""),
               *rejects = file_or_stream(option(job->arguments, "rejects"), "");
    if (format_is_only_for_gis(path_format(output)))
        return FAIL(error, SGB_BAD_ARGUMENT, "table-to-gis-format",
                    "a table is written as a table. For a GIS, give %p, or %p",
                    PARTIAL_REMEDY("-o", "FILE.csv"),
                    PARTIAL_REMEDY("--output-format", "geojson", "-o", "FILE.geojson"));
    if (path_format(rejects)->family == FAMILY_WORKBOOK ||
        format_is_only_for_gis(path_format(rejects)))
        return FAIL(error, SGB_BAD_ARGUMENT, "rejects-not-text",
                    "rejected rows are saved as text: give %p",
                    PARTIAL_REMEDY("--rejects", "FILE.csv"));
    return true;
}
