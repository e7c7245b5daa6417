/* The conversion of one file of any kind. A process may call it for one file after another. */
#ifndef SGB_CLI_TRANSFORM_FILE_H
#define SGB_CLI_TRANSFORM_FILE_H

#include "formats/convert/account.h"
#include "formats/convert/rehearsal.h"
#include "fronts/cli/command.h"

struct file_request {
    /* Those of transform_command, parsed or made with arguments_give. The operand is the file. */
    const struct arguments *arguments;
    const struct listener *listener;   /* gets every message but the error; NULL tells the user */
    const struct rehearsal *rehearsal; /* NULL to write the result */
};

/* On failure no result is kept, so the account has nothing converted. */
bool transform_file(const struct file_request *request, struct account *account,
                    struct message *error);

#endif
