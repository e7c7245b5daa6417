#include "fronts/cli/shared_options.h"

#include "adapters/system/family.h"
#include "core/base/name.h"
#include "formats/workbook/choice.h"
#include "library/route/route.h"

#include <string.h>

const struct flag end_flags[] = {
    {"from", N_("SYSTEM"),
     .help = N_("a name of `sgb list`, a CRS or a .prj; NAME/utm23s, NAME/xyz")},
    {"to", N_("SYSTEM"), .help = N_("likewise; a zone may also be 23K or mc45")},
    {"datum", N_("NAME"),
     .help = N_("the datum of --from, whatever its CRS says; its projection stays")},
    {"to-datum", N_("NAME"), .help = N_("the same for --to")},
    {"grids", N_("DIR"), .help = N_("look for grids here before PROJ's search path")},
    {0}};

const struct flag route_flags[] = {
    {"via", N_("ID"), .help = N_("use this transformation, EPSG operation or saved fit"),
     .repeats = true},
    {"epoch", N_("YEAR"), .help = N_("year or date of the input, needed with an ITRF")},
    {"to-epoch", N_("YEAR"), .help = N_("move the points, by their velocities or the plate model")},
    {0}};

const struct flag reading_flags[] = {
    {"sheet", N_("NAME"), .help = N_("the sheet of a workbook, where several hold points"),
     .repeats = true},
    {"delimiter", N_("WHICH"), .help = N_("comma, semicolon, tab, bar or space")},
    {"decimal", N_("MARK"), .help = N_("point or comma: settles a number like 1.234")},
    {"angles", N_("HOW"), .help = N_("degrees, ddmmss or dd.mmss: how to read a bare number")},
    {"hemisphere", N_("WHICH"), .help = N_("sw or nw: where unsigned angles lie")},
    {"columns", N_("LIST"), .help = N_("the coordinates by heading or number: lat=NAME,lon=3,h=4")},
    {"no-height", .help = N_("pass the height column through untouched; the result is 2D")},
    {"ellipsoidal", .help = N_("the height is above the ellipsoid, whatever its heading")},
    {"allow-outside", .help = N_("accept points outside the area of use, and extreme heights")},
    {"swap-axes", .help = N_("the first two coordinates are in each other's column")},
    {0}};

void library_options_collect(struct library_options *options, const struct arguments *arguments,
                             const char *names) {
    *options = (struct library_options){0};
    for (size_t i = 0; i < arguments->given_count; i++) {
        const struct flag *flag = arguments->given[i].flag;
        struct text *word = &options->words[options->count];
        if (!name_among(flag->name, names))
            continue;
        text_printf(word, "%s=%s", flag->name, flag->value ? arguments->given[i].value : "yes");
        options->list[options->count++] = text_string(word);
    }
}

void library_options_free(struct library_options *options) {
    while (options->count)
        text_free(&options->words[--options->count]);
}

void attach_missing_ends(const struct arguments *arguments, struct message *message) {
    if (!option(arguments, "from"))
        message_attach(message, PARTIAL_REMEDY("--from", "SYSTEM"));
    if (!option(arguments, "to"))
        message_attach(message, PARTIAL_REMEDY("--to", "SYSTEM"));
}

bool refuse_missing_ends(const struct arguments *arguments, struct message *error) {
    error_set(error, SGB_BAD_ARGUMENT, "system-not-given", "give %p and %p%p", OPTION("--from"),
              OPTION("--to"),
              COMMAND_ONLY(PHRASE("; `sgb %s --help` tells more", arguments->command->name)));
    attach_missing_ends(arguments, error);
    return false;
}

sgb_route *open_route(const struct arguments *arguments, const char *extra, struct message *error) {
    const char *from = option(arguments, "from"), *to = option(arguments, "to");
    struct library_options options;
    if (!from || !to) {
        refuse_missing_ends(arguments, error);
        return NULL;
    }
    library_options_collect(&options, arguments, ROUTE_OPTIONS);
    options.list[options.count] = extra;
    sgb_route *route = route_open(from, to, options.list, error);
    library_options_free(&options);
    return route;
}

