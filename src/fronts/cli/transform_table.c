#include "fronts/cli/transform_table.h"

#include "adapters/system/family.h"
#include "core/base/name.h"
#include "core/base/number.h"
#include "formats/convert/convert.h"
#include "formats/convert/summary.h"
#include "formats/table/remedies.h"
#include "fronts/cli/table_labels.h"
#include "fronts/cli/transform_sheets.h"

#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

const struct flag table_flags[] = {
    {"all-copies", .help = N_("also convert other pairs of columns, and points in WKT")},
    {"all-sheets", .help = N_("convert every sheet of a workbook that holds points")},
    {"geoid", N_("GRID"),
     .help = N_("a vertical grid that PROJ reads, or IBGE's as text; needs --orthometric")},
    {"orthometric", N_("END"), .help = N_("in, out or both: which heights are above that geoid")},
    {"sigma", .help = N_("add sigma_n, sigma_e and sigma_h, in metres")},
    {"output", N_("FILE"), .help = N_("replace FILE, only if the whole run succeeds"),
     .letter = 'o'},
    {"output-format", N_("FORMAT"),
     .help = N_("same (the input's dialect, the default), csv, excel, geojson or anp")},
    {"dms", .help = N_("write degrees, minutes and seconds")},
    {"decimal-degrees", .help = N_("write decimal degrees even if the input has DMS")},
    {"keep-original", .help = N_("keep the input's coordinates beside the new, as src_*")},
    {"rejects", N_("FILE"),
     .help = N_("go on past bad rows or features, and save them here; the exit status is 1")},
    {"threads", N_("N"), .help = N_("use N cores (default: all, up to 8); the output is the same")},
    {0}};

/* ---- Options ---- */

static bool read_threads(struct job *job, struct message *error) {
    const char *given = option(job->arguments, "threads");
    cpu_set_t cores;
    double count = sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
    if (given && (!number_parse(given, &count) || count < 1 || count != floor(count)))
        return FAIL(error, SGB_BAD_ARGUMENT, "bad-option-value",
                    "%p takes a whole number from 1, not '%s'", OPTION("--threads"), given);
    job->threads = (int)fmin(count, MAX_THREADS);
    return true;
}

static bool read_ends(struct job *job, struct message *error) {
    const char *from = option(job->arguments, "from");
    library_options_collect(&job->options, job->arguments, ROUTE_OPTIONS);
    text_add(&job->from, from ? from : "");
    if (!table_labels_weigh(job, error))
        return false;
    const bool has_a_source = from || job->from.length;
    if (!has_a_source || !option(job->arguments, "to"))
        return refuse_missing_ends(job->arguments, error);
    return true;
}

static bool is_orthometric(const struct job *job, const char *ends) {
    const char *given = option(job->arguments, "orthometric");
    return given && name_among(given, ends);
}

/* `velocity` is one more library option, or NULL. */
static bool open_routes(struct job *job, const char *from, const char *velocity,
                        struct message *error) {
    job->options.list[job->options.count] = "remarks=yes";
    job->options.list[job->options.count + 1] = velocity;
    routes_close(&job->routes);
    const struct routes_request request = {.from = from,
                                           .to = option(job->arguments, "to"),
                                           .options = job->options.list,
                                           .can_follow_rows = true};
    return routes_open(&job->routes, &request, error);
}

bool job_open_routes(struct job *job, struct message *error) {
    return open_routes(job, text_string(&job->from), NULL, error);
}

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
    if (is_orthometric(job, "both"))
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

static bool read_output_options(struct job *job, struct message *error) {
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
                                .orthometric = is_orthometric(job, "out|both")};
    return check_format(job, error);
}

/* ---- The input ---- */

static bool read_layout(struct job *job, struct message *error) {
    routes_describe_source(&job->routes, job->reading.points);
    if (job->rehearsal && job->rehearsal->has_stand_ins)
        job->reading.points->system_name = NULL;
    workbook_describe(&job->workbook, &job->reading);
    return table_read_layout(&job->table, &job->reading, error);
}

/* by-row alone does not say whether the table has angles or UTM. */
static bool read_any_layout(struct job *job, struct message *error) {
    if (read_layout(job, error))
        return true;
    if (strcmp(text_string(&job->from), "by-row") != 0)
        return false;
    if (!open_routes(job, "by-row/utm", NULL, NULL))
        return false;
    return read_layout(job, NULL);
}

