#include "cli/environment.h"

#include "adapter/search.h"
#include "catalogue/guard.h"
#include "cli/command.h"
#include "db/cache.h"

#include <dlfcn.h>
#include <libgen.h>
#include <proj.h>
#include <stdlib.h>
#include <string.h>

/* LD_PRELOAD splits at these, and has no way to quote them. */
#define PRELOAD_SEPARATORS " :"

bool own_program(char path[PATH_MAX], sgb_error *error) {
    return realpath("/proc/self/exe", path) ||
           FAIL(error, SGB_SYSTEM_ERROR, "cannot find where sgb is installed: /proc is missing");
}

bool own_file(const char *relative, char path[PATH_MAX], sgb_error *error) {
    char program[PATH_MAX], joined[PATH_MAX];
    if (!own_program(program, error))
        return false;
    return (path_printf(joined, "%s/%s", dirname(program), relative) && realpath(joined, path)) ||
           FAIL(error, SGB_SYSTEM_ERROR, "%s is missing: reinstall proj-sgb", joined);
}

static struct text *add_variable(struct environment *environment, const char *name) {
    environment->variables[environment->count].name = name;
    return &environment->variables[environment->count++].value;
}

static void add_search_path(struct environment *environment) {
    char user[PATH_MAX], shadow[PATH_MAX];
    struct text *folders = add_variable(environment, "PROJ_DATA");
    text_printf(folders, "%s:", environment->copy.folder);
    if (search_user_folder(user) && search_in(user, "proj.db", shadow)) {
        /* PROJ tries this folder before PROJ_DATA, so its proj.db would hide ours. */
        text_printf(folders, "%s:", user);
        text_add(add_variable(environment, "PROJ_SKIP_READ_USER_WRITABLE_DIRECTORY"), "YES");
    }
    search_data_folders(folders);
    if (environment_value("PROJ_LIB") || PROJ_COMPUTE_VERSION(9, 1, 0) > PROJ_VERSION_NUMBER)
        text_add(add_variable(environment, "PROJ_LIB"), text_string(folders));
}

/* The user's entries stay, and stay first. */
static void append_to_list(struct environment *environment, const char *name, const char *entry) {
    const char *old = environment_value(name);
    if (!old || !strstr(old, entry))
        text_printf(add_variable(environment, name), "%s%s%s", old ? old : "", old ? ":" : "",
                    entry);
}

/* Native definitions without the module could return points unchanged, so it is tried first. */
static bool module_registers(const char *path) {
    void *proj = dlopen(SGB_PROJ_SONAME, RTLD_LAZY), *module = dlopen(path, RTLD_LAZY);
    bool (*check)(void *) = module ? (bool (*)(void *))dlsym(module, "sgb_module_accepts") : NULL;
    return proj && check && check(proj);
}

static bool prepare_native(struct environment *environment, char module[PATH_MAX],
                           sgb_error *error) {
    if (!own_file(SGB_MODULE_FROM_BIN, module, error))
        return false;
    if (strpbrk(module, PRELOAD_SEPARATORS) &&
        !cache_link(module, PRELOAD_SEPARATORS, module, error))
        return false;
    if (!copy_ensure(&environment->copy, FLAVOUR_NATIVE, error))
        return false;
    if (!environment->copy.remade || module_registers(module))
        return true;
    copy_invalidate(&environment->copy);
    return FAIL(error, SGB_SYSTEM_ERROR, "the module cannot verify this PROJ");
}

bool environment_prepare(struct environment *environment, enum flavour flavour, sgb_error *error) {
    *environment = (struct environment){.flavour = flavour};
    char module[PATH_MAX];
    sgb_error why = {SGB_OK, ""};
    if (flavour == FLAVOUR_NATIVE && prepare_native(environment, module, &why)) {
        append_to_list(environment, "LD_PRELOAD", module);
    } else {
        environment->flavour = FLAVOUR_PORTABLE;
        if (!copy_ensure(&environment->copy, FLAVOUR_PORTABLE, error))
            return false;
        if (why.status != SGB_OK)
            note("%s; using the portable definitions, which have no guard against ballpark answers",
                 why.message);
    }
    add_search_path(environment);
    for (size_t i = 0; i < environment->count; i++)
        if (environment->variables[i].value.failed)
            return FAIL_MEMORY(error);
    return true;
}

bool environment_apply(const struct environment *environment, sgb_error *error) {
    unsetenv(GUARD_OFF_VARIABLE);
    for (size_t i = 0; i < environment->count; i++)
        if (setenv(environment->variables[i].name, environment->variables[i].value.data, 1) != 0)
            return FAIL_MEMORY(error);
    return true;
}

void environment_free(struct environment *environment) {
    for (size_t i = 0; i < environment->count; i++)
        text_free(&environment->variables[i].value);
    environment->count = 0;
}
