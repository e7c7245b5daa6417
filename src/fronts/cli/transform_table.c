#include "fronts/cli/transform_table.h"

#include "adapters/system/family.h"
#include "core/base/name.h"
#include "core/base/number.h"
#include "formats/convert/convert.h"
#include "formats/convert/summary.h"
#include "fronts/cli/table_labels.h"
#include "fronts/cli/transform_sheets.h"

#include <sched.h>
#include <stdlib.h>
#include <unistd.h>

const struct flag table_flags[] = {
    {"all-copies", .help = "also convert other pairs of columns, and points in WKT"},
    {"all-sheets", .help = "convert every sheet of a workbook that holds points"},
    {"geoid", "GRID",
     .help = "a vertical grid that PROJ reads, or IBGE's as text; needs --orthometric"},
    {"orthometric", "END", .help = "in, out or both: which heights are above that geoid"},
    {"sigma", .help = "add sigma_n, sigma_e and sigma_h, in metres"},
    {"output", "FILE", .help = "replace FILE, only if the whole run succeeds", .letter = 'o'},
    {"output-format", "FORMAT",
     .help = "same (the input's dialect, the default), csv, excel, geojson or anp"},
    {"dms", .help = "write degrees, minutes and seconds"},
    {"decimal-degrees", .help = "write decimal degrees even if the input has DMS"},
    {"keep-original", .help = "keep the input's coordinates beside the new, as src_*"},
    {"rejects", "FILE",
     .help = "go on past bad rows or features, and save them here; the exit status is 1"},
    {"threads", "N", .help = "use N cores (default: all, up to 8); the output is the same"},
    {0}};

/* ---- Options ---- */

static bool read_threads(struct job *job, struct message *error) {
    const char *given = option(job->arguments, "threads");
    cpu_set_t cores;
    double count = sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
    if (given && (!number_parse(given, &count) || count < 1 || count != floor(count)))
        return FAIL(error, SGB_BAD_ARGUMENT, "?", "--threads takes a whole number from 1, not '%s'",
                    given);
    job->threads = (int)fmin(count, MAX_THREADS);
    return true;
}

static bool read_ends(struct job *job, struct message *error) {
    const char *from = option(job->arguments, "from");
    library_options_collect(&job->options, job->arguments, ROUTE_OPTIONS);
    text_add(&job->from, from ? from : "");
    if (!table_labels_weigh(job, error))
        return false;
    return ((from || job->from.length) && option(job->arguments, "to")) ||
           refuse_missing_ends(job->arguments, error);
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
    return routes_open(&job->routes,
                       &(struct routes_request){from, option(job->arguments, "to"),
                                                job->options.list, .can_follow_rows = true},
                       error);
}

bool job_open_routes(struct job *job, struct message *error) {
    return open_routes(job, text_string(&job->from), NULL, error);
}

static bool check_format(const struct output_request *request, struct message *error) {
    const bool has_angles = request->kind == SGB_GEOGRAPHIC && request->target->prime_meridian == 0;
    if (request->angles == ANGLES_DMS &&
        (request->kind != SGB_GEOGRAPHIC || request->format == FORMAT_GEOJSON))
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "--dms needs a geographic --to, and excludes GeoJSON");
    if (request->format == FORMAT_GEOJSON && !(has_angles && request->target->modern))
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "programs read GeoJSON as latitude and longitude on WGS 84 (RFC 7946), so any "
                    "other system would land in the "
                    "wrong place: give --to sirgas2000 or --to wgs84");
    if (request->format == FORMAT_GEOJSON && request->orthometric)
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "programs read a height in GeoJSON as ellipsoidal (RFC 7946), so an "
                    "orthometric one would be metres off: "
                    "choose another --output-format, or --orthometric in");
    if (request->format == FORMAT_ANP &&
        !(has_angles && strcmp(request->target->name, "sirgas2000") == 0 &&
          request->angles != ANGLES_DECIMAL))
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "the regulators take degrees, minutes and seconds in SIRGAS2000: give --to "
                    "sirgas2000, without --decimal-degrees");
    return true;
}

