#include "fronts/inspect/mending.h"

#include "adapters/system/path.h"

#include <string.h>

enum { MOST_CHOICES = 16 };

struct choices {
    struct remedy list[MOST_CHOICES];
    size_t count;
};

static bool starts_with(const struct remedy *remedy, const char *option) {
    return strcmp(remedy->arguments[0], option) == 0;
}

/* Setting bad rows aside mends nothing. */
static void list_choices(const struct message *refusal, struct choices *choices) {
    struct remedy remedy;
    for (size_t i = 0; choices->count < MOST_CHOICES && message_remedy(refusal, i, &remedy); i++)
        if (!starts_with(&remedy, "--rejects"))
            choices->list[choices->count++] = remedy;
}

/* Only the user may waive a check. */
static bool waives_a_check(const struct remedy *remedy) {
    return starts_with(remedy, "--allow-outside") || starts_with(remedy, "--follow-references");
}

static bool is_an_option(const char *argument) {
    return strncmp(argument, "--", 2) == 0 || strcmp(argument, "-o") == 0;
}

/* A bare number does not show its hemisphere or its packing, whichever the refusal thinks likely.
 */
static bool is_for_the_user_to_know(const char *name) {
    return strcmp(name, "hemisphere") == 0 || strcmp(name, "angles") == 0;
}

static bool take_option(struct suggestion *command, const char *option, const char *value,
                        bool is_partial) {
    const char *name = option + strspn(option, "-");
    if (strcmp(option, "-o") == 0)
        return value && *path_extension(value) &&
               suggestion_set_extension(command, path_extension(value));
    if (is_for_the_user_to_know(name))
        return suggestion_set_blank(command, name, N_("VALUE"), value);
    if (!is_partial || !value || !argument_has_a_blank(value))
        return suggestion_set(command, name, value);
    return suggestion_set_blank(command, name, strcmp(name, "datum") == 0 ? N_("DATUM") : value,
                                NULL);
}

/* A datum that overrules the file's is for the user to name. */
static bool take_remedy(struct suggestion *command, const struct remedy *remedy) {
    if (starts_with(remedy, "--datum"))
        return suggestion_set_blank(command, "datum", N_("DATUM"), NULL);
    bool has_changed = false;
    for (const char *const *argument = remedy->arguments; *argument; argument++) {
        if (!is_an_option(*argument))
            continue;
        const char *value = argument[1] && !is_an_option(argument[1]) ? argument[1] : NULL;
        if (take_option(command, *argument, value, remedy->is_partial))
            has_changed = true;
    }
    return has_changed;
}

static bool differ_in_one_value(const struct choices *choices) {
    for (size_t i = 0; i < choices->count; i++) {
        const struct remedy *remedy = &choices->list[i];
        const bool has_one_value = remedy->arguments[1] && !remedy->arguments[2];
        if (!has_one_value || remedy->is_partial ||
            !starts_with(remedy, choices->list[0].arguments[0]))
            return false;
    }
    return true;
}

static bool are_all_partial(const struct choices *choices) {
    for (size_t i = 0; i < choices->count; i++)
        if (!choices->list[i].is_partial)
            return false;
    return true;
}

bool suggestion_mend(struct suggestion *command, const struct message *refusal) {
    struct choices choices = {.count = 0};
    list_choices(refusal, &choices);
    const struct remedy *first = choices.list;
    if (choices.count == 0 || waives_a_check(first))
        return false;
    if (choices.count == 1 || are_all_partial(&choices))
        return take_remedy(command, first);
    if (differ_in_one_value(&choices))
        return suggestion_set_blank(command, first->arguments[0] + strlen("--"), N_("VALUE"),
                                    first->arguments[1]);
    return false;
}
