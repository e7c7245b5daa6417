/* The sgb command: finds the subcommand. */
#include "fronts/cli/command.h"

#include <stdio.h>
#include <string.h>

static const struct command *const commands[] = {
    &run_command,  &env_command,      &db_command,      &doctor_command,
    &list_command, &explain_command,  &inspect_command, &transform_command,
    &fit_command,  &identify_command, &export_command,  &qgis_command,
};

static void overview(struct text *out) {
    text_add(out, "Usage: sgb COMMAND [ARGUMENTS]\n\nBrazil's historical datums, as IBGE published "
                  "them.\n\nCommands:\n");
    for (size_t i = 0; i < COUNT(commands); i++)
        text_printf(out, "  %-10s %s\n", commands[i]->name, commands[i]->summary);
    text_add(out, "\n`sgb COMMAND --help` describes one; `sgb --version` prints the version.\n"
                  "Results go to standard output and notes to standard error.\n"
                  "Exit status: 0 done, 1 bad data or failure, 2 bad usage.\n");
}

int main(int count, char **words) {
    const char *name = count > 1 ? words[1] : "";
    bool help = strcmp(name, "help") == 0 || strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0;
    char *help_words[] = {"--help", NULL};
    if (help && count > 2)
        name = words[2];
    for (size_t i = 0; i < COUNT(commands); i++)
        if (strcmp(name, commands[i]->name) == 0)
            return command_main(commands[i], help ? help_words : words + 2);
    struct text out = {0};
    if (strcmp(name, "--version") == 0) {
        text_add(&out, "sgb " SGB_VERSION "\n");
        return finish_with(&out, NULL);
    }
    overview(&out);
    if (help && count == 2)
        return finish_with(&out, NULL);
    if (count > 1)
        note("error: unknown command '%s'", name);
    fputs(text_string(&out), stderr);
    text_free(&out);
    return EXIT_USAGE;
}
