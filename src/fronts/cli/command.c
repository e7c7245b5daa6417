#include "fronts/cli/command.h"

#include "adapters/system/file.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

void note(const char *format, ...) {
    va_list values;
    va_start(values, format);
    fputs("sgb: ", stderr);
    vfprintf(stderr, format, values);
    fputc('\n', stderr);
    va_end(values);
}

int report(const struct message *error) {
    tell(error);
    return error->status == SGB_BAD_ARGUMENT ? EXIT_USAGE : EXIT_FAILED;
}

int usage_error(const struct arguments *arguments, const char *code, const char *format, ...) {
    const struct command *command = arguments->command;
    struct message error = {.severity = SEVERITY_ERROR, .status = SGB_BAD_ARGUMENT, .code = code};
    va_list values;
    va_start(values, format);
    message_add_v(&error, format, values);
    va_end(values);
    tell(&error);
    struct text usage = {0};
    SAY(&usage, "Usage: sgb %s %p\nSee `sgb %s --help`.\n", command->name, WORDS(command->usage),
        command->name);
    fputs(text_string(&usage), stderr);
    text_free(&usage);
    return EXIT_USAGE;
}

int finish_with(struct text *result, const char *path) {
    struct message error;
    bool ok = file_replace(path, result, &error);
    text_free(result);
    return ok ? EXIT_DONE : report(&error);
}

const char *option(const struct arguments *arguments, const char *name) {
    for (size_t i = 0; i < arguments->given_count; i++)
        if (strcmp(arguments->given[i].flag->name, name) == 0)
            return arguments->given[i].value;
    return NULL;
}

size_t option_count(const struct arguments *arguments, const char *name) {
    size_t count = 0;
    for (size_t i = 0; i < arguments->given_count; i++)
        count += strcmp(arguments->given[i].flag->name, name) == 0;
    return count;
}

bool option_choice(const struct arguments *arguments, const char *name, const char *choices,
                   int *choice, struct message *error) {
    const char *value = option(arguments, name);
    int index = 0;
    for (const char *word = choices; value && *word; index++) {
        size_t length = strcspn(word, "|");
        if (strlen(value) == length && strncasecmp(word, value, length) == 0) {
            *choice = index;
            return true;
        }
        word += length + (word[length] == '|');
    }
    return !value ||
           FAIL(error, SGB_BAD_ARGUMENT, "?", "--%s takes %s, not '%s'", name, choices, value);
}

static int print_help(const struct command *command) {
    struct text help = {0};
    text_printf(&help, "Usage: sgb %s %s\n\n%s.\n\nOptions:\n", command->name, command->usage,
                command->summary);
    for (size_t t = 0; t < COUNT(command->flags) && command->flags[t]; t++)
        for (const struct flag *flag = command->flags[t]; flag->name; flag++) {
            char letter[] = {'-', flag->letter, ',', ' ', '\0'}, left[64];
            snprintf(left, sizeof left, "%s--%s %s", flag->letter ? letter : "", flag->name,
                     flag->value ? flag->value : "");
            text_printf(&help, "  %-23s %s\n", left, flag->help);
        }
    text_printf(&help, "  %-23s %s\n\n%s", "-h, --help", "print this help", command->details);
    return finish_with(&help, NULL);
}

/* Names match in full: an abbreviation would stop working once a new option shared it. */
static const struct flag *find_flag(const struct command *command, const char *word) {
    size_t length = strcspn(word, "=");
    for (size_t t = 0; t < COUNT(command->flags) && command->flags[t]; t++)
        for (const struct flag *flag = command->flags[t]; flag->name; flag++) {
            if (word[1] == '-' ? strlen(flag->name) == length - 2 &&
                                     strncmp(flag->name, word + 2, length - 2) == 0
                               : length == 2 && word[1] == flag->letter)
                return flag;
        }
    return NULL;
}

/* Takes the option at words[*at], and its value. */
static int take_option(struct arguments *arguments, char **words, int *at) {
    const char *word = words[*at], *attached = strchr(word, '=');
    const struct flag *flag = find_flag(arguments->command, word);
    if (!flag)
        return usage_error(arguments, "?", "unknown option %s", word);
    if (attached && !flag->value)
        return usage_error(arguments, "?", "--%s takes no value", flag->name);
    if (!attached && flag->value && !words[*at + 1])
        return usage_error(arguments, "?", "--%s needs a value: %s", flag->name, flag->value);
    if ((option(arguments, flag->name) && !flag->repeats) || arguments->given_count == MAX_GIVEN)
        return usage_error(arguments, "?", "--%s is given too many times", flag->name);
    arguments->given[arguments->given_count].flag = flag;
    arguments->given[arguments->given_count++].value = attached      ? attached + 1
                                                       : flag->value ? words[++*at]
                                                                     : "";
    return EXIT_DONE;
}

int command_main(const struct command *command, char **words) {
    struct arguments arguments = {.command = command, .operands = words};
    bool options_ended = false;
    for (int at = 0; words[at]; at++) {
        char *word = words[at];
        if (options_ended || word[0] != '-' || !word[1]) {
            words[arguments.operand_count++] = word;
            options_ended = options_ended || command->runs_program;
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            return print_help(command);
        } else if (take_option(&arguments, words, &at) != EXIT_DONE) {
            return EXIT_USAGE;
        }
    }
    words[arguments.operand_count] = NULL;
    if (arguments.operand_count < command->least_operands)
        return usage_error(&arguments, "?", "an argument is missing");
    if (!command->runs_program && arguments.operand_count > command->most_operands)
        return usage_error(&arguments, "?", "unexpected argument '%s'",
                           words[command->most_operands]);
    return command->run(&arguments);
}
