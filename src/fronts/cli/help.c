#include "fronts/cli/help.h"

static void add_flags(const struct flag *flags, struct text *out) {
    for (const struct flag *flag = flags; flag->name; flag++) {
        struct text spelling = {0};
        if (flag->letter)
            text_printf(&spelling, "-%c, ", flag->letter);
        text_printf(&spelling, "--%s %s", flag->name, flag->value ? _(flag->value) : "");
        SAY(out, "  %-23s %p\n", text_string(&spelling), WORDS(flag->help));
        text_free(&spelling);
    }
}

void help_add(const struct command *command, struct text *out) {
    SAY(out, "Usage: sgb %s %p\n\n%p.\n\nOptions:\n", command->name, WORDS(command->usage),
        WORDS(command->summary));
    for (size_t i = 0; i < COUNT(command->flags) && command->flags[i]; i++)
        add_flags(command->flags[i], out);
    add_flags(common_flags, out);
    text_printf(out, "\n%s", _(command->details));
}

void help_add_reminder(const struct command *command, struct text *out) {
    SAY(out, "Usage: sgb %s %p\nSee `sgb %s --help`.\n", command->name, WORDS(command->usage),
        command->name);
}