static bool check_heights(const struct job *job, struct message *error) {
    const struct columns *point = job->table.layout.points;
    const bool has_geoid = option(job->arguments, "geoid");
    if (point->at[ROLE_Z] >= 0 || (job->routes.target_kind != SGB_GEOCENTRIC && !has_geoid))
        return true;
    const struct message *source = AT_SOURCE(&job->table.source);
    if (point->level >= 0)
        return FAIL(error, SGB_BAD_DATA, "height-is-levelled",
                    "%p: column %p is a levelled height, and this needs an ellipsoidal one: give "
                    "%p%p if it is that already",
                    source, AT_COLUMN(point->level + 1),
                    COMMAND_ONLY(PHRASE("%p, or ",
                                        PARTIAL_REMEDY("--geoid", "GRID", "--orthometric", "in"))),
                    PARTIAL_REMEDY("--ellipsoidal"));
    if (has_geoid)
        return FAIL(error, SGB_BAD_DATA, "no-height-column",
                    "%p has no height column, which %p needs", source, OPTION("--geoid"));
    return FAIL(error, SGB_BAD_DATA, "no-height-column",
                "%p has no height column, which geocentric results need", source);
}

/* The routes must know of the columns, and the layout points into the routes. */
static bool reopen_with_velocities(struct job *job, struct message *error) {
    const char *velocity = job->table.layout.points->velocity_xyz ? "velocity=xyz" : "velocity=neu";
    if (!open_routes(job, job->routes.request.from, velocity, error))
        return false;
    return read_layout(job, error);
}

bool job_read_layout(struct job *job, struct message *error) {
    const struct arguments *arguments = job->arguments;
    struct point_request *request = job->reading.points;
    const struct columns *point = job->table.layout.points;
    request->levelled = is_orthometric(job, "in|both");
    request->sigma = option(arguments, "sigma");
    request->velocity = option(arguments, "to-epoch");
    job->reading.all_copies = option(arguments, "all-copies");
    job->reading.can_reject = !option(arguments, "rejects");
    job->reading.can_follow_rows = true;
    if (!read_any_layout(job, error))
        return false;
    if (point->at[ROLE_VELOCITY] >= 0 && !reopen_with_velocities(job, error))
        return false;
    job->routes.needs_codes = point->at[ROLE_DATUM] >= 0;
    job->writing.target = sgb_route_target(job->routes.main.route);
    const struct rehearsal *rehearsal = job->rehearsal;
    if (rehearsal)
        rehearsal->meet_table(rehearsal->data, &job->table.layout, &job->workbook);
    return true;
}

/* ---- The run ---- */

static void tell_where_rejects_are(const struct job *job) {
    const bool some_are_unnamed = job->tally.bad_rows > MAX_NAMED_REJECTS;
    if (job->workbook.is_rewritten)
        TELL_INFO("rejects-stay",
                  "the rejected rows stay in the workbook, without their coordinates");
    TELL_INFO("rejects-saved", "the rejected lines are saved in %p%p",
              AT_FILE(option(job->arguments, "rejects")),
              some_are_unnamed ? PHRASE("; convert that file to see the causes of more") : NULL);
}

static void tell_account(const struct job *job) {
    const struct tally *tally = &job->tally;
    if (tally->rows + tally->bad_rows == 0)
        TELL_WARNING("no-rows", "%p has no rows", AT_SOURCE(&job->table.source));
    if (tally->bad_rows)
        tell_where_rejects_are(job);
    TELL_INFO("rows-converted", "rows converted: %zu; rejected: %zu; other lines: %zu", tally->rows,
              tally->bad_rows, tally->other_lines);
}

bool refuse_other_workbook_format(const char *extension, struct message *error) {
    char file[32];
    snprintf(file, sizeof file, "FILE.%s", extension);
    return FAIL(error, SGB_BAD_ARGUMENT, "cannot-write-workbook",
                "only an .xlsx or an .ods is written again, and only in its own format: give %p",
                PARTIAL_REMEDY("-o", file));
}

