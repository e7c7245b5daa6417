/* The environment under which a PROJ program sees our definitions. */
#ifndef SGB_CLI_ENVIRONMENT_H
#define SGB_CLI_ENVIRONMENT_H

#include "adapters/db/copy.h"
#include "fronts/clients/audience.h"

/* Start from {0}, and free it whatever the outcome. */
struct environment {
    struct copy copy;
    struct audience audience;
    struct message left_alone; /* unless SGB_OK, why no variable is to be set */
    struct variable {
        const char *name;
        struct text value;
    } variables[8];
    size_t count;
};

/* Each makes the private copy current, and lists the variables to set. `words` are a
 * program and its arguments, and end with NULL. */

/* Loads the module, which serves each PROJ that the program and its children turn out to have.
 * Where the module cannot act, this is the portable one, with a note. */
bool environment_prepare_native(struct environment *environment, char *const *words,
                                struct message *error);
/* By variables alone, for a command or, with no words, for a shell. */
bool environment_prepare_portable(struct environment *environment, char *const *words,
                                  struct message *error);

/* Says which of Python's wheels the variables will not reach, if any. */
void environment_note_deaf_wheels(const struct environment *environment);

bool environment_apply(const struct environment *environment, struct message *error);
void environment_free(struct environment *environment);

/* This program, and a file installed with it, given relative to the program's folder. */
bool own_program(char path[PATH_MAX], struct message *error);
bool own_file(const char *relative, char path[PATH_MAX], struct message *error);

#endif
