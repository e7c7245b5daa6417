/* sgb run. */
#include "adapters/db/setting.h"
#include "fronts/cli/command.h"
#include "fronts/cli/environment.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool prepare(struct environment *environment, const struct arguments *arguments,
                    struct message *error) {
    if (option(arguments, "portable"))
        return environment_prepare_portable(environment, arguments->operands, error);
    return environment_prepare_native(environment, arguments->operands, error);
}

static void tell_what_is_not_reached(const struct environment *environment, const char *program) {
    if (environment->left_alone.status != SGB_OK)
        TELL_INFO("database-unpatched", "%p keeps its own data, without IBGE's chains: %p",
                  AT_FILE(program), &environment->left_alone);
    else
        environment_note_deaf_wheels(environment);
}

static bool set_environment(const struct arguments *arguments, struct message *error) {
    struct environment environment = {0};
    bool ok = prepare(&environment, arguments, error);
    if (ok) {
        tell_what_is_not_reached(&environment, arguments->operands[0]);
        ok = environment_apply(&environment, error);
    }
    environment_free(&environment);
    if (!ok)
        return false;
    if (option(arguments, "allow-ballpark") && setenv(SETTING_ALLOW_BALLPARK, "yes", 1) != 0)
        return FAIL_MEMORY(error);
    return true;
}

static int run_program(const struct arguments *arguments) {
    struct message error;
    if (set_environment(arguments, &error)) {
        execvp(arguments->operands[0], arguments->operands);
        error_set(&error, SGB_SYSTEM_ERROR, "cannot-run", "cannot run %p: %p",
                  AT_FILE(arguments->operands[0]), SYSTEM_CAUSE(errno));
    }
    return report(&error);
}

const struct command run_command = {
    .name = "run",
    .summary = N_("Run any PROJ program with IBGE's definitions"),
    .usage = N_("[--portable] [--allow-ballpark] PROGRAM [ARGUMENTS...]"),
    .flags = {(const struct flag[]){
        {"portable", .help = N_("use stock PROJ steps only, and do not load the module")},
        {"allow-ballpark",
         .help = N_("let PROJ return a point unshifted where it has no operation")},
        {0}}},
    .details = N_(
        "Each PROJ that the program loads sees a patched private copy of its own proj.db, which\n"
        "is remade when that changes. Your own LD_PRELOAD, PROJ_DATA and grids keep working.\n"
        "The exit status is the program's.\n\n"
        "A change from or to one of Brazil's old datums uses a real operation or fails. The\n"
        "portable flavour has no such guard.\n\n"
        "Example:\n  echo -20 -47 | sgb run cs2cs -d 9 EPSG:4276 EPSG:4618\n"),
    .least_operands = 1,
    .runs_program = true,
    .run = run_program,
};
