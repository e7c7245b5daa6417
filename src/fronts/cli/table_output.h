/* The options that say how a table is to be written, and what they exclude. */
#ifndef SGB_CLI_TABLE_OUTPUT_H
#define SGB_CLI_TABLE_OUTPUT_H

#include "fronts/cli/table_job.h"

/* Fills in job->writing. The routes must be open. */
bool read_output_options(struct job *job, struct message *error);

/* Refuses an output or a file of rejects whose name is that of a format which a table cannot take.
 */
bool check_output_names(const struct job *job, struct message *error);

#endif