static bool read_output_options(struct job *job, struct message *error) {
    const struct arguments *arguments = job->arguments;
    const bool dms = option(arguments, "dms"), decimal = option(arguments, "decimal-degrees");
    int format = FORMAT_SAME;
    if (!option_choice(arguments, "output-format", FORMAT_NAMES, &format, error))
        return false;
    if (dms && decimal)
        return FAIL(error, SGB_BAD_ARGUMENT, "?", "--dms and --decimal-degrees exclude each other");
    job->writing = (struct output_request){.format = (enum format)format,
                                           .angles = format == FORMAT_ANP && !decimal ? ANGLES_ANP
                                                     : dms                            ? ANGLES_DMS
                                                     : decimal ? ANGLES_DECIMAL
                                                               : ANGLES_AS_INPUT,
                                           .kind = job->routes.target_kind,
                                           .target = sgb_route_target(job->routes.main.route),
                                           .own_zones = job->routes.to_own_zone,
                                           .keep_original = option(arguments, "keep-original"),
                                           .sigma = option(arguments, "sigma"),
                                           .orthometric = is_orthometric(job, "out|both")};
    return check_format(&job->writing, error);
}

/* ---- The input ---- */

static bool read_layout(struct job *job, struct message *error) {
    routes_describe_source(&job->routes, job->reading.points);
    workbook_describe(&job->workbook, &job->reading);
    return table_read_layout(&job->table, &job->reading, error);
}

/* by-row alone does not say whether the table has angles or UTM. */
static bool read_any_layout(struct job *job, struct message *error) {
    const char *from = text_string(&job->from);
    return read_layout(job, error) ||
           (strcmp(from, "by-row") == 0 && open_routes(job, "by-row/utm", NULL, NULL) &&
            read_layout(job, NULL));
}

static bool check_heights(const struct job *job, struct message *error) {
    const struct columns *point = job->table.layout.points;
    const bool has_geoid = option(job->arguments, "geoid");
    if (point->at[ROLE_Z] >= 0 || (job->routes.target_kind != SGB_GEOCENTRIC && !has_geoid))
        return true;
    if (point->level >= 0)
        return FAIL(error, SGB_BAD_DATA, "?",
                    "%s: column %d is a levelled height, and this needs an ellipsoidal one: give "
                    "--geoid GRID "
                    "--orthometric in, or --ellipsoidal if it is that already",
                    job->table.source.name, point->level + 1);
    return FAIL(error, SGB_BAD_DATA, "?", "%s has no height column, which %s",
                job->table.source.name, has_geoid ? "--geoid needs" : "geocentric results need");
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
    if (point->at[ROLE_VELOCITY] >= 0 &&
        !(open_routes(job, job->routes.request.from,
                      point->velocity_xyz ? "velocity=xyz" : "velocity=neu", error) &&
          read_layout(job, error)))
        return false;
    job->routes.needs_codes = point->at[ROLE_DATUM] >= 0;
    job->writing.target = sgb_route_target(job->routes.main.route);
    return true;
}

/* ---- The run ---- */

static void note_account(const struct job *job, const struct tally *tally) {
    if (tally->rows + tally->bad_rows == 0)
        note("warning: %s has no rows", job->table.source.name);
    if (tally->bad_rows && job->workbook.is_rewritten)
        note("the rejected rows stay in the workbook, without their coordinates");
    if (tally->bad_rows)
        note("the rejected lines are saved in %s%s", option(job->arguments, "rejects"),
             tally->bad_rows > MAX_NAMED_REJECTS ? "; convert that file to see the causes of more"
                                                 : "");
    note("rows converted: %zu; rejected: %zu; other lines: %zu", tally->rows, tally->bad_rows,
         tally->other_lines);
}

