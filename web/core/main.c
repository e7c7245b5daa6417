/* The page's core: `transform` as the command runs it on a table, and `list` for the page's
 * choices. */
#include "core/catalogue/catalogue.h"
#include "fronts/cli/shared_options.h"
#include "fronts/cli/transform_table.h"
#include "preview.h"

#include <locale.h>
#include <stdio.h>
#include <string.h>

/* Lines of fields, between tabs. */
static int list(void) {
    printf("version\t%s\nzones\t%d\t%d\n", SGB_VERSION, UTM_FIRST_ZONE, UTM_LAST_ZONE);
    for (const struct system *s = catalogue_systems; s < catalogue_systems + catalogue_system_count;
         s++)
        printf("system\t%s\t%s\t%s\t%s\t%s\n", s->name, s->title, s->summary, s->period,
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

static int transform(const struct arguments *arguments) {
    const int status = transform_table(arguments, preview_group);
    preview_finish();
    return status;
}

int main(int count, char **words) {
    static const struct command command = {
        .name = "transform",
        .usage = "",
        .flags = {end_flags, route_flags, reading_flags, table_flags},
        .run = transform};
    setlocale(LC_CTYPE, "C.UTF-8"); /* wasi-libc's iconv writes UTF-8 only then */
    return count > 1 && strcmp(words[1], "list") == 0 ? list() : command_main(&command, words + 1);
}
