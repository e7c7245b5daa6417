/* sgb env. */
#include "adapters/proj/search.h"
#include "fronts/cli/command.h"
#include "fronts/cli/environment.h"

#include <string.h>

static void add_shell_word(struct text *out, const char *word) {
    text_add_quoted(out, word, '\'', "'\\''");
}

static void add_export(struct text *out, const char *name, const char *value) {
    text_printf(out, "export %s=", name);
    add_shell_word(out, value);
}

/* Gives each variable the value that it has now. */
static void add_undoing(struct text *out, const struct environment *environment) {
    text_add(out, "{ ");
    for (size_t i = 0; i < environment->count; i++) {
        const char *name = environment->variables[i].name, *value = environment_value(name);
        if (value)
            add_export(out, name, value);
        else
            text_printf(out, "unset %s", name);
        text_add(out, "; ");
    }
    text_add(out, "}");
}

/* A copy made for one PROJ breaks a newer one. So saved exports bring the copy up to date whenever
 * they are read, and step aside when that fails. */
static void add_refresh(struct text *out, const struct environment *environment,
                        const char *command, const char *program) {
    const char *cache = environment_value("SGB_CACHE_DIR");
    if (cache) {
        text_add(out, "SGB_CACHE_DIR=");
        add_shell_word(out, cache);
        text_add(out, " ");
    }
    add_shell_word(out, command);
    text_add(out, " env --refresh ");
    add_shell_word(out, environment->copy.folder);
    if (program) {
        text_add(out, " -- ");
        add_shell_word(out, program);
    }
    text_add(out, " || ");
    add_undoing(out, environment);
    text_add(out, "\n");
}

static bool prepare(struct environment *environment, char *const *words, struct message *error) {
    if (!environment_prepare_portable(environment, words, error))
        return false;
    if (environment->left_alone.status == SGB_OK)
        return true;
    error_set(error, SGB_BAD_DATA, "exports-would-not-suit",
              "PROJ's data is left alone, without IBGE's chains: %p. Use `sgb run`, which serves "
              "each PROJ by itself",
              &environment->left_alone);
    if (!words[0]) {
        message_add(error, "; or name the one program that matters, as in `sgb env cs2cs`");
        message_attach(error, PARTIAL_REMEDY(N_("PROGRAM")));
    }
    return false;
}

static void add_exports(struct text *out, const struct environment *environment) {
    for (size_t i = 0; i < environment->count; i++) {
        const struct variable *variable = &environment->variables[i];
        add_export(out, variable->name, text_string(&variable->value));
        text_add(out, "\n");
        out->failed |= variable->value.failed;
    }
}

/* With --refresh it adds nothing, since preparing has brought the copy up to date. */
static bool add_script(struct text *out, struct environment *environment,
                       const struct arguments *arguments, struct message *error) {
    char command[PATH_MAX];
    const char *saved = option(arguments, "refresh");
    if (!prepare(environment, arguments->operands, error))
        return false;
    if (!own_program(command, error))
        return false;
    if (saved && strcmp(saved, environment->copy.folder) != 0)
        return FAIL(error, SGB_BAD_DATA, "exports-outdated",
                    "saved exports name an old copy: run `sgb env` again");
    if (saved)
        return true;
    add_exports(out, environment);
    add_refresh(out, environment, command, arguments->operands[0]);
    environment_note_deaf_wheels(environment);
    return true;
}

static int print_exports(const struct arguments *arguments) {
    struct message error;
    struct environment environment = {0};
    struct text out = {0};
    const bool ok = add_script(&out, &environment, arguments, &error);
    environment_free(&environment);
    if (!ok)
        return report(&error);
    return finish_with(&out, NULL);
}

const struct command env_command = {
    .name = "env",
    .summary = N_("Print shell exports for the portable definitions"),
    .usage = N_("[--refresh FOLDER] [PROGRAM]"),
    .flags = {(const struct flag[]){
        {"refresh", N_("FOLDER"), .help = N_("print nothing; bring the copy in FOLDER up to date")},
        {0}}},
    .details = N_(
        "Programs started from that shell then run IBGE's chains, without the module and so\n"
        "without its guard against ballpark answers. The last line printed keeps saved exports\n"
        "safe across upgrades of PROJ.\n\n"
        "The exports suit one installation of PROJ: that of PROGRAM, or else that of cs2cs, GDAL\n"
        "and Python on your PATH. If those differ, nothing is printed. To use several, take\n"
        "`sgb run bash` instead.\n\n"
        "Example:\n  eval \"$(sgb env)\"\n"),
    .most_operands = 1,
    .run = print_exports,
};
