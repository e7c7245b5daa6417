/* --report: what a conversion told its user, as JSON for scripts. It is the same in every language.
 */
#ifndef SGB_CLI_JSON_REPORT_H
#define SGB_CLI_JSON_REPORT_H

#include "adapters/system/file.h"
#include "formats/convert/account.h"

struct json_report {
    struct atomic_file file;
    struct text messages; /* their objects so far, between commas */
};

/* Whether the file holds a layer, and not an earlier report. */
bool json_report_may_be_meant_as_input(const char *path);

/* From now on it records all that is told. A report that cannot be written fails here, before any
 * work is done. */
bool json_report_open(struct json_report *report, const char *path, struct message *error);

/* Writes and frees it. `status` is the command's exit status. */
bool json_report_close(struct json_report *report, int status, struct account account,
                       struct message *error);

#endif
