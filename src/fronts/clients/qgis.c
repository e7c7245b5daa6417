#include "fronts/clients/qgis.h"

#include "adapters/db/database.h"
#include "adapters/system/file.h"
#include "core/catalogue/wkt.h"
#include "fronts/clients/qgis_plugin.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define PLUGIN_FOLDER "python/plugins/" QGIS_PLUGIN_NAME
#define NAME_SUFFIX " (proj-sgb)"
#define SECTION "[PythonPlugins]"
#define SETTING QGIS_PLUGIN_NAME "="

/* QGIS copies this to a profile on its first start. */
#define TEMPLATE_DATABASE "/usr/share/qgis/resources/qgis.db"

static bool in_profile(char path[PATH_MAX], const char *profile, const char *name,
                       struct message *error) {
    if (!path_printf(path, "%s/%s", profile, name))
        return FAIL(error, SGB_SYSTEM_ERROR, "path-too-long", "the path %p is too long",
                    AT_FILE(profile));
    return true;
}

/* A system that is there already keeps its number, which projects refer to. */
static void add_system_sql(struct text *sql, const struct doppler_crs *crs) {
    struct text name = {0}, wkt = {0};
    doppler_name(&name, crs);
    doppler_bound_wkt(&wkt, crs);
    text_add(&name, NAME_SUFFIX);
    text_printf(
        sql,
        "INSERT OR REPLACE INTO tbl_srs "
        "(srs_id, description, projection_acronym, ellipsoid_acronym, parameters, is_geo, wkt) "
        "VALUES (coalesce((SELECT srs_id FROM tbl_srs WHERE description = '%s'), "
        "(SELECT max(coalesce(max(srs_id), 0), 99999) + 1 FROM tbl_srs)), "
        "'%s', '%s', '', '', %d, '%s');\n",
        text_string(&name), text_string(&name), crs->zone ? "utm" : "longlat", !crs->zone,
        text_string(&wkt));
    sql->failed |= name.failed || wkt.failed;
    text_free(&name);
    text_free(&wkt);
}

static bool set_systems(const char *profile, bool install, struct message *error) {
    char path[PATH_MAX];
    if (!in_profile(path, profile, "qgis.db", error))
        return false;
    const bool exists = access(path, F_OK) == 0;
    if (!exists && !install)
        return true;
    if (!exists && access(TEMPLATE_DATABASE, R_OK) != 0)
        return FAIL(error, SGB_BAD_DATA, "qgis-profile-unused",
                    "%p does not exist: start QGIS once with this profile", AT_FILE(path));
    struct text sql = {0};
    text_add(&sql, "BEGIN;\n");
    if (install)
        for (struct doppler_crs crs = {0}; doppler_next(&crs);)
            add_system_sql(&sql, &crs);
    else
        text_add(&sql, "DELETE FROM tbl_srs WHERE description LIKE '%" NAME_SUFFIX "';\n");
    text_add(&sql, "COMMIT;\n");
    bool ok = database_rewrite(exists ? path : TEMPLATE_DATABASE, path, "qgis.db", &sql, error);
    text_free(&sql);
    return ok;
}

/* Changes one line of the settings, and keeps the rest byte for byte. */
static void edit_settings(const char *old, bool install, struct text *out) {
    bool in_section = false, added = !install;
    for (const char *line = old; *line; line = line_after(line)) {
        const size_t length = (size_t)(line_after(line) - line);
        if (*line == '[')
            in_section = strncmp(line, SECTION, strlen(SECTION)) == 0;
        const bool is_our_setting = in_section && strncmp(line, SETTING, strlen(SETTING)) == 0;
        if (!is_our_setting)
            text_add_bytes(out, line, length);
        if (in_section && !added && line[length - 1] == '\n') {
            text_add(out, SETTING "true\n");
            added = true;
        }
    }
    if (!added)
        text_printf(out, "%s" SECTION "\n" SETTING "true\n", out->length ? "\n" : "");
}

static bool is_of_qgis_4(const char *profile) {
    char path[PATH_MAX];
    if (strstr(profile, "/QGIS4/"))
        return true;
    return path_printf(path, "%s/QGIS/QGIS4.ini", profile) && access(path, F_OK) == 0;
}

static bool read_settings(const char *path, struct text *settings, struct message *error) {
    const size_t longest = 64 << 20;
    if (!file_read(path, longest, settings, error))
        return false;
    if (strlen(text_string(settings)) != settings->length)
        return FAIL(error, SGB_BAD_DATA, "qgis-settings-damaged", "%p is not a text file",
                    AT_FILE(path));
    return true;
}

static bool set_enabled(const char *profile, bool install, struct message *error) {
    char folder[PATH_MAX], path[PATH_MAX];
    const char *name = is_of_qgis_4(profile) ? "QGIS/QGIS4.ini" : "QGIS/QGIS3.ini";
    if (!in_profile(folder, profile, "QGIS", error) || !in_profile(path, profile, name, error))
        return false;
    const bool exists = access(path, F_OK) == 0;
    if (!exists && !install)
        return true;
    if (!exists && !make_directories(folder, error))
        return false;
    struct text old = {0}, fresh = {0};
    bool ok = true;
    if (exists)
        ok = read_settings(path, &old, error);
    edit_settings(text_string(&old), install, &fresh);
    if (ok)
        ok = file_replace(path, &fresh, error);
    text_free(&old);
    text_free(&fresh);
    return ok;
}

bool qgis_install(const char *profile, struct message *error) {
    char folder[PATH_MAX];
    if (!make_directories(profile, error))
        return false;
    if (!set_systems(profile, true, error))
        return false;
    if (!in_profile(folder, profile, PLUGIN_FOLDER, error))
        return false;
    if (!qgis_plugin_unpack(folder, error))
        return false;
    return set_enabled(profile, true, error);
}

bool qgis_remove(const char *profile, struct message *error) {
    char folder[PATH_MAX];
    if (access(profile, F_OK) != 0)
        return FAIL(error, SGB_BAD_DATA, "no-qgis-profile", "there is no QGIS profile at %p",
                    AT_FILE(profile));
    if (!set_enabled(profile, false, error))
        return false;
    if (!set_systems(profile, false, error))
        return false;
    if (!in_profile(folder, profile, PLUGIN_FOLDER, error))
        return false;
    if (!remove_tree(folder) && errno != ENOENT)
        return FAIL(error, SGB_SYSTEM_ERROR, "cannot-remove", "cannot remove %p: %p",
                    AT_FILE(folder), SYSTEM_CAUSE(errno));
    return true;
}
