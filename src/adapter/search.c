#include "adapter/search.h"

#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char *environment_value(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

bool user_data_folder(char path[PATH_MAX]) {
    const char *data = environment_value("XDG_DATA_HOME"), *home = environment_value("HOME");
    return data ? path_printf(path, "%s", data)
                : home && path_printf(path, "%s/.local/share", home);
}

bool search_user_folder(char path[PATH_MAX]) {
    const char *own = environment_value("PROJ_USER_WRITABLE_DIRECTORY");
    char data[PATH_MAX];
    if (environment_value("PROJ_SKIP_READ_USER_WRITABLE_DIRECTORY"))
        return false;
    return own ? path_printf(path, "%s", own)
               : user_data_folder(data) && path_printf(path, "%s/proj", data);
}

static bool folder_holds(const char *folder, size_t length, const char *name, char path[PATH_MAX]) {
    return length > 0 && path_printf(path, "%.*s/%s", (int)length, folder, name) &&
           access(path, F_OK) == 0;
}

const char *search_directing_variable(void) {
    if (environment_value("PROJ_DATA"))
        return "PROJ_DATA";
    return environment_value("PROJ_LIB") ? "PROJ_LIB" : NULL;
}

bool search_is_directed(void) {
    return search_directing_variable();
}

bool search_beside_library(const char *library, char folder[PATH_MAX]) {
    char path[PATH_MAX], database[PATH_MAX];
    return path_printf(path, "%s", library) &&
           path_printf(folder, "%s/share/proj", dirname(dirname(path))) &&
           folder_holds(folder, strlen(folder), "proj.db", database);
}

bool search_original_folder(const char *folder, char original[PATH_MAX]) {
    char path[PATH_MAX];
    struct text stamp = {0};
    const bool is_a_copy = folder_holds(folder, strlen(folder), COPY_STAMP_NAME, path) &&
                           file_read(path, COPY_STAMP_LIMIT, &stamp, NULL) && stamp.length > 0;
    if (is_a_copy) {
        stamp.data[strcspn(stamp.data, "\n")] = '\0';
        folder = dirname(stamp.data);
    }
    const bool ok = path_printf(original, "%s", folder);
    text_free(&stamp);
    return ok;
}

/* Exports of earlier releases name a copy and then its original. */
static bool is_last_in(const struct text *folders, size_t start, const char *folder) {
    const char *list = text_string(folders) + start, *colon = strrchr(list, ':');
    char last[PATH_MAX], next[PATH_MAX];
    return realpath(colon ? colon + 1 : list, last) && realpath(folder, next) &&
           strcmp(last, next) == 0;
}

void search_data_folders(struct text *folders) {
    const char *list = environment_value("PROJ_DATA");
    list = list ? list : environment_value("PROJ_LIB");
    size_t start = folders->length;
    for (char given[PATH_MAX], original[PATH_MAX]; list && *list;) {
        const char *folder = list;
        size_t length = strcspn(list, ":");
        list += length + (list[length] == ':');
        /* PROJ drops double quotes around each folder. */
        if (length >= 2 && folder[0] == '"' && folder[length - 1] == '"') {
            folder++;
            length -= 2;
        }
        if (length == 0 || !path_printf(given, "%.*s", (int)length, folder))
            continue;
        if (search_original_folder(given, original) && !is_last_in(folders, start, original))
            text_printf(folders, "%s%s", folders->length > start ? ":" : "", original);
    }
    if (folders->length == start)
        text_add(folders, SGB_PROJ_DATA_DIR);
}

const char *search_in(const char *folders, const char *name, char path[PATH_MAX]) {
    while (*folders) {
        size_t length = strcspn(folders, ":");
        if (folder_holds(folders, length, name, path))
            return folders;
        folders += length + (folders[length] == ':');
    }
    return NULL;
}

bool search_proj_file(const char *name, char path[PATH_MAX]) {
    char user[PATH_MAX];
    if (search_user_folder(user) && folder_holds(user, strlen(user), name, path))
        return true;
    struct text folders = {0};
    search_data_folders(&folders);
    bool found = search_in(text_string(&folders), name, path);
    text_free(&folders);
    return found;
}

bool search_fail_for_database(sgb_error *error) {
    const char *variable = search_directing_variable();
    if (variable)
        return FAIL(error, SGB_SYSTEM_ERROR,
                    "cannot find proj.db in %.400s, which %s names: unset %s, or set it to the "
                    "folder that holds proj.db",
                    environment_value(variable), variable, variable);
    return FAIL(error, SGB_SYSTEM_ERROR,
                "cannot find proj.db: install PROJ's data (Debian: proj-data), or set PROJ_DATA to "
                "the folder that holds it");
}
