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
#define SECTION "[PythonPlugins]\n"
#define SETTING QGIS_PLUGIN_NAME "="

/* QGIS copies this to a profile on its first start. */
#define TEMPLATE_DATABASE "/usr/share/qgis/resources/qgis.db"

static bool in_profile(char path[PATH_MAX], const char *profile, const char *name,
                       struct message *error) {
    return path_printf(path, "%s/%s", profile, name) ||
           FAIL(error, SGB_SYSTEM_ERROR, "?", "the path %s is too long", profile);
}

/* A system that is there already keeps its number, which projects refer to. */
static void add_system_sql(struct text *sql, const struct doppler_crs *crs) {
    struct text name = {0}, wkt = {0};
    doppler_name(&name, crs);
    doppler_bound_wkt(&wkt, crs);
    text_printf(
        sql,
        "INSERT OR REPLACE INTO tbl_srs (srs_id, description, projection_acronym, "
        "ellipsoid_acronym, "
        "parameters, is_geo, wkt) VALUES (coalesce((SELECT srs_id FROM tbl_srs WHERE description = "
        "'%s" NAME_SUFFIX
        "'), (SELECT max(coalesce(max(srs_id), 0), 99999) + 1 FROM tbl_srs)), '%s" NAME_SUFFIX
        "', '%s', '', '', %d, '%s');\n",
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
    bool exists = access(path, F_OK) == 0;
    if (!exists && (!install || access(TEMPLATE_DATABASE, R_OK) != 0))
        return !install || FAIL(error, SGB_BAD_DATA, "?",
                                "%s does not exist: start QGIS once with this profile", path);
    struct text sql = {0};
    text_add(&sql, install ? "BEGIN;\n"
                           : "BEGIN;\nDELETE FROM tbl_srs WHERE description LIKE '%" NAME_SUFFIX
                             "';\n");
    for (struct doppler_crs crs = {0}; install && doppler_next(&crs);)
        add_system_sql(&sql, &crs);
    text_add(&sql, "COMMIT;\n");
    bool ok = database_rewrite(exists ? path : TEMPLATE_DATABASE, path, "qgis.db", &sql, error);
    text_free(&sql);
    return ok;
}

/* Changes one line of the settings, and keeps the rest byte for byte. */
static void edit_settings(const char *old, bool install, struct text *out) {
    bool in_section = false, added = !install;
    for (size_t length; *old; old += length) {
        length = strcspn(old, "\n") + (old[strcspn(old, "\n")] == '\n');
        if (*old == '[')
            in_section = strncmp(old, SECTION, strlen(SECTION) - 1) == 0;
        if (!in_section || strncmp(old, SETTING, strlen(SETTING)) != 0)
            text_add_bytes(out, old, length);
        if (in_section && !added && old[length - 1] == '\n') {
            text_add(out, SETTING "true\n");
            added = true;
        }
    }
    if (!added)
        text_printf(out, "%s" SECTION SETTING "true\n", out->length ? "\n" : "");
}

static bool set_enabled(const char *profile, bool install, struct message *error) {
    char folder[PATH_MAX], path[PATH_MAX];
    const bool is_of_qgis_4 =
        strstr(profile, "/QGIS4/") ||
        (path_printf(path, "%s/QGIS/QGIS4.ini", profile) && access(path, F_OK) == 0);
    if (!in_profile(folder, profile, "QGIS", error) ||
        !in_profile(path, profile, is_of_qgis_4 ? "QGIS/QGIS4.ini" : "QGIS/QGIS3.ini", error))
        return false;
    bool exists = access(path, F_OK) == 0;
    if (!exists && !install)
        return true;
    struct text old = {0}, fresh = {0};
    bool ok = exists ? file_read(path, 64 << 20, &old, error) : make_directories(folder, error);
    if (ok && strlen(text_string(&old)) != old.length)
        ok = FAIL(error, SGB_BAD_DATA, "?", "%s is not a text file", path);
    edit_settings(text_string(&old), install, &fresh);
    ok = ok && file_replace(path, &fresh, error);
    text_free(&old);
    text_free(&fresh);
    return ok;
}

bool qgis_install(const char *profile, struct message *error) {
    char folder[PATH_MAX];
    return make_directories(profile, error) && set_systems(profile, true, error) &&
           in_profile(folder, profile, PLUGIN_FOLDER, error) && qgis_plugin_unpack(folder, error) &&
           set_enabled(profile, true, error);
}

bool qgis_remove(const char *profile, struct message *error) {
    char folder[PATH_MAX];
    if (access(profile, F_OK) != 0)
        return FAIL(error, SGB_BAD_DATA, "?", "there is no QGIS profile at %s", profile);
    return set_enabled(profile, false, error) && set_systems(profile, false, error) &&
           in_profile(folder, profile, PLUGIN_FOLDER, error) &&
           (remove_tree(folder) || errno == ENOENT ||
            FAIL(error, SGB_SYSTEM_ERROR, "?", "cannot remove %s: %s", folder, strerror(errno)));
}
