#include "fronts/clients/qgis_profile.h"

#include "adapters/proj/search.h"
#include "adapters/system/file.h"
#include "core/base/encoding.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool find_profiles(char folder[PATH_MAX]) {
    const char *custom = getenv("QGIS_CUSTOM_CONFIG_PATH");
    char data[PATH_MAX];
    if (custom && *custom)
        return path_printf(folder, "%s/profiles", custom);
    if (!user_data_folder(data))
        return false;
    if (path_printf(folder, "%s/QGIS/QGIS4/profiles", data) && access(folder, F_OK) == 0)
        return true;
    return path_printf(folder, "%s/QGIS/QGIS3/profiles", data);
}

/* Qt may put a value in quotes, and writes a letter outside ASCII as \xe3. */
static void add_setting(const char *ini, const char *key, struct text *value) {
    const char *line = strstr(ini, key);
    if (!line)
        return;
    for (const char *at = line + strlen(key); *at && !strchr("\r\n", *at); at++) {
        char *end = NULL;
        if (strncmp(at, "\\x", 2) == 0) {
            const char letter = (char)strtoul(at + 2, &end, 16);
            add_as_utf8(value, (struct span){&letter, &letter + 1});
            at = end - 1;
        } else if (*at != '"') {
            text_add_bytes(value, at, 1);
        }
    }
}

static bool has_profile(const char *folder, const struct text *name) {
    char path[PATH_MAX];
    return name->length && path_printf(path, "%s/%s", folder, name->data) &&
           access(path, F_OK) == 0;
}

/* From 3.32, QGIS starts with the profile that was last closed, unless its policy is another. */
static void add_starting_profile(const char *folder, struct text *name) {
    const size_t longest = 1 << 20;
    struct text ini = {0}, policy = {0};
    char path[PATH_MAX];
    if (path_printf(path, "%s/profiles.ini", folder))
        file_read(path, longest, &ini, NULL);
    add_setting(text_string(&ini), "\nselectionPolicy=", &policy);
    const bool always_takes_the_default = strcmp(text_string(&policy), "1") == 0;
    if (!always_takes_the_default)
        add_setting(text_string(&ini), "\nlastProfile=", name);
    if (!has_profile(folder, name)) {
        text_clear(name);
        add_setting(text_string(&ini), "\ndefaultProfile=", name);
    }
    if (name->length == 0)
        text_add(name, "default");
    text_free(&ini);
    text_free(&policy);
}

bool qgis_find_profile(const char *name, char profile[PATH_MAX]) {
    char folder[PATH_MAX];
    struct text starting = {0};
    if (name && strchr(name, '/'))
        return path_printf(profile, "%s", name);
    if (!find_profiles(folder))
        return false;
    add_starting_profile(folder, &starting);
    const bool ok = !starting.failed &&
                    path_printf(profile, "%s/%s", folder, name ? name : text_string(&starting));
    text_free(&starting);
    return ok;
}
