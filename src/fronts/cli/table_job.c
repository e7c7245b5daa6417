#include "fronts/cli/table_job.h"

#include "core/base/name.h"
#include "formats/convert/convert.h"
#include "formats/convert/summary.h"

#include <stdio.h>
#include <unistd.h>

bool job_is_orthometric(const struct job *job, const char *ends) {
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
    request->levelled = job_is_orthometric(job, "in|both");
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

/* ---- The conversion ---- */

bool refuse_other_workbook_format(const char *extension, struct message *error) {
    char file[32];
    snprintf(file, sizeof file, "FILE.%s", extension);
    return FAIL(error, SGB_BAD_ARGUMENT, "cannot-write-workbook",
                "only an .xlsx or an .ods is written again, and only in its own format: give %p",
                PARTIAL_REMEDY("-o", file));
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
