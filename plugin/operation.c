#include "operation.h"

#include "core/base/number.h"
#include "fronts/language/choice.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* What PROJ itself adds to a step, and the ellipsoid, which a pipeline may share among steps. */
static const char general_parameters[] =
    " proj inv step omit_fwd omit_inv init title no_defs over ellps a b rf f es e R"
    " disable_grid_presence_check break_cs2cs_recursion ";

static bool listed(const char *list, const char *name, size_t length) {
    char word[64];
    const int needed = snprintf(word, sizeof word, " %.*s ", (int)length, name);
    return needed < (int)sizeof word && strstr(list, word);
}

const char *operation_argument(PJ *definition, const char *name) {
    size_t length = strlen(name);
    for (struct pj_argument *a = pj_head(definition)->arguments; a; a = a->next)
        if (strcspn(a->text, "=") == length && memcmp(a->text, name, length) == 0) {
            a->used = 1; /* PROJ drops unused parameters when it rewrites a definition */
            const char *rest = a->text + length;
            return *rest == '=' ? rest + 1 : rest;
        }
    return NULL;
}

bool operation_number(PJ *definition, const char *name, double *value, struct message *error) {
    const char *text = operation_argument(definition, name);
    if (!text)
        return FAIL(error, SGB_BAD_DATA, "parameter-missing", "missing +%s", name);
    if (number_parse(text, value))
        return true;
    error_set(error, SGB_BAD_ARGUMENT, "bad-parameter", "+%s=%s is not a number", name, text);
    if (strchr(text, ','))
        message_add(error, ": write it with a decimal point");
    return false;
}

static bool only_known_parameters(const struct operation *operation, PJ *definition,
                                  struct message *error) {
    for (const struct pj_argument *a = pj_head(definition)->arguments; a; a = a->next) {
        size_t length = strcspn(a->text, "=");
        if (!listed(general_parameters, a->text, length) &&
            !listed(operation->parameters, a->text, length))
            return FAIL(error, SGB_BAD_ARGUMENT, "unknown-parameter", "unknown parameter +%s",
                        a->text);
    }
    return true;
}

static int proj_error_of(sgb_status status) {
    if (status == SGB_BAD_DATA)
        return PROJ_ERR_INVALID_OP_MISSING_ARG;
    if (status == SGB_BAD_ARGUMENT)
        return PROJ_ERR_INVALID_OP_ILLEGAL_ARG_VALUE;
    return PROJ_ERR_OTHER;
}

static PJ *refuse(const struct operation *operation, const struct host *host, PJ *definition,
                  const struct message *error) {
    struct text sentence = {0};
    message_word(error, user_language(), &sentence);
    const char *words = sentence.failed ? _("out of memory") : text_string(&sentence);
    /* PROJ keeps only the last message, and a pipeline adds its own: so print it as well. */
    fprintf(stderr, "proj-sgb: %s: %s\n", operation->name, words);
    if (host->log_error)
        host->log_error(definition, "%s", words);
    text_free(&sentence);
    return pj_head(definition)->destructor(definition, proj_error_of(error->status));
}

/* The operation's state, from malloc; NULL on failure. */
static void *read_definition(const struct operation *operation, const struct host *host,
                             PJ *definition, struct message *error) {
    if (!only_known_parameters(operation, definition, error))
        return NULL;
    const struct host **state = calloc(1, operation->state_size);
    if (!state) {
        error_set_memory(error);
        return NULL;
    }
    *state = host;
    if (operation->configure(definition, state, error))
        return state;
    free(state);
    return NULL;
}

PJ *operation_construct(const struct operation *operation, const struct host *host,
                        PJ *definition) {
    constructor stock = (operation->angular ? host->angular : host->cartesian)->proj;
    if (!definition) {
        definition = stock(NULL);
        if (definition) {
            pj_head(definition)->short_name = operation->name;
            pj_head(definition)->description = operation->description;
        }
        return definition;
    }
    struct message error;
    void *state = read_definition(operation, host, definition, &error);
    if (!state)
        return refuse(operation, host, definition, &error);
    definition = stock(definition); /* sets the units of input and output */
    if (definition)
        layout_take_over(definition, state, operation->forward, operation->inverse);
    else
        free(state);
    return definition;
}

double operation_fail_point(PJ *operation) {
    const struct host *const *host = pj_head(operation)->opaque;
    (*host)->errno_set(operation, PROJ_ERR_COORD_TRANSFM_OUTSIDE_PROJECTION_DOMAIN);
    return HUGE_VAL;
}
