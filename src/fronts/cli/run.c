/* sgb run. */
#include "adapters/db/setting.h"
#include "fronts/cli/command.h"
#include "fronts/cli/environment.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool set_environment(const struct arguments *arguments, struct message *error) {
    char *const *words = arguments->operands;
    struct environment environment = {0};
    bool ok = option(arguments, "portable")
                  ? environment_prepare_portable(&environment, words, error)
                  : environment_prepare_native(&environment, words, error);
    if (ok && environment.left_alone.status != SGB_OK)
        note("%s keeps its own data, without IBGE's chains: %s", words[0],
             legacy_text(&environment.left_alone));
    else if (ok)
        environment_note_deaf_wheels(&environment);
    ok = ok && environment_apply(&environment, error);
    environment_free(&environment);
    if (ok && option(arguments, "allow-ballpark") && setenv(SETTING_ALLOW_BALLPARK, "yes", 1) != 0)
        return FAIL_MEMORY(error);
    return ok;
}

static int run_program(const struct arguments *arguments) {
    struct message error;
    if (set_environment(arguments, &error)) {
        execvp(arguments->operands[0], arguments->operands);
        error_set(&error, SGB_SYSTEM_ERROR, "?", "cannot run %s: %s", arguments->operands[0],
                  strerror(errno));
    }
    return report(&error);
}

const struct command run_command = {
    .name = "run",
    .summary = "Run any PROJ program with IBGE's definitions",
    .usage = "[--portable] [--allow-ballpark] PROGRAM [ARGUMENTS...]",
    .flags = {(const struct flag[]){
        {"portable", .help = "use stock PROJ steps only, and do not load the module"},
        {"allow-ballpark", .help = "let PROJ return a point unshifted where it has no operation"},
        {0}}},
    .details =
        "Each PROJ that the program loads sees a patched private copy of its own proj.db, which\n"
        "is remade when that changes. Your own LD_PRELOAD, PROJ_DATA and grids keep working.\n"
        "The exit status is the program's.\n\n"
        "A change from or to one of Brazil's old datums uses a real operation or fails. The\n"
        "portable flavour has no such guard.\n\n"
        "Example:\n  echo -20 -47 | sgb run cs2cs -d 9 EPSG:4276 EPSG:4618\n",
    .least_operands = 1,
    .runs_program = true,
    .run = run_program,
};
