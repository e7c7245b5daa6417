#include "fronts/cli/environment.h"

#include "adapters/db/cache.h"
#include "adapters/db/setting.h"
#include "adapters/proj/search.h"
#include "fronts/cli/command.h"
#include "fronts/clients/program.h"

#include <libgen.h>
#include <stdlib.h>
#include <string.h>

/* LD_PRELOAD splits at these, and has no way to quote them. */
#define PRELOAD_SEPARATORS " :"

bool own_program(char path[PATH_MAX], struct message *error) {
    if (!realpath("/proc/self/exe", path))
        return FAIL(error, SGB_SYSTEM_ERROR, "installation-not-found",
                    "cannot find where sgb is installed: /proc is missing");
    return true;
}

bool own_file(const char *relative, char path[PATH_MAX], struct message *error) {
    char program[PATH_MAX], joined[PATH_MAX];
    if (!own_program(program, error))
        return false;
    const bool fits = path_printf(joined, "%s/%s", dirname(program), relative);
    if (!fits || !realpath(joined, path))
        return FAIL(error, SGB_SYSTEM_ERROR, "installation-incomplete",
                    "%p is missing: reinstall proj-sgb", AT_FILE(joined));
    return true;
}

static struct text *add_variable(struct environment *environment, const char *name) {
    environment->variables[environment->count].name = name;
    return &environment->variables[environment->count++].value;
}

/* Puts the copy in the place of the first of the folders that holds a proj.db. */
static bool replace_by_copy(struct environment *environment, const char *folders,
                            enum flavour flavour, struct text *replaced, struct message *error) {
    char database[PATH_MAX];
    const char *holder = search_in(folders, "proj.db", database);
    if (!holder)
        return search_fail_for_database(error);
    if (!copy_ensure(&environment->copy, database, flavour, error))
        return false;
    text_printf(replaced, "%.*s%s%s", (int)(holder - folders), folders, environment->copy.folder,
                holder + strcspn(holder, ":"));
    return true;
}

/* Also records the user's own value, for a later sgb within. */
static void add_replacement(struct environment *environment, const char *name, const char *record,
                            const char *value) {
    const char *own = environment_value(name);
    text_add(add_variable(environment, name), value);
    text_add(add_variable(environment, record), own ? own : "");
}

static bool needs_the_old_name(const struct copy *copy) {
    return environment_value("PROJ_LIB") || copy_predates_proj_data(copy);
}

/* `found` is the folder that the program uses when the user has chosen none; or empty. */
static bool add_data(struct environment *environment, const char *found, enum flavour flavour,
                     struct message *error) {
    struct text folders = {0}, replaced = {0};
    if (*found && !search_is_directed())
        text_add(&folders, found);
    else
        search_data_folders(&folders);
    const bool ok = replace_by_copy(environment, text_string(&folders), flavour, &replaced, error);
    if (ok) {
        add_replacement(environment, "PROJ_DATA", SETTING_OWN_DATA, text_string(&replaced));
        text_add(add_variable(environment, SETTING_SET_DATA), text_string(&replaced));
    }
    if (ok && flavour == FLAVOUR_PORTABLE && needs_the_old_name(&environment->copy))
        add_replacement(environment, "PROJ_LIB", SETTING_OWN_LIB, text_string(&replaced));
    text_free(&folders);
    text_free(&replaced);
    return ok;
}

/* PROJ tries the user's own folder before PROJ_DATA, so a proj.db there would hide the copy. */
static bool add_user_folder(struct environment *environment, struct message *error) {
    char folder[PATH_MAX], database[PATH_MAX];
    struct copy copy;
    if (!search_user_folder(folder) || !search_in(folder, "proj.db", database))
        return true;
    if (!copy_ensure(&copy, database, FLAVOUR_PORTABLE, error))
        return false;
    text_add(add_variable(environment, "PROJ_USER_WRITABLE_DIRECTORY"), copy.folder);
    return true;
}

static bool is_python(const char *program) {
    char path[PATH_MAX];
    return program && program_find(program, path) && program_is_python(path);
}

/* A program may work all the same: it may need no database, or look further. */
static bool user_chose_no_database(void) {
    char database[PATH_MAX];
    return search_is_directed() && !search_proj_file("proj.db", database);
}

