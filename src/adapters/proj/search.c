#include "adapters/proj/search.h"

#include "core/base/name.h"

#include <fcntl.h>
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
    if (!path_printf(path, "%s", library))
        return false;
    if (!path_printf(folder, "%s/share/proj", dirname(dirname(path))))
        return false;
    return folder_holds(folder, strlen(folder), "proj.db", database);
}

/* The search takes no memory from the heap, so a lack of that cannot lead it to another file. */
static bool read_first_line(const char *path, char line[PATH_MAX]) {
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    const ssize_t length = read(descriptor, line, PATH_MAX - 1);
    close(descriptor);
    if (length <= 0)
        return false;
    line[length] = '\0';
    line[strcspn(line, "\n")] = '\0';
    return true;
}

bool search_original_folder(const char *folder, char original[PATH_MAX]) {
    char stamp[PATH_MAX], database[PATH_MAX];
    const bool is_a_copy = folder_holds(folder, strlen(folder), COPY_STAMP_NAME, stamp) &&
                           read_first_line(stamp, database);
    return path_printf(original, "%s", is_a_copy ? dirname(database) : folder);
}

/* The value of PROJ_DATA or PROJ_LIB; "" when neither is set. */
static const char *directed_folders(void) {
    const char *variable = search_directing_variable();
    const char *list = variable ? environment_value(variable) : NULL;
    return list ? list : "";
}

/* Moves past the next folder of the list, and gives its original; false at the end. */
static bool next_folder(const char **list, char original[PATH_MAX]) {
    char given[PATH_MAX];
    while (**list) {
        const char *folder = *list;
        size_t length = strcspn(folder, ":");
        *list = list_after_item(folder, length);
        /* PROJ drops double quotes around each folder. */
        if (length >= 2 && folder[0] == '"' && folder[length - 1] == '"') {
            folder++;
            length -= 2;
        }
        if (length > 0 && path_printf(given, "%.*s", (int)length, folder) &&
            search_original_folder(given, original))
            return true;
    }
    return false;
}

/* Exports of earlier releases name a copy and then its original. */
static bool is_last_in(const struct text *folders, size_t start, const char *folder) {
    const char *list = text_string(folders) + start, *colon = strrchr(list, ':');
    char last[PATH_MAX], next[PATH_MAX];
    return realpath(colon ? colon + 1 : list, last) && realpath(folder, next) &&
           strcmp(last, next) == 0;
}

void search_data_folders(struct text *folders) {
    const size_t start = folders->length;
    char folder[PATH_MAX];
    for (const char *list = directed_folders(); next_folder(&list, folder);)
        if (!is_last_in(folders, start, folder))
            text_printf(folders, "%s%s", folders->length > start ? ":" : "", folder);
    if (folders->length == start)
        text_add(folders, SGB_PROJ_DATA_DIR);
}

const char *search_in(const char *folders, const char *name, char path[PATH_MAX]) {
    while (*folders) {
        size_t length = strcspn(folders, ":");
        if (folder_holds(folders, length, name, path))
            return folders;
        folders = list_after_item(folders, length);
    }
    return NULL;
}

bool search_proj_file(const char *name, char path[PATH_MAX]) {
    char folder[PATH_MAX];
    bool is_directed = false;
    if (search_user_folder(folder) && folder_holds(folder, strlen(folder), name, path))
        return true;
    for (const char *list = directed_folders(); next_folder(&list, folder);) {
        if (folder_holds(folder, strlen(folder), name, path))
            return true;
        is_directed = true;
    }
    return !is_directed && search_in(SGB_PROJ_DATA_DIR, name, path);
}

bool search_fail_for_database(struct message *error) {
    const char *variable = search_directing_variable();
    if (variable)
        return FAIL(error, SGB_SYSTEM_ERROR, "missing-proj-db",
                    "cannot find proj.db in %.400s, which %s names: unset %s, or set it to the "
                    "folder that holds proj.db",
                    directed_folders(), variable, variable);
    return FAIL(error, SGB_SYSTEM_ERROR, "missing-proj-db",
                "cannot find proj.db: install PROJ's data (Debian: proj-data), or set PROJ_DATA to "
                "the folder that holds it");
}
