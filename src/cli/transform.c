/* sgb transform. */
#include "base/name.h"
#include "base/number.h"
#include "cli/shared_options.h"
#include "convert/convert.h"

#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

struct job {
    const struct arguments *arguments;
    sgb_route *route;
    struct table_request reading;
    struct output_request writing;
    int threads;
    struct table table;
    struct writer writer;
    struct atomic_file output, rejects, notes;
};

static bool read_threads(struct job *job, sgb_error *error) {
    const char *given = option(job->arguments, "threads");
    cpu_set_t cores;
    double count = sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
    if (given && (!number_parse(given, &count) || count < 1 || count != floor(count)))
        return FAIL(error, SGB_BAD_ARGUMENT, "--threads takes a whole number from 1, not '%s'",
                    given);
    job->threads = (int)fmin(count, MAX_THREADS);
    return true;
}

static bool is_orthometric(const struct job *job, const char *ends) {
    const char *given = option(job->arguments, "orthometric");
    return given && name_among(given, ends);
}

static bool open_job_route(struct job *job, const char *velocity, sgb_error *error) {
    sgb_route_close(job->route);
    job->route = open_route(job->arguments, "remarks=yes", velocity, error);
    return job->route;
}

static bool read_output_options(struct job *job, sgb_error *error) {
    const struct arguments *arguments = job->arguments;
    const char *rejects = option(arguments, "rejects");
    const sgb_end *target = sgb_route_target(job->route);
    int format = FORMAT_SAME;
    bool dms = option(arguments, "dms"), decimal = option(arguments, "decimal-degrees");
    if (!option_choice(arguments, "output-format", "same|csv|excel|geojson", &format, error))
        return false;
    job->writing = (struct output_request){(enum format)format,
                                           dms       ? ANGLES_DMS
                                           : decimal ? ANGLES_DECIMAL
                                                     : ANGLES_AS_INPUT,
                                           target->kind,
                                           option(arguments, "keep-original"),
                                           option(arguments, "sigma"),
                                           is_orthometric(job, "out|both")};
    if (dms && (decimal || target->kind != SGB_GEOGRAPHIC || format == FORMAT_GEOJSON))
        return FAIL(error, SGB_BAD_ARGUMENT,
                    "--dms needs a geographic --to, and excludes --decimal-degrees and GeoJSON");
    if (format == FORMAT_GEOJSON && (target->kind != SGB_GEOGRAPHIC || !target->modern))
        return FAIL(error, SGB_BAD_ARGUMENT,
                    "programs read GeoJSON as latitude and longitude on WGS 84 (RFC 7946), "
                    "so %s would land in the wrong place: give --to sirgas2000 or --to wgs84",
                    target->label);
    if (format == FORMAT_GEOJSON && job->writing.orthometric)
        return FAIL(
            error, SGB_BAD_ARGUMENT,
            "programs read a height in GeoJSON as ellipsoidal (RFC 7946), so an orthometric one "
            "would be metres off: choose another --output-format, or --orthometric in");
    if (file_same(rejects, option(arguments, "output")) ||
        file_same(rejects, arguments->operands[0]))
        return FAIL(error, SGB_BAD_ARGUMENT,
                    "--rejects must be a file of its own, or it would replace the other");
    return read_threads(job, error);
}

static bool open_input(struct job *job, sgb_error *error) {
    struct point_request *point = job->reading.points;
    const sgb_end *source = sgb_route_source(job->route);
    const char *geoid = option(job->arguments, "geoid");
    point->kind = source->kind;
    point->zone = zone_of_end(source);
    point->no_height = option(job->arguments, "no-height") && point->kind != SGB_GEOCENTRIC;
    point->orthometric = is_orthometric(job, "in|both");
    point->sigma = job->writing.sigma;
    point->velocity = option(job->arguments, "to-epoch");
    if (!job->arguments->operands[0] && isatty(STDIN_FILENO))
        note("reading points from the terminal; end with Ctrl-D");
    if (!table_open(&job->table, job->arguments->operands[0], error) ||
        !table_read_layout(&job->table, &job->reading, error))
        return false;
    const struct columns *columns = job->table.layout.points;
    if (columns->at[ROLE_Z] < 0 && (job->writing.kind == SGB_GEOCENTRIC || geoid))
        return FAIL(error, SGB_BAD_DATA, "%s has no height column, which %s",
                    job->table.source.name, geoid ? "--geoid needs" : "geocentric results need");
    return columns->at[ROLE_VELOCITY] < 0 ||
           open_job_route(job, columns->velocity_xyz ? "velocity=xyz" : "velocity=neu", error);
}