static bool check_output_names(const struct job *job, struct message *error) {
    const char *output = file_or_stream(option(job->arguments, "output"), ""),
               *rejects = file_or_stream(option(job->arguments, "rejects"), "");
    if (format_is_only_for_gis(path_format(output)))
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "a table is written as a table. For a GIS, give -o FILE.csv, or "
                    "--output-format geojson");
    if (path_format(rejects)->family == FAMILY_WORKBOOK ||
        format_is_only_for_gis(path_format(rejects)))
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "rejected rows are saved as text: give --rejects FILE.csv");
    return true;
}

static bool open_outputs(struct job *job, struct message *error) {
    const char *rejects = option(job->arguments, "rejects");
    const bool are_open = job->output.fd >= 0;
    if (are_open)
        return true;
    if (!atomic_open(&job->output, option(job->arguments, "output"), false, error))
        return false;
    return !rejects || atomic_open(&job->rejects, rejects, false, error);
}

static bool commit_outputs(struct job *job, struct message *error) {
    struct atomic_file *files[MOST_RESULTS];
    size_t count = 0;
    table_labels_hand_on(job);
    if (job->warnings.failed || job->summary.failed)
        return FAIL_MEMORY(error);
    if (option(job->arguments, "rejects"))
        files[count++] = &job->rejects;
    files[count++] = &job->output;
    struct messages remarks = {0};
    const bool ok = atomic_commit_all(files, count, &remarks, error);
    messages_word(&remarks, ENGLISH, &job->warnings);
    messages_free(&remarks);
    return ok;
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
    struct conversion conversion = {.table = &job->table,
                                    .routes = &job->routes,
                                    .items = &job->items,
                                    .output = output,
                                    .marks_rejects = job->workbook.is_rewritten,
                                    .rejects = option(job->arguments, "rejects") ? rejects : NULL,
                                    .notes = &job->notes,
                                    .show_progress =
                                        isatty(STDERR_FILENO) && !isatty(job->output.fd),
                                    .threads = job->threads,
                                    .watch = job->watch};
    struct text lines = {0};
    summary_before(&conversion, &lines);
    note_but_keep_warnings(&job->warnings, &lines);
    if (!convert(&conversion, error))
        return false;
    summary_after(&conversion, &job->summary);
    job->tally.rows += conversion.tally.rows;
    job->tally.bad_rows += conversion.tally.bad_rows;
    job->tally.other_lines += conversion.tally.other_lines;
    return true;
}

static bool transform_text(struct job *job, struct message *error) {
    const struct arguments *arguments = job->arguments;
    const char *output = file_or_stream(option(arguments, "output"), "");
    if (!arguments->operands[0] && isatty(STDIN_FILENO))
        note("reading points from the terminal; end with Ctrl-D");
    if (!open_table(arguments, arguments->operands[0], &job->workbook, &job->table, error))
        return false;
    if (path_format(output)->family == FAMILY_WORKBOOK)
        return FAIL(error, SGB_BAD_ARGUMENT, "?", ONLY_ITS_OWN_FORMAT, "csv");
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
    note_but_keep_warnings(&job->warnings, &job->summary);
    note_lines(&job->warnings);
    note_account(job, &job->tally);
    return true;
}

bool transform_table(const struct arguments *arguments, group_watcher *watch,
                     struct account *account, struct message *error) {
    struct job *job = calloc(1, sizeof *job);
    if (!job)
        return FAIL_MEMORY(error);
    job->arguments = arguments;
    job->watch = watch;
    job->output.fd = job->rejects.fd = -1;
    job->notes = (struct atomic_file){.fd = STDERR_FILENO, .direct = true};
    bool ok = read_ends(job, error) && read_table_options(arguments, &job->reading, error) &&
              read_threads(job, error) && job_open_routes(job, error) &&
              read_output_options(job, error) && run_job(job, error);
    *account = (struct account){.converted = job->tally.rows, .rejected = job->tally.bad_rows};
    note_lines(&job->warnings);
    atomic_abort(&job->output);
    atomic_abort(&job->rejects);
    text_free(&job->summary);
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
