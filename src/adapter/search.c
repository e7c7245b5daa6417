#include "adapter/search.h"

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

void search_data_folders(struct text *folders) {
    const char *list = environment_value("PROJ_DATA");
    list = list ? list : environment_value("PROJ_LIB");
    size_t start = folders->length;
    for (char stamp[PATH_MAX]; list && *list;) {
        const char *folder = list;
        size_t length = strcspn(list, ":");
        list += length + (list[length] == ':');
        /* PROJ drops double quotes around each folder. */
        if (length >= 2 && folder[0] == '"' && folder[length - 1] == '"') {
            folder++;
            length -= 2;
        }
        if (length > 0 && !folder_holds(folder, length, COPY_STAMP_NAME, stamp))
            text_printf(folders, "%s%.*s", folders->length > start ? ":" : "", (int)length, folder);
    }
    if (folders->length == start)
        text_add(folders, SGB_PROJ_DATA_DIR);
}

bool search_in(const char *folders, const char *name, char path[PATH_MAX]) {
    while (*folders) {
        size_t length = strcspn(folders, ":");
        if (folder_holds(folders, length, name, path))
            return true;
        folders += length + (folders[length] == ':');
    }
    return false;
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
