/* The conversion of one table. transform_table.c makes the job and owns its files, and
 * transform_sheets.c takes it through the sheets of a workbook. */
#ifndef SGB_CLI_TABLE_JOB_H
#define SGB_CLI_TABLE_JOB_H

#include "formats/convert/conversion.h"
#include "fronts/cli/shared_options.h"

struct job {
    group_watcher *watch;
    const struct rehearsal *rehearsal; /* or NULL */
    bool is_cut_short;                 /* a rehearsal left some rows unread */
    const struct arguments *arguments;
    struct text from; /* --from, or else what lies beside the table */
    bool has_a_prj;   /* beside the table */
    struct text prj;  /* of the result */
    struct library_options options;
    struct routes routes;
    struct table_request reading;
    struct output_request writing;
    int threads;
    struct workbook workbook;
    struct table table;
    struct items items;
    struct atomic_file output, rejects;
    struct tally tally;      /* of all its tables */
    struct messages summary; /* it waits until the result is safe */
    bool has_filled_cells;   /* so the workbook in memory is no longer as in its file */
    bool names_its_sheet;    /* one of several is open, so warnings and the summary say which */
};

/* Refuses a workbook as the output, and advises a file with that extension. False. */
bool refuse_other_workbook_format(const char *extension, struct message *error);

/* Whether --orthometric is one of `ends`, as in "in|both". */
bool job_is_orthometric(const struct job *job, const char *ends);

/* Opens the routes afresh, as --from and --to give them. */
bool job_open_routes(struct job *job, struct message *error);

/* Works out the dialect and columns of the open table. */
bool job_read_layout(struct job *job, struct message *error);

/* Converts the open table into those files, which may be the job's own: the first call opens these.
 * `rejects` is unused without --rejects. */
bool job_convert(struct job *job, struct atomic_file *output, struct atomic_file *rejects,
                 struct message *error);

#endif
