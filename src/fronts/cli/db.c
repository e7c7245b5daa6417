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
    note("removed the private copies of %s", source);
    if (environment_value(SETTING_SET_DATA))
        note("PROJ_DATA may name one of them: start a new shell, or run eval \"$(sgb env)\" again");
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
    note("patched a private copy of %s; `sgb run` and `sgb env` use it", copy.source);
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
    note("%s %s", install ? "patched" : "removed the patch from", path);
    if (install && flavour == FLAVOUR_NATIVE)
        note(
            "warning: without the module, programs that use this file may return points unchanged");
    return EXIT_DONE;
}

static int run_db(const struct arguments *arguments) {
    const char *action = arguments->operands[0], *path = option(arguments, "db");
    bool system = option(arguments, "system"), install = strcmp(action, "install") == 0;
    enum flavour flavour = option(arguments, "native") ? FLAVOUR_NATIVE : FLAVOUR_PORTABLE;
    if (flavour == FLAVOUR_NATIVE && option(arguments, "portable"))
        return usage_error(arguments, "?", "give --native or --portable, not both");
    const char *original = option(arguments, "copy-of");
    if (!!path + !!arguments->operands[1] + system + !!original > 1)
        return usage_error(arguments, "?",
                           "name one database: FILE, --db FILE, --copy-of FILE or --system");
    path = path ? path : arguments->operands[1];
    if (strcmp(action, "sql") == 0) {
        if (path || system || original)
            return usage_error(arguments, "?", "sql prints the patch and takes no database");
        struct text sql = {0};
        if (option(arguments, "postgis"))
            postgis_sql(&sql, !option(arguments, "remove"));
        else if (option(arguments, "remove"))
            patch_remove_sql(&sql);
        else
            patch_install_sql(&sql, flavour);
        return finish_with(&sql, NULL);
    }
    if (!install && strcmp(action, "remove") != 0)
        return usage_error(arguments, "?", "unknown action '%s'", action);
    if (option(arguments, "remove") || option(arguments, "postgis"))
        return usage_error(arguments, "?", "--remove and --postgis go with sql");
    return path || system ? change_in_place(path, install, flavour)
                          : change_private_copy(original, install, flavour);
}

const struct command db_command = {
    .name = "db",
    .summary = "Patch a proj.db or a private copy of it, or print the patch",
    .usage = "install|remove|sql [OPTIONS] [FILE]",
    .flags = {(const struct flag[]){
        {"db", "FILE", .help = "change this proj.db in place; the same as giving FILE"},
        {"system", .help = "change the proj.db in use in place; usually needs root"},
        {"copy-of", "FILE", .help = "act on your private copy of this proj.db"},
        {"portable", .help = "pipelines of stock steps (the default)"},
        {"native", .help = "pipelines that name the module's operations, and need it"},
        {"postgis", .help = "with sql: print rows for PostGIS's spatial_ref_sys instead"},
        {"remove", .help = "with sql: print the SQL that takes the patch out"},
        {0}}},
    .details =
        "With no database named, install and remove act on your private copy and leave the\n"
        "system's proj.db alone. A change in place is atomic and may be repeated; remove\n"
        "restores the content exactly.\n\n"
        "Examples:\n  sudo sgb db install --system\n  sgb db sql | sqlite3 -bail my-proj.db\n",
    .least_operands = 1,
    .most_operands = 2,
    .run = run_db,
};