/* A choice that may also be given as the character itself. */
static bool read_character(const struct arguments *arguments, const char *name, const char *choices,
                           const char *characters, char *character, struct message *error) {
    const char *value = option(arguments, name);
    int choice = -1;
    if (value && strlen(value) == 1 && strchr(characters, *value))
        *character = *value;
    else if (!option_choice(arguments, name, choices, &choice, error))
        return false;
    else if (choice >= 0)
        *character = characters[choice];
    return true;
}

bool read_table_options(const struct arguments *arguments, struct table_request *request,
                        struct message *error) {
    struct point_request *point = request->points;
    int packing = PACKING_UNSTATED, hemisphere = HEMISPHERE_UNSTATED;
    *request = (struct table_request){.point_count = 1};
    *point = (struct point_request){.swap = option(arguments, "swap-axes"),
                                    .chosen = option(arguments, "columns"),
                                    .anywhere = option(arguments, "allow-outside"),
                                    .no_height = option(arguments, "no-height"),
                                    .ellipsoidal = option(arguments, "ellipsoidal")};
    if (point->no_height && point->ellipsoidal)
        return FAIL(error, SGB_BAD_ARGUMENT, "options-conflict", "%p and %p exclude each other",
                    OPTION("--no-height"), OPTION("--ellipsoidal"));
    if (!read_character(arguments, "delimiter", "comma|semicolon|tab|bar|space", ",;\t| ",
                        &request->delimiter, error))
        return false;
    if (!read_character(arguments, "decimal", "point|comma", ".,", &point->decimal, error))
        return false;
    if (!option_choice(arguments, "angles", "degrees|ddmmss|dd.mmss", &packing, error))
        return false;
    if (!option_choice(arguments, "hemisphere", "sw|nw", &hemisphere, error))
        return false;
    point->packing = (enum packing)packing;
    point->hemisphere = (enum hemisphere)hemisphere;
    return true;
}

static const char *standard_input_name;

void name_standard_input(const char *words) {
    standard_input_name = words;
}

static bool refuse_without_workbook(const char *name, struct message *error) {
    return FAIL(error, SGB_BAD_ARGUMENT, "option-does-not-apply", "%p applies only to a workbook",
                OPTION(name));
}

static bool open_one_sheet(const struct arguments *arguments, const char *path,
                           struct workbook *workbook, struct table *table, struct message *error) {
    const char *sheet = option(arguments, "sheet");
    struct book *book = &workbook->book;
    if (option_count(arguments, "sheet") > 1)
        return FAIL(error, SGB_BAD_ARGUMENT, "option-repeated",
                    "sgb %s reads one sheet, so give %p once", arguments->command->name,
                    OPTION("--sheet"));
    if (!workbook_open(workbook, path, error))
        return false;
    const struct message *advice = PHRASE("choose one with %p", PARTIAL_REMEDY("--sheet", "NAME"));
    const bool is_chosen =
        sheet ? book_choose_named(book, sheet, error) : book_choose_the_one(book, advice, error);
    return is_chosen && workbook_open_table(workbook, book_first_chosen(book), table, error);
}

bool open_table(const struct arguments *arguments, const char *path, struct workbook *workbook,
                struct table *table, struct message *error) {
    if (is_a_workbook(path))
        return open_one_sheet(arguments, path, workbook, table, error);
    const bool has_a_workbook =
        arguments->operand_count == 2 &&
        (is_a_workbook(arguments->operands[0]) || is_a_workbook(arguments->operands[1]));
    if (option(arguments, "sheet") && !has_a_workbook)
        return refuse_without_workbook("--sheet", error);
    if (option(arguments, "all-sheets"))
        return refuse_without_workbook("--all-sheets", error);
    table->stream_name = standard_input_name;
    return table_open(table, path, error);
}
