/* The sgb command: finds the subcommand. */
#include "core/base/name.h"
#include "fronts/cli/command.h"

#include <stdio.h>
#include <string.h>

static const struct command *const commands[] = {
    &run_command,  &env_command,      &db_command,      &doctor_command,
    &list_command, &explain_command,  &inspect_command, &transform_command,
    &fit_command,  &identify_command, &export_command,  &qgis_command,
};

static const struct command *find_command(const char *name) {
    for (size_t i = 0; i < COUNT(commands); i++)
        if (strcmp(name, commands[i]->name) == 0)
            return commands[i];
    return NULL;
}

static void add_overview(struct text *out) {
    SAY(out, "Usage: sgb [--lang pt|en] COMMAND [ARGUMENTS]\n\nBrazil's historical datums, as IBGE "
             "published them.\n\nCommands:\n");
    for (size_t i = 0; i < COUNT(commands); i++)
        text_printf(out, "  %-10s %s\n", commands[i]->name, _(commands[i]->summary));
    SAY(out, "\n`sgb COMMAND --help` describes one; `sgb --version` prints the version.\n"
             "Results go to standard output and notes to standard error.\n"
             "Exit status: 0 done, 1 bad data or failure, 2 bad usage.\n");
}

static int print_overview(void) {
    struct text out = {0};
    add_overview(&out);
    return finish_with(&out, NULL);
}

static int print_version(void) {
    struct text out = {0};
    text_add(&out, "sgb " SGB_VERSION "\n");
    return finish_with(&out, NULL);
}

/* `name` is NULL when no command was given. */
static int refuse_command(const char *name) {
    struct text out = {0};
    if (name)
        TELL_ERROR("unknown-command", "unknown command '%s'", name);
    add_overview(&out);
    fputs(text_string(&out), stderr);
    text_free(&out);
    return EXIT_USAGE;
}

/* Steps over --lang and its value, if the words start with them. */
static bool take_language(char ***words, struct message *error) {
    const char *word = **words, *attached = word ? option_value(word, "--lang") : NULL;
    if (!attached && !(word && strcmp(word, "--lang") == 0))
        return true;
    const char *name = attached ? attached : (*words)[1];
    if (!choose_language(name ? name : "", error))
        return false;
    *words += attached ? 1 : 2;
    return true;
}

static bool asks_for_help(const char *word) {
    return strcmp(word, "help") == 0 || strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static int run_help(char **words) {
    struct message error;
    char *help_words[] = {"--help", NULL};
    if (!take_language(&words, &error))
        return report(&error);
    if (!words[0])
        return print_overview();
    const struct command *command = find_command(words[0]);
    return command ? command_main(command, help_words) : refuse_command(words[0]);
}

int main(int count, char **words) {
    struct message error;
    if (count > 0)
        words++;
    if (!take_language(&words, &error))
        return report(&error);
    if (!words[0])
        return refuse_command(NULL);
    if (asks_for_help(words[0]))
        return run_help(words + 1);
    if (strcmp(words[0], "--version") == 0)
        return print_version();
    const struct command *command = find_command(words[0]);
    return command ? command_main(command, words + 1) : refuse_command(words[0]);
}