static bool check_output_names(const struct job *job, struct message *error) {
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

static bool open_result(const struct job *job, struct atomic_file *file, const char *path,
                        struct message *error) {
    return atomic_open(file, job->rehearsal ? "/dev/null" : path, false, error);
}

static bool open_outputs(struct job *job, struct message *error) {
    const char *output = option(job->arguments, "output"),
               *rejects = option(job->arguments, "rejects");
    const bool are_open = job->output.fd >= 0;
    if (are_open)
        return true;
    if (!open_result(job, &job->output, output, error))
        return false;
    return !rejects || open_result(job, &job->rejects, rejects, error);
}

static bool commit_outputs(struct job *job, struct message *error) {
    struct atomic_file *files[MOST_RESULTS];
    size_t count = 0;
    table_labels_hand_on(job);
    if (job->summary.failed)
        return FAIL_MEMORY(error);
    if (option(job->arguments, "rejects"))
        files[count++] = &job->rejects;
    files[count++] = &job->output;
    struct messages remarks = {0};
    const bool ok = atomic_commit_all(files, count, &remarks, error);
    listener_tell(&job_listener, &remarks);
    return ok;
}

static void name_the_sheet(const struct job *job, struct message *message) {
    if (job->names_its_sheet)
        message_add(message, " (sheet '%p')", AT_SHEET(job->table.source.name.sheet));
}

/* Warnings are told at the end, far from the line that names their sheet. */
static void tell_before(const struct job *job, const struct conversion *conversion) {
    struct messages messages = {0};
    summary_before(conversion, &messages);
    for (size_t i = 0; i < messages.count; i++)
        if (messages.list[i].severity == SEVERITY_WARNING)
            name_the_sheet(job, &messages.list[i]);
    listener_tell(&job_listener, &messages);
}

static void add_to_summary(struct job *job, const struct conversion *conversion) {
    const size_t start = job->summary.count;
    summary_after(conversion, &job->summary);
    for (size_t i = start; i < job->summary.count; i++)
        name_the_sheet(job, &job->summary.list[i]);
    job->tally.rows += conversion->tally.rows;
    job->tally.bad_rows += conversion->tally.bad_rows;
    job->tally.other_lines += conversion->tally.other_lines;
}

bool job_convert(struct job *job, struct atomic_file *output, struct atomic_file *rejects,
                 struct message *error) {
    if (!routes_check_columns(&job->routes, job->table.layout.points, error) ||
        !check_heights(job, error))
        return false;
    if (!items_plan(&job->items, &job->table, &job->writing, error))
        return false;
    if (!open_outputs(job, error))
        return false;
    const bool is_watched = isatty(STDERR_FILENO) && !isatty(job->output.fd) && !job->rehearsal;
    struct conversion conversion = {.table = &job->table,
                                    .routes = &job->routes,
                                    .items = &job->items,
                                    .output = output,
                                    .marks_rejects = job->workbook.is_rewritten,
                                    .rejects = option(job->arguments, "rejects") ? rejects : NULL,
                                    .listener = &job_listener,
                                    .show_progress = is_watched ? tell_progress : NULL,
                                    .threads = job->threads,
                                    .watch = job->watch,
                                    .rehearsal = job->rehearsal};
    tell_before(job, &conversion);
    if (!convert(&conversion, error))
        return false;
    if (conversion.is_cut_short)
        job->is_cut_short = true;
    add_to_summary(job, &conversion);
    return true;
}

static bool transform_text(struct job *job, struct message *error) {
    const struct arguments *arguments = job->arguments;
    const char *output = file_or_stream(option(arguments, "output"), "");
    if (!arguments->operands[0] && isatty(STDIN_FILENO))
        TELL_INFO("reading-terminal", "reading points from the terminal; end with Ctrl-D");
    if (!open_table(arguments, arguments->operands[0], &job->workbook, &job->table, error))
        return false;
    if (path_format(output)->family == FAMILY_WORKBOOK)
        return refuse_other_workbook_format("csv", error);
    if (!job_read_layout(job, error))
        return false;
    return job_convert(job, &job->output, &job->rejects, error);
}

static bool run_job(struct job *job, struct message *error) {
    if (!check_output_names(job, error))
        return false;
    const bool is_written = is_a_workbook(job->arguments->operands[0])
                                ? transform_sheets(job, error)
                                : transform_text(job, error);
    if (!is_written || !commit_outputs(job, error))
        return false;
    listener_tell(&job_listener, &job->summary);
    tell_waiting_warnings();
    tell_account(job);
    return true;
}

static bool read_options(struct job *job, struct message *error) {
    if (!read_ends(job, error))
        return false;
    if (!read_table_options(job->arguments, &job->reading, error))
        return false;
    if (!read_threads(job, error))
        return false;
    if (!job_open_routes(job, error))
        return false;
    return read_output_options(job, error);
}

/* `watch` and `rehearsal` may be NULL. */
static bool run_new_job(const struct arguments *arguments, group_watcher *watch,
                        const struct rehearsal *rehearsal, struct account *account,
                        struct message *error) {
    struct job *job = calloc(1, sizeof *job);
    if (!job)
        return FAIL_MEMORY(error);
    job->arguments = arguments;
    job->watch = watch;
    job->rehearsal = rehearsal;
    job->output.fd = job->rejects.fd = -1;
    const bool ok = read_options(job, error) && run_job(job, error);
    *account = (struct account){.converted = job->tally.rows, .rejected = job->tally.bad_rows};
    tell_waiting_warnings();
    atomic_abort(&job->output);
    atomic_abort(&job->rejects);
    messages_free(&job->summary);
    text_free(&job->from);
    text_free(&job->prj);
    items_free(&job->items);
    table_close(&job->table);
    workbook_close(&job->workbook);
    routes_close(&job->routes);
    library_options_free(&job->options);
    free(job);
    return ok;
}

bool transform_table(const struct arguments *arguments, group_watcher *watch,
                     struct account *account, struct message *error) {
    return run_new_job(arguments, watch, NULL, account, error);
}

bool rehearse_table(const struct arguments *arguments, const struct rehearsal *rehearsal,
                    struct account *account, struct message *error) {
    return run_new_job(arguments, NULL, rehearsal, account, error);
}
