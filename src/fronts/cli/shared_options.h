/* The options that several commands share: those of a route, and those for reading a file. */
#ifndef SGB_CLI_SHARED_OPTIONS_H
#define SGB_CLI_SHARED_OPTIONS_H

#include "formats/workbook/workbook.h"
#include "fronts/cli/command.h"

extern const struct flag end_flags[], route_flags[], reading_flags[];

/* Those of end_flags that the library takes as options. */
#define END_OPTIONS "datum|to-datum|grids"
#define ROUTE_OPTIONS END_OPTIONS "|via|epoch|to-epoch|geoid|orthometric|allow-outside"

/* The given options among `names`, "a|b", as the library takes them. */
struct library_options {
    struct text words[MAX_GIVEN];
    const char *list[MAX_GIVEN + 3]; /* ends with NULL, and has room for two more */
    size_t count;
};

void library_options_collect(struct library_options *options, const struct arguments *arguments,
                             const char *names);
void library_options_free(struct library_options *options);

/* Attaches a remedy for each of --from and --to that is not given. */
void attach_missing_ends(const struct arguments *arguments, struct message *message);
/* Says that --from and --to are needed, and is false. */
bool refuse_missing_ends(const struct arguments *arguments, struct message *error);

/* Opens --from and --to with the route's options. `extra` is one more library option, or NULL. */
sgb_route *open_route(const struct arguments *arguments, const char *extra, struct message *error);

/* Fills in a request for one point a row, all but its kind and zone. */
bool read_table_options(const struct arguments *arguments, struct table_request *request,
                        struct message *error);

/* Has messages call standard input by other words, marked N_. */
void name_standard_input(const char *words);

/* A text file, or the sheet of a workbook. Start both from {0}, and close both whatever the
 * outcome. */
bool open_table(const struct arguments *arguments, const char *path, struct workbook *workbook,
                struct table *table, struct message *error);

#endif