/* False when PROJ's data is to be left alone. */
static bool find_audience(struct environment *environment, char *const *words) {
    if (!search_is_directed())
        return audience_find(words, &environment->audience, &environment->left_alone);
    if (user_chose_no_database())
        return search_fail_for_database(&environment->left_alone);
    /* Whoever reads PROJ_DATA has that database already. Only the deaf wheels are of interest. */
    if (is_python(words[0]))
        audience_find(words, &environment->audience, NULL);
    return true;
}

bool environment_prepare_portable(struct environment *environment, char *const *words,
                                  struct message *error) {
    setting_restore_data();
    if (!find_audience(environment, words))
        return true;
    if (!add_data(environment, environment->audience.folder, FLAVOUR_PORTABLE, error))
        return false;
    return add_user_folder(environment, error);
}

void environment_note_deaf_wheels(const struct environment *environment) {
    if (environment->audience.deaf[0])
        TELL_INFO(
            "wheels-not-reached",
            "IBGE's chains will not reach %s, as pip's wheels ignore PROJ_DATA: call sgb.enable() "
            "in Python",
            environment->audience.deaf);
}

/* The user's entries stay, and stay first. */
static void append_to_list(struct environment *environment, const char *name, const char *entry) {
    const char *old = environment_value(name);
    if (!old)
        text_add(add_variable(environment, name), entry);
    else if (!strstr(old, entry))
        text_printf(add_variable(environment, name), "%s:%s", old, entry);
}

static bool find_module_for(const char *program, char module[PATH_MAX], struct message *error) {
    char path[PATH_MAX];
    const bool found = program_find(program, path);
    if (found && program_has_proj_built_in(path))
        return FAIL(error, SGB_SYSTEM_ERROR, "proj-built-in", "%p has PROJ built in",
                    AT_FILE(path));
    if (found && program_changes_user(path))
        return FAIL(error, SGB_SYSTEM_ERROR, "runs-as-another-user", "%p runs as another user",
                    AT_FILE(path));
    if (!own_file(SGB_MODULE_FROM_BIN, module, error))
        return false;
    if (!strpbrk(module, PRELOAD_SEPARATORS))
        return true;
    return cache_link(module, PRELOAD_SEPARATORS, module, error);
}

bool environment_prepare_native(struct environment *environment, char *const *words,
                                struct message *error) {
    char module[PATH_MAX], command[PATH_MAX];
    struct message why;
    if (!find_module_for(words[0], module, &why) || !own_program(command, &why)) {
        TELL_INFO(
            "module-not-loaded",
            "%p; using the portable definitions, which have no guard against ballpark answers, "
            "and neither ibge_stc_correction nor molodensky_sgb",
            &why);
        return environment_prepare_portable(environment, words, error);
    }
    setting_restore_data();
    append_to_list(environment, "LD_PRELOAD", module);
    /* A program built with AddressSanitizer would refuse to start after any preloaded library. */
    append_to_list(environment, "ASAN_OPTIONS", "verify_asan_link_order=0");
    text_add(add_variable(environment, SETTING_COMMAND), command);
    /* The module needs no variable, and names its own failures. But a PROJ_DATA of the user's
     * tells the database for certain, and also reaches a libproj that has SQLite built in. */
    if (user_chose_no_database())
        TELL_INFO("proj-data-left-alone",
                  "cannot find proj.db on PROJ_DATA or PROJ_LIB, which are left as they are");
    else if (environment_value("PROJ_DATA"))
        add_data(environment, "", FLAVOUR_NATIVE, NULL);
    return true;
}

bool environment_apply(const struct environment *environment, struct message *error) {
    unsetenv(SETTING_ALLOW_BALLPARK);
    unsetenv(SETTING_COMMAND);
    for (size_t i = 0; i < environment->count; i++) {
        const struct variable *variable = &environment->variables[i];
        if (variable->value.failed || setenv(variable->name, text_string(&variable->value), 1) != 0)
            return FAIL_MEMORY(error);
    }
    return true;
}

void environment_free(struct environment *environment) {
    for (size_t i = 0; i < environment->count; i++)
        text_free(&environment->variables[i].value);
    environment->count = 0;
}
