#include "fronts/cli/transform_names.h"

#include "adapters/system/file.h"
#include "core/base/name.h"
#include "fronts/cli/json_report.h"
#include "fronts/cli/named_files.h"
#include "fronts/cli/shared_options.h"

#include <string.h>

/* The files of a conversion. A standard stream goes by its name in /dev. */
struct files {
    const char *input, *output;
    const char *rejects; /* NULL without that option */
};

static struct files files_of(const struct arguments *arguments) {
    const char *rejects = option(arguments, "rejects");
    return (struct files){.input = file_or_stream(arguments->operands[0], "/dev/stdin"),
                          .output = file_or_stream(option(arguments, "output"), "/dev/stdout"),
                          .rejects = rejects ? file_or_stream(rejects, "/dev/stdout") : NULL};
}

/* Whether what is written to one would replace the other, or be mixed with it. */
static bool collide(const char *first, const char *second) {
    if (!first || !second)
        return false;
    const bool share_a_stream =
        strcmp(first, second) == 0 && file_is_a_stream(first) && strcmp(first, "/dev/null") != 0;
    return share_a_stream || file_same(first, second);
}

/* A table may replace its input, as that happens only at the end. */
bool transform_check_names(const struct arguments *arguments, struct message *error) {
    const struct files files = files_of(arguments);
    if (file_same(files.rejects, files.input) || collide(files.rejects, files.output))
        return FAIL(error, SGB_BAD_ARGUMENT, "rejects-share-a-file",
                    "--rejects must be a file of its own, apart from the input and the output");
    if (file_same(files.input, files.output) && file_is_a_stream(files.output))
        return FAIL(error, SGB_BAD_ARGUMENT, "output-appends-to-input",
                    "the output is added to the input as that is read: give %p instead of >>",
                    PARTIAL_REMEDY("-o", "FILE"));
    return named_files_protect(arguments, error);
}

bool transform_check_report_name(const struct arguments *arguments, const char *path,
                                 struct message *error) {
    const struct files files = files_of(arguments);
    if (file_is_a_stream(path) && collide(path, files.output))
        return FAIL(error, SGB_BAD_ARGUMENT, "report-shares-a-file",
                    "the report and the result would share one stream: give %p",
                    PARTIAL_REMEDY("-o", "FILE"));
    if (!arguments->operands[0] && json_report_may_be_meant_as_input(path))
        return FAIL(error, SGB_BAD_ARGUMENT, "report-replaces-a-file",
                    "the report would replace %p, which is no earlier report. If that is the "
                    "input, give the report a name of its own before it",
                    AT_FILE(path));
    bool is_shared =
        collide(path, files.output) || collide(path, files.rejects) || file_same(path, files.input);
    for (size_t i = 0; i < arguments->given_count; i++)
        if (name_among(arguments->given[i].flag->name, "from|to|via|geoid"))
            is_shared = is_shared || file_same(path, arguments->given[i].value);
    for (char **operand = arguments->operands; *operand; operand++)
        is_shared = is_shared || file_same(path, *operand);
    if (is_shared)
        return FAIL(error, SGB_BAD_ARGUMENT, "report-shares-a-file",
                    "--report must be a file of its own, apart from the inputs and the outputs");
    return true;
}
