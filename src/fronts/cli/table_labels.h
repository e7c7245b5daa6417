/* What lies beside a table and says what its coordinates are: a .prj, a .qpj, or the provenance of
 * a result of sgb. */
#ifndef SGB_CLI_TABLE_LABELS_H
#define SGB_CLI_TABLE_LABELS_H

#include "fronts/cli/table_job.h"

/* Sets the job's `from` by them, when --from is not given. Otherwise they must agree with it. */
bool table_labels_weigh(struct job *job, struct message *error);

/* Refuses to replace a workbook whose .prj is the only label of sheets that the run leaves. */
bool table_labels_check_sheets(const struct job *job, struct message *error);

/* Gives the open output a .prj of its own, if the input had one and it is true of all the output.
 */
void table_labels_hand_on(struct job *job);

#endif
