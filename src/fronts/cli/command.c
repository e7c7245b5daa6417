#include "fronts/cli/command.h"

#include "adapters/system/file.h"
#include "fronts/cli/help.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

int report(const struct message *error) {
    tell(error);
    return error->status == SGB_BAD_ARGUMENT ? EXIT_USAGE : EXIT_FAILED;
}

int refuse_usage(const struct arguments *arguments, const struct message *error) {
    struct text reminder = {0};
    tell(error);
    help_add_reminder(arguments->command, &reminder);
    fputs(text_string(&reminder), stderr);
    text_free(&reminder);
    return EXIT_USAGE;
}

int usage_error(const struct arguments *arguments, const char *code, const char *format, ...) {
    struct message error = {.severity = SEVERITY_ERROR, .status = SGB_BAD_ARGUMENT, .code = code};
    va_list values;
    va_start(values, format);
    message_add_v(&error, format, values);
    va_end(values);
    return refuse_usage(arguments, &error);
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
    return !value || FAIL(error, SGB_BAD_ARGUMENT, "bad-option-value", "--%s takes %s, not '%s'",
                          name, choices, value);
}

bool choose_language(const char *name, struct message *error) {
    if (user_language_set(name))
        return true;
    return FAIL(error, SGB_BAD_ARGUMENT, "bad-option-value", "--%s takes %s, not '%s'", "lang",
                "pt|en", name);
}

/* ---- Parsing ---- */

const struct flag common_flags[] = {
    {"lang", "pt|en", .help = N_("the language of messages and reports; by default the locale's")},
    {"help", .help = N_("print this help"), .letter = 'h', .repeats = true},
    {0}};

/* Names match in full: an abbreviation would stop working once a new option shared it. */
static bool names_flag(const char *word, const struct flag *flag) {
    const size_t length = strcspn(word, "=");
    if (word[1] != '-')
        return length == 2 && word[1] == flag->letter;
    return strlen(flag->name) == length - 2 && strncmp(flag->name, word + 2, length - 2) == 0;
}

static const struct flag *find_among(const struct flag *flags, const char *word) {
    for (const struct flag *flag = flags; flag && flag->name; flag++)
        if (names_flag(word, flag))
            return flag;
    return NULL;
}

static const struct flag *find_flag(const struct command *command, const char *word) {
    const struct flag *flag = find_among(common_flags, word);
    for (size_t i = 0; !flag && i < COUNT(command->flags); i++)
        flag = find_among(command->flags[i], word);
    return flag;
}

bool arguments_give(struct arguments *arguments, const char *name, const char *value) {
    const struct command *command = arguments->command;
    for (size_t i = 0; i < COUNT(command->flags); i++)
        for (const struct flag *flag = command->flags[i]; flag && flag->name; flag++) {
            if (strcmp(flag->name, name) != 0 || arguments->given_count == MAX_GIVEN)
                continue;
            arguments->given[arguments->given_count++] =
                (struct given){.flag = flag, .value = value};
            return true;
        }
    return false;
}

/* Takes the option at words[*at], and leaves `at` on its last word. */
static bool take_option(struct arguments *arguments, char **words, int *at, struct message *error) {
    const char *word = words[*at], *equals = strchr(word, '='), *value = "";
    const struct flag *flag = find_flag(arguments->command, word);
    if (!flag)
        return FAIL(error, SGB_BAD_ARGUMENT, "unknown-option", "unknown option %s", word);
    if (equals && !flag->value)
        return FAIL(error, SGB_BAD_ARGUMENT, "option-takes-no-value", "--%s takes no value",
                    flag->name);
    if (!equals && flag->value && !words[*at + 1])
        return FAIL(error, SGB_BAD_ARGUMENT, "option-needs-a-value", "--%s needs a value: %p",
                    flag->name, WORDS(flag->value));
    if (equals) {
        value = equals + 1;
    } else if (flag->value) {
        ++*at;
        value = words[*at];
    }
    const bool is_repeated = option(arguments, flag->name) && !flag->repeats;
    if (is_repeated || arguments->given_count == MAX_GIVEN)
        return FAIL(error, SGB_BAD_ARGUMENT, "option-repeated", "--%s is given too many times",
                    flag->name);
    arguments->given[arguments->given_count++] = (struct given){.flag = flag, .value = value};
    return true;
}

/* It reads on after a mistake, since a later --lang or --report tells how to report that. The
 * operands take the place of the first words. */
static bool take_words(struct arguments *arguments, char **words, struct message *first_mistake) {
    bool ok = true, options_ended = false;
    for (int at = 0; words[at]; at++) {
        char *word = words[at];
        const bool is_an_operand = options_ended || word[0] != '-' || !word[1];
        if (is_an_operand) {
            words[arguments->operand_count++] = word;
            options_ended = options_ended || arguments->command->runs_program;
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (!take_option(arguments, words, &at, ok ? first_mistake : NULL)) {
            ok = false;
        }
    }
    words[arguments->operand_count] = NULL;
    return ok;
}

static bool check_operands(const struct arguments *arguments, struct message *error) {
    const struct command *command = arguments->command;
    if (arguments->operand_count < command->least_operands)
        return FAIL(error, SGB_BAD_ARGUMENT, "argument-missing", "an argument is missing");
    if (!command->runs_program && arguments->operand_count > command->most_operands)
        return FAIL(error, SGB_BAD_ARGUMENT, "argument-unexpected", "unexpected argument '%s'",
                    arguments->operands[command->most_operands]);
    return true;
}

static int print_help(const struct command *command) {
    struct text help = {0};
    help_add(command, &help);
    return finish_with(&help, NULL);
}

int command_main(const struct command *command, char **words) {
    struct arguments arguments = {.command = command, .operands = words};
    struct message error;
    bool ok = take_words(&arguments, words, &error);
    const char *language = option(&arguments, "lang");
    if (language && !choose_language(language, &error))
        ok = false;
    if (option(&arguments, "help"))
        return print_help(command);
    if (ok && check_operands(&arguments, &error))
        return command->run(&arguments);
    if (command->refuse)
        return command->refuse(&arguments, &error);
    return refuse_usage(&arguments, &error);
}
