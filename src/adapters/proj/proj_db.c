#include "adapters/proj/proj_db.h"

#include "adapters/proj/libproj.h"
#include "adapters/proj/search.h"

bool proj_begin_with_database(struct proj_scope *scope, struct message *error) {
    char path[PATH_MAX];
    if (!proj_begin(scope, NULL, error))
        return false;
    if (proj.context_get_database_path(scope->context))
        return true;
    if (!search_proj_file("proj.db", path))
        return search_fail_for_database(error);
    const char *variable = search_directing_variable();
    return FAIL(error, SGB_SYSTEM_ERROR, "unreadable-proj-db",
                "PROJ cannot read %p (%s): reinstall PROJ's data, or set %s to the folder of "
                "this PROJ's own proj.db",
                AT_FILE(path), scope->complaint, variable ? variable : "PROJ_DATA");
}

bool proj_check_database(struct message *error) {
    struct proj_scope scope;
    const bool ok = proj_begin_with_database(&scope, error);
    proj_end(&scope);
    return ok;
}
