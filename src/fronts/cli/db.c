/* sgb db. */
#include "adapters/db/copy.h"
#include "adapters/db/database.h"
#include "adapters/db/patch.h"
#include "adapters/db/setting.h"
#include "adapters/proj/search.h"
#include "fronts/cli/command.h"
#include "fronts/clients/postgis.h"

#include <string.h>

static int remove_private_copies(const char *source) {
    struct message error;
    if (!copy_remove(source, &error))
        return report(&error);
    TELL_INFO("copies-removed", "removed the private copies of %p", AT_FILE(source));
    if (environment_value(SETTING_SET_DATA))
        TELL_INFO(
            "shell-names-removed-copy",
            "PROJ_DATA may name one of them: start a new shell, or run eval \"$(sgb env)\" again");
    return EXIT_DONE;
}

static int change_private_copy(const char *source, bool install, enum flavour flavour) {
    struct message error;
    struct copy copy;
    char in_use[PATH_MAX];
    if (!source && !copy_find_source(in_use, &error))
        return report(&error);
    source = source ? source : in_use;
    if (!install)
        return remove_private_copies(source);
    if (!copy_ensure(&copy, source, flavour, &error))
        return report(&error);
    struct text out = {0};
    TELL_INFO("copy-patched", "patched a private copy of %p; `sgb run` and `sgb env` use it",
              AT_FILE(copy.source));
    text_printf(&out, "%s/proj.db\n", copy.folder);
    return finish_with(&out, NULL);
}

static int change_in_place(const char *path, bool install, enum flavour flavour) {
    struct message error;
    char source[PATH_MAX];
    if (!path && !copy_find_source(source, &error))
        return report(&error);
    path = path ? path : source;
    struct text sql = {0};
    if (install)
        patch_install_sql(&sql, flavour);
    else
        patch_remove_sql(&sql);
    bool ok = database_rewrite(path, path, "proj.db", &sql, &error);
    text_free(&sql);
    if (!ok)
        return report(&error);
    if (install)
        TELL_INFO("database-patched", "patched %p", AT_FILE(path));
    else
        TELL_INFO("patch-removed", "removed the patch from %p", AT_FILE(path));
    if (install && flavour == FLAVOUR_NATIVE)
        TELL_WARNING("native-patch-needs-module",
                     "without the module, programs that use this file may return points unchanged");
    return EXIT_DONE;
}

static int print_sql(const struct arguments *arguments, enum flavour flavour) {
    struct text sql = {0};
    if (option(arguments, "postgis"))
        postgis_sql(&sql, !option(arguments, "remove"));
    else if (option(arguments, "remove"))
        patch_remove_sql(&sql);
    else
        patch_install_sql(&sql, flavour);
    return finish_with(&sql, NULL);
}

static size_t count_databases_named(const struct arguments *arguments) {
    const size_t files = (size_t)arguments->operand_count - 1; /* after the action */
    return files + option_count(arguments, "db") + option_count(arguments, "copy-of") +
           option_count(arguments, "system");
}

static int run_db(const struct arguments *arguments) {
    const char *action = arguments->operands[0];
    const bool install = strcmp(action, "install") == 0, prints = strcmp(action, "sql") == 0;
    const enum flavour flavour = option(arguments, "native") ? FLAVOUR_NATIVE : FLAVOUR_PORTABLE;
    const size_t databases = count_databases_named(arguments);
    if (flavour == FLAVOUR_NATIVE && option(arguments, "portable"))
        return usage_error(arguments, "options-conflict", "give --native or --portable, not both");
    if (databases > 1)
        return usage_error(arguments, "options-conflict",
                           "name one database: FILE, --db FILE, --copy-of FILE or --system");
    if (prints && databases > 0)
        return usage_error(arguments, "option-does-not-apply",
                           "sql prints the patch and takes no database");
    if (prints)
        return print_sql(arguments, flavour);
    if (!install && strcmp(action, "remove") != 0)
        return usage_error(arguments, "unknown-action", "unknown action '%s'", action);
    if (option(arguments, "remove") || option(arguments, "postgis"))
        return usage_error(arguments, "option-does-not-apply",
                           "--remove and --postgis go with sql");
    const char *path = option(arguments, "db") ? option(arguments, "db") : arguments->operands[1];
    if (path || option(arguments, "system"))
        return change_in_place(path, install, flavour);
    return change_private_copy(option(arguments, "copy-of"), install, flavour);
}

const struct command db_command = {
    .name = "db",
    .summary = N_("Patch a proj.db or a private copy of it, or print the patch"),
    .usage = N_("install|remove|sql [OPTIONS] [FILE]"),
    .flags = {(const struct flag[]){
        {"db", N_("FILE"), .help = N_("change this proj.db in place; the same as giving FILE")},
        {"system", .help = N_("change the proj.db in use in place; usually needs root")},
        {"copy-of", N_("FILE"), .help = N_("act on your private copy of this proj.db")},
        {"portable", .help = N_("pipelines of stock steps (the default)")},
        {"native", .help = N_("pipelines that name the module's operations, and need it")},
        {"postgis", .help = N_("with sql: print rows for PostGIS's spatial_ref_sys instead")},
        {"remove", .help = N_("with sql: print the SQL that takes the patch out")},
        {0}}},
    .details =
        N_("With no database named, install and remove act on your private copy and leave the\n"
           "system's proj.db alone. A change in place is atomic and may be repeated; remove\n"
           "restores the content exactly.\n\n"
           "Examples:\n  sudo sgb db install --system\n  sgb db sql | sqlite3 -bail my-proj.db\n"),
    .least_operands = 1,
    .most_operands = 2,
    .run = run_db,
};
