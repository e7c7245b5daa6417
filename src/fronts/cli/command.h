/* The commands of sgb: each declares its options in a table, which drives parsing and help. */
#ifndef SGB_CLI_COMMAND_H
#define SGB_CLI_COMMAND_H

#include "fronts/cli/tell.h"

enum { EXIT_DONE = 0, EXIT_FAILED = 1, EXIT_USAGE = 2 };
enum { MAX_GIVEN = 64 };

struct flag {
    const char *name;  /* without the dashes; NULL ends a table */
    const char *value; /* what help calls its value; NULL for a switch */
    const char *help;
    char letter;
    bool repeats;
};

/* Those that every command has. */
extern const struct flag common_flags[];

struct given {
    const struct flag *flag;
    const char *value;
};

struct arguments {
    const struct command *command;
    struct given given[MAX_GIVEN];
    size_t given_count;
    char **operands; /* ends with NULL */
    int operand_count;
};

struct command {
    const char *name, *summary;
    const char *usage;   /* what follows "sgb NAME" */
    const char *details; /* paragraphs and examples, printed after the options */
    const struct flag *flags[5];
    int least_operands, most_operands;
    bool runs_program; /* the first operand ends the options */
    int (*run)(const struct arguments *arguments);
    /* In the place of refuse_usage, when its words cannot be parsed; or NULL. */
    int (*refuse)(const struct arguments *arguments, const struct message *error);
};

/* Parses the words after the command's name, and runs it or prints its help. */
int command_main(const struct command *command, char **words);

/* The value of an option: "" for a switch, NULL when it was not given. */
const char *option(const struct arguments *arguments, const char *name);

/* Adds an option that the command has, as if it had been parsed. `value` is "" for a switch, and is
 * not copied. False for an unknown name, or one option too many. */
bool arguments_give(struct arguments *arguments, const char *name, const char *value);

/* How many times it was given. */
size_t option_count(const struct arguments *arguments, const char *name);

/* The position of the option's value among `choices`, "a|b|c". Unchanged when it was not given. */
bool option_choice(const struct arguments *arguments, const char *name, const char *choices,
                   int *choice, struct message *error);

/* Takes the value of --lang. */
bool choose_language(const char *name, struct message *error);

/* These print their message and return the exit status for it. */
int report(const struct message *error);
int refuse_usage(const struct arguments *arguments, const struct message *error);
int usage_error(const struct arguments *arguments, const char *code, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* Writes and frees the result of a command, to `path` or else to standard output. */
int finish_with(struct text *result, const char *path);

extern const struct command run_command, env_command, db_command, doctor_command, list_command,
    explain_command, inspect_command, transform_command, export_command, qgis_command, fit_command,
    identify_command;

#endif
