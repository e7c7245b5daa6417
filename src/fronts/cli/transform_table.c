#include "fronts/cli/transform_table.h"

#include "adapters/system/family.h"
#include "core/base/number.h"
#include "fronts/cli/table_labels.h"
#include "fronts/cli/table_output.h"
#include "fronts/cli/transform_sheets.h"

#include <sched.h>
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