static void note_outcome(const struct job *job, const struct tally *tally) {
    if (tally->commented_rows)
        note("warning: comment lines that look like points were not converted: %zu",
             tally->commented_rows);
    if (tally->far_from_zone)
        note("warning: points far outside the zone of %s: %zu", sgb_route_target(job->route)->label,
             tally->far_from_zone);
    if (tally->bad_rows)
        note("rows converted: %zu; rejected: %zu, saved in %s", tally->rows, tally->bad_rows,
             option(job->arguments, "rejects"));
    else if (tally->rows == 0)
        note("warning: %s has no rows", job->table.source.name);
}

static bool run_job(struct job *job, size_t *bad_rows, sgb_error *error) {
    const char *rejects = option(job->arguments, "rejects");
    struct conversion conversion = {&job->table,
                                    job->route,
                                    &job->writer,
                                    &job->output,
                                    rejects ? &job->rejects : NULL,
                                    &job->notes,
                                    isatty(STDERR_FILENO),
                                    .threads = job->threads};
    if (!writer_plan(&job->writer, &job->table, &job->writing, error) ||
        !atomic_open(&job->output, option(job->arguments, "output"), false, error) ||
        (rejects && !atomic_open(&job->rejects, rejects, false, error)))
        return false;
    conversion.show_progress &= !isatty(job->output.fd);
    struct text lines = {0};
    add_route_text(&lines, job->route, SGB_TEXT_ROUTE);
    table_describe(&job->table, &lines);
    note_lines(&lines);
    bool ok = convert(&conversion, error);
    add_route_text(&lines, job->route, SGB_TEXT_POINTS);
    note_lines(&lines);
    /* The rejects are safe before the output can replace the input. */
    ok = ok && (!rejects || atomic_commit(&job->rejects, error)) &&
         atomic_commit(&job->output, error);
    if (ok)
        note_outcome(job, &conversion.tally);
    *bad_rows = conversion.tally.bad_rows;
    return ok;
}

static int run_transform(const struct arguments *arguments) {
    sgb_error error;
    size_t bad_rows = 0;
    struct job *job = calloc(1, sizeof *job);
    if (!job)
        return report(&(sgb_error){SGB_SYSTEM_ERROR, "out of memory"});
    signal(SIGXFSZ, SIG_IGN); /* a limit on file size is then an error like a full disk */
    job->arguments = arguments;
    job->table.source.fd = job->output.fd = job->rejects.fd = -1;
    job->notes = (struct atomic_file){.fd = STDERR_FILENO, .direct = true};
    bool ok = read_table_options(arguments, &job->reading, &error) &&
              open_job_route(job, NULL, &error) && read_output_options(job, &error) &&
              open_input(job, &error) && run_job(job, &bad_rows, &error);
    atomic_abort(&job->output);
    atomic_abort(&job->rejects);
    writer_free(&job->writer);
    table_close(&job->table);
    sgb_route_close(job->route);
    free(job);
    return !ok ? report(&error) : bad_rows ? EXIT_FAILED : EXIT_DONE;
}

const struct command transform_command = {
    .name = "transform",
    .summary = "Convert a file of coordinates",
    .usage = "--from SYSTEM --to SYSTEM [OPTIONS] [FILE]",
    .flags =
        {end_flags, route_flags, reading_flags,
         (const struct flag[]){
             {"columns", "LIST",
              .help = "the coordinates by heading or number: lat=NAME,lon=3,h=4"},
             {"no-height", .help = "pass the height column through untouched; the result is 2D"},
             {"geoid", "GRID",
              .help = "a vertical grid that PROJ reads, or IBGE's as text; needs --orthometric"},
             {"orthometric", "END", .help = "in, out or both: which heights are above that geoid"},

             {"sigma", .help = "add sigma_n, sigma_e and sigma_h, in metres"},
             {"output", "FILE", .help = "replace FILE, only if the whole run succeeds",
              .letter = 'o'},
             {"output-format", "FORMAT",
              .help = "same (the input's dialect, the default), csv, excel or geojson"},
             {"dms", .help = "write degrees, minutes and seconds"},
             {"decimal-degrees", .help = "write decimal degrees even if the input has DMS"},
             {"keep-original", .help = "keep the input's coordinates beside the new, as src_*"},
             {"rejects", "FILE",
              .help = "go on past bad rows and save them here; the exit status is 1"},
             {"threads", "N",
              .help = "use N cores (default: all, up to 8); the output is the same"},
             {0}}},
    .details =
        "Reads FILE or standard input, and works out its encoding, delimiter, header and "
        "spelling.\n"
        "What could be read in two ways is refused, with the option that settles it. Heights are\n"
        "ellipsoidal. Limits: 1048576 bytes a line, and 1024 columns.\n\n"
        "Examples:\n  sgb transform --from nwl10d --to sirgas2000 wells.csv -o wells-sirgas.csv\n"
        "  sgb transform --from sad69-classic/utm23s --to sirgas2000/utm23s --sigma marks.csv\n",
    .most_operands = 1,
    .run = run_transform,
};
