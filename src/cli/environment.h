/* The environment under which a PROJ program sees our definitions. */
#ifndef SGB_CLI_ENVIRONMENT_H
#define SGB_CLI_ENVIRONMENT_H

#include "db/copy.h"

struct environment {
    struct copy copy;
    enum flavour flavour;
    struct variable {
        const char *name;
        struct text value;
    } variables[5];
    size_t count;
};

/* Makes the private copy current and lists the variables to set. Where the module cannot serve the
 * installed PROJ, the flavour becomes portable, with a note. Free it whatever the outcome. */
bool environment_prepare(struct environment *environment, enum flavour flavour, sgb_error *error);
bool environment_apply(const struct environment *environment, sgb_error *error);
void environment_free(struct environment *environment);

/* This program, and a file installed with it, given relative to the program's folder. */
bool own_program(char path[PATH_MAX], sgb_error *error);
bool own_file(const char *relative, char path[PATH_MAX], sgb_error *error);

#endif
