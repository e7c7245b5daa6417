/* sgb run and sgb env. */
#include "adapter/search.h"
#include "catalogue/guard.h"
#include "cli/command.h"
#include "cli/environment.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int run_program(const struct arguments *arguments) {
    sgb_error error;
    struct environment environment;
    enum flavour flavour = option(arguments, "portable") ? FLAVOUR_PORTABLE : FLAVOUR_NATIVE;
    bool ready = environment_prepare(&environment, flavour, &error) &&
                 environment_apply(&environment, &error) &&
                 (!option(arguments, "allow-ballpark") ||
                  setenv(GUARD_OFF_VARIABLE, "yes", 1) == 0 || FAIL_MEMORY(&error));
    environment_free(&environment);
    if (ready) {
        execvp(arguments->operands[0], arguments->operands);
        error_set(&error, SGB_SYSTEM_ERROR, "cannot run %s: %s", arguments->operands[0],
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
        "The program sees a patched private copy of the proj.db in use, which is remade when\n"
        "that changes. Your own LD_PRELOAD, PROJ_DATA and grids keep working. The exit status\n"
        "is the program's.\n\n"
        "A change from or to one of Brazil's old datums uses a real operation or fails. The\n"
        "portable flavour has no such guard.\n\n"
        "Example:\n  echo -20 -47 | sgb run cs2cs -d 9 EPSG:4276 EPSG:4618\n",
    .least_operands = 1,
    .runs_program = true,
    .run = run_program,
};

static void add_shell_word(struct text *out, const char *word) {
    text_add_quoted(out, word, '\'', "'\\''");
}

/* A copy made for one PROJ breaks a newer one. So saved exports bring the copy up to date whenever
 * they are read, and step aside when that fails. */
static void add_refresh(struct text *out, const struct environment *environment,
                        const char *program) {
    const char *cache = environment_value("SGB_CACHE_DIR");
    if (cache) {
        text_add(out, "SGB_CACHE_DIR=");
        add_shell_word(out, cache);
        text_add(out, " ");
    }
    add_shell_word(out, program);
    text_add(out, " env --refresh ");
    add_shell_word(out, environment->copy.folder);
    text_add(out, " || export PROJ_DATA=\"${PROJ_DATA#*:}\"\n");
}

static int print_exports(const struct arguments *arguments) {
    sgb_error error;
    struct environment environment;
    struct text out = {0};
    char program[PATH_MAX];
    const char *saved = option(arguments, "refresh");
    bool ok =
        environment_prepare(&environment, FLAVOUR_PORTABLE, &error) && own_program(program, &error);
    if (ok && saved && strcmp(saved, environment.copy.folder) != 0)
        ok = FAIL(&error, SGB_BAD_DATA, "saved exports name an old copy: run `sgb env` again");
    for (size_t i = 0; ok && !saved && i < environment.count; i++) {
        text_printf(&out, "export %s=", environment.variables[i].name);
        add_shell_word(&out, environment.variables[i].value.data);
        text_add(&out, "\n");
    }
    if (ok && !saved)
        add_refresh(&out, &environment, program);
    environment_free(&environment);
    return ok ? finish_with(&out, NULL) : report(&error);
}

const struct command env_command = {
    .name = "env",
    .summary = "Print shell exports for the portable definitions",
    .usage = "[--refresh FOLDER]",
    .flags = {(const struct flag[]){
        {"refresh", "FOLDER", .help = "print nothing; bring the copy in FOLDER up to date"}, {0}}},
    .details =
        "Programs started from that shell then run IBGE's chains, without the module and so\n"
        "without its guard against ballpark answers. The last line printed keeps saved exports\n"
        "safe across upgrades of PROJ.\n\n"
        "Example:\n  eval \"$(sgb env)\"\n",
    .run = print_exports,
};
