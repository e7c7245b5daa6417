#include "fronts/cli/named_files.h"

#include "adapters/system/inputs.h"
#include "adapters/system/sidecars.h"
#include "core/base/name.h"
#include "fronts/cli/shared_options.h"

static bool is_an_output(const struct arguments *arguments, const char *path) {
    for (size_t i = 0; i < arguments->given_count; i++)
        if (name_among(arguments->given[i].flag->name, "output|rejects|report") &&
            file_same(path, file_or_stream(arguments->given[i].value, "/dev/stdout")))
            return true;
    return !option(arguments, "output") && file_same(path, "/dev/stdout");
}

/* When a table replaces itself, its .prj is replaced with it. */
static bool labels_what_is_replaced(const struct arguments *arguments, const char *path) {
    const char *input = arguments->operands[0];
    char prj[PATH_MAX];
    return file_same(input, option(arguments, "output")) && path_find_beside(input, "prj", prj) &&
           file_same(path, prj);
}

bool named_files_protect(const struct arguments *arguments, struct message *error) {
    for (size_t i = 0; i < arguments->given_count; i++) {
        const char *name = arguments->given[i].flag->name, *path = arguments->given[i].value;
        if (!name_among(name, "from|to|via|geoid") || !file_exists(path))
            continue;
        if (is_an_output(arguments, path))
            return FAIL(error, SGB_BAD_ARGUMENT, "replaces-input",
                        "writing there would replace %p, the file of --%s", AT_FILE(path), name);
        if (!labels_what_is_replaced(arguments, path))
            inputs_add(path);
    }
    return true;
}
