#include "adapters/proj/libproj.h"

#include "adapters/proj/search.h"
#include "core/base/memory.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct proj_functions proj;
static struct message load_failure;

static void load(void) {
    void *library = dlopen(SGB_PROJ_SONAME, RTLD_LAZY);
    library = library ? library : dlopen(SGB_PROJ_LIBRARY_DIR "/" SGB_PROJ_SONAME, RTLD_LAZY);
#define PROJ_BIND(name) &&(proj.name = (__typeof__(proj.name))dlsym(library, "proj_" #name))
    if (!(library PROJ_FUNCTIONS(PROJ_BIND)))
        error_set(&load_failure, SGB_SYSTEM_ERROR, "cannot-load-proj", "cannot load PROJ: %s",
                  dlerror());
}

static void remember(void *data, int level, const char *message) {
    struct proj_scope *scope = data;
    if (level == PJ_LOG_ERROR)
        snprintf(scope->complaint, sizeof scope->complaint, "%s", message);
}

/* conda writes its prefix into libproj and pads it with NULs. Left to that folder, libproj opens
 * the folder itself for any file that is not there, and so takes every missing grid for present. */
static bool needs_its_data_folder_named(void) {
#ifdef SGB_PROJ_HAS_OWN_PREFIX
    return !search_is_directed();
#else
    return false;
#endif
}

/* `grids`, if not NULL, goes before the folders that PROJ would search. */
static void set_search_paths(struct proj_scope *scope, const char *grids) {
    char user[PATH_MAX], *rest = NULL;
    const char *paths[32] = {grids};
    int count = grids ? 1 : 0;
    if (search_user_folder(user))
        paths[count++] = user;
    struct text folders = {0};
    search_data_folders(&folders);
    for (char *folder = folders.failed ? NULL : strtok_r(folders.data, ":", &rest);
         folder && count < (int)COUNT(paths); folder = strtok_r(NULL, ":", &rest))
        paths[count++] = folder;
    proj.context_set_search_paths(scope->context, count, paths);
    scope->lacked_memory |= folders.failed;
    text_free(&folders);
}

bool proj_begin(struct proj_scope *scope, const char *grids, struct message *error) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    *scope = (struct proj_scope){0};
    pthread_once(&once, load);
    if (load_failure.status != SGB_OK)
        return fail_with(error, &load_failure);
    scope->context = proj.context_create();
    if (!scope->context)
        return FAIL_MEMORY(error);
    proj.log_func(scope->context, scope, remember);
    if (grids || needs_its_data_folder_named())
        set_search_paths(scope, grids);
    /* This reads proj.ini, so it comes after the search paths. */
    proj.context_set_enable_network(scope->context, false);
    return proj_check_memory(scope, error);
}

bool proj_check_memory(const struct proj_scope *scope, struct message *error) {
    return !scope->lacked_memory || FAIL_MEMORY(error);
}

PJ *proj_keep(struct proj_scope *scope, PJ *object) {
    if (!object)
        return NULL;
    PJ **objects = reallocarray(scope->objects, scope->count + 1, sizeof(PJ *));
    if (!objects) {
        memory_note_failure();
        scope->lacked_memory = true;
        proj.destroy(object);
        return NULL;
    }
    scope->objects = objects;
    objects[scope->count++] = object;
    return object;
}

void proj_end(struct proj_scope *scope) {
    while (scope->count)
        proj.destroy(scope->objects[--scope->count]);
    free(scope->objects);
    if (scope->context)
        proj.context_destroy(scope->context);
    *scope = (struct proj_scope){0};
}

void proj_add_code(struct text *out, const PJ *object) {
    const char *authority = proj.get_id_auth_name(object, 0), *code = proj.get_id_code(object, 0);
    if (!authority || !code)
        return;
    /* PROJ writes a reversed operation's authority as INVERSE(EPSG). */
    const char *bracket = strrchr(authority, '(');
    authority = bracket ? bracket + 1 : authority;
    text_printf(out, "%.*s:%s", (int)strcspn(authority, ")"), authority, code);
}

struct area proj_area_of(struct proj_scope *scope, const PJ *object) {
    struct area area;
    bool known = proj.get_area_of_use(scope->context, object, &area.west, &area.south, &area.east,
                                      &area.north, NULL) &&
                 area.west >= -180;
    return known ? area : AREA_WORLD;
}
