/* Meets each libproj as it is loaded, before the program can use it. */
#include "advice.h"
#include "database.h"
#include "graft.h"
#include "registry.h"

#include "adapters/db/setting.h"
#include "adapters/proj/search.h"

#include <stdlib.h>
#include <string.h>

/* libproj calls its own proj_trans for each point of an array and each step of a pipeline. The
 * module has seen the program's call by then, and would only add to their time. */
static void stay_out_of_inner_loops(const struct host *host) {
    void **slot = object_slot(&host->object, "proj_trans");
    if (!slot)
        slot = object_slot(&host->object, RENAMED_PREFIX "proj_trans");
    if (slot && host->trans)
        object_write(&host->object, slot, (void *)host->trans);
}

/* The dynamic linker runs one library's initialisers at a time, so this needs no lock. */
static void welcome(const struct host *host) {
    static bool welcomed[SEATS];
    if (!host || host->seat >= SEATS || welcomed[host->seat])
        return;
    welcomed[host->seat] = true;
    if (host->binds_itself)
        graft_operations(host, registry_serves);
    database_intercept(host);
    stay_out_of_inner_loops(host);
    if (host->outranks)
        advise_on_missing_guard(host, WORDS(N_("it is loaded before the module")));
    else if (!host->can_guard)
        advise_on_missing_guard(host, WORDS(N_("it lacks functions of PROJ 8")));
}

/* As libproj.so.25, or a wheel's libproj-1eb8c554.so.25. */
static bool is_named(const struct object *library, const char *stem) {
    const char *name = path_name(library->path);
    return strcspn(name, ".-") == strlen(stem) && strncmp(name, stem, strlen(stem)) == 0;
}

/* As in pyogrio's wheel, whose GDAL has PROJ inside it with no symbol to be seen. */
static bool hides_its_proj(const struct object *gdal) {
    return !object_slot(gdal, "proj_create") && !object_slot(gdal, RENAMED_PREFIX "proj_create");
}

/* The start-up code of every shared library calls the profiler's hook, if anyone defines it. That
 * is the one notice of a dlopen for which no function of the program's has to be replaced. */
SGB_API void library_is_starting(void) __asm__("__gmon_start__");
void library_is_starting(void) {
    const void *caller = __builtin_return_address(0);
    struct object library;
    if (!object_at(caller, &library))
        return;
    if (is_named(&library, "libproj"))
        welcome(host_of_library(caller));
    else if (is_named(&library, "libgdal") && setting_command() && hides_its_proj(&library))
        advise_on_hidden_proj(library.path);
}

/* Until their environment is activated, conda's GDAL programs find no proj.db at all: they load
 * PROJ as lib/./libproj.so, and it counts that dot as a folder on its way up to share/proj. */
static void lead_to_own_data(const struct host *host) {
    char library[PATH_MAX], folder[PATH_MAX];
    const bool has_lost_its_way = strstr(host->object.path, "/./libproj");
    if (!has_lost_its_way || !realpath(host->object.path, library))
        return;
    if (search_beside_library(library, folder))
        setenv("PROJ_DATA", folder, 1);
}

__attribute__((constructor)) static void program_is_starting(void) {
    const struct host *host = host_of_program();
    if (host && setting_command() && !search_is_directed())
        lead_to_own_data(host);
    welcome(host);
}
