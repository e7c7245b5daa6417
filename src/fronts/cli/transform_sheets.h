/* sgb transform, for the sheets of a workbook. */
#ifndef SGB_CLI_TRANSFORM_SHEETS_H
#define SGB_CLI_TRANSFORM_SHEETS_H

#include "fronts/cli/table_job.h"

/* Writes the job's output and rejects, and commits neither. */
bool transform_sheets(struct job *job, struct message *error);

#endif
