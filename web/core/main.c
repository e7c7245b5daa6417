/* The page's core. Its arguments are a language, and then `transform` as the command runs it on a
 * table, `list` for the page's choices, or `words` to translate the page's own. */
#include "core/catalogue/catalogue.h"
#include "fronts/cli/shared_options.h"
#include "fronts/cli/transform_table.h"
#include "preview.h"
#include "telling.h"

#include <locale.h>
#include <stdio.h>
#include <string.h>

/* Lines of fields, between tabs. */
static int list(void) {
    printf("version\t%s\nzones\t%d\t%d\n", SGB_VERSION, UTM_FIRST_ZONE, UTM_LAST_ZONE);
    for (const struct system *s = catalogue_systems; s < catalogue_systems + catalogue_system_count;
         s++)
        printf("system\t%s\t%s\t%s\t%s\t%s\n", s->name, _(s->title), _(s->summary), _(s->period),
               s->base ? system_find(s->base)->title : "");
    for (const struct transformation *t = catalogue_transformations;
         t < catalogue_transformations + catalogue_transformation_count; t++) {
        if (t->grid)
            printf("grid\t%s\n", t->ibge_file);
        else if (!transformation_is_default(t) || t->also_from)
            printf("via\t%s\t%s\n", t->id, t->source);
    }
    return EXIT_DONE;
}

/* Each ends with a terminator. */
static int translate(char **texts) {
    for (; *texts; texts++)
        printf("%s%c", _(*texts), '\0');
    return EXIT_DONE;
}

static int transform(const struct arguments *arguments) {
    struct account account = {0};
    struct message error;
    const bool ok = transform_table(arguments, preview_group, &account, &error);
    tell_waiting_warnings();
    preview_finish();
    if (!ok)
        return report(&error);
    return account.rejected ? EXIT_FAILED : EXIT_DONE;
}

/* With no reminder of the usage, which is a command line's. */
static int refuse(const struct arguments *arguments, const struct message *error) {
    (void)arguments;
    return report(error);
}

int main(int count, char **words) {
    static const struct command command = {
        .name = "transform",
        .usage = "",
        .flags = {end_flags, route_flags, reading_flags, table_flags},
        .run = transform,
        .refuse = refuse};
    setlocale(LC_CTYPE, "C.UTF-8"); /* wasi-libc's iconv writes UTF-8 only then */
    tell_to(page_listener);
    name_standard_input(N_("input"));
    if (count < 3 || !user_language_set(words[1]))
        return EXIT_USAGE;
    if (strcmp(words[2], "list") == 0)
        return list();
    if (strcmp(words[2], "words") == 0)
        return translate(words + 3);
    return command_main(&command, words + 3);
}
