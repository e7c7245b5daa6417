#include "fronts/clients/qgis_plugin.h"

#include "adapters/system/file.h"
#include "adapters/zip/archive.h"
#include "fronts/clients/qgis_catalogue.h"
#include "sgb_qgis_files.h"

#include <stdio.h>
#include <string.h>

static void add_metadata(const struct qgis_publisher *publisher, struct text *out) {
    const char *repository = publisher->repository ? publisher->repository : "";
    text_printf(out,
                "version=" SGB_VERSION "\nemail=%s\nhomepage=%s\nrepository=%s\ntracker=%s%s\n",
                publisher->email ? publisher->email : "", repository, repository, repository,
                *repository ? "/issues" : "");
}

/* Returns the name of the file at `index`, and adds its content; NULL past the last. */
static const char *file_at(size_t index, const struct qgis_publisher *publisher,
                           struct text *content) {
    if (index == 0) {
        qgis_add_catalogue(content);
        return "catalogue.json";
    }
    const char *const *file = sgb_qgis_files + 2 * (index - 1);
    if (file[0])
        text_add(content, file[1]);
    if (file[0] && strcmp(file[0], "metadata.txt") == 0)
        add_metadata(publisher, content);
    return file[0];
}

bool qgis_plugin_pack(const char *path, const struct qgis_publisher *publisher,
                      struct message *error) {
    struct archive archive = {0};
    struct text content = {0};
    char member[PATH_MAX];
    bool ok = archive_open(&archive, NULL, error);
    const char *name = NULL;
    for (size_t i = 0; ok && (name = file_at(i, publisher, &content)); i++) {
        path_printf(member, QGIS_PLUGIN_NAME "/%s", name);
        ok = archive_put(&archive, member, &content, error);
    }
    ok = ok && archive_pack(&archive, &content, error) && file_replace(path, &content, error);
    text_free(&content);
    archive_close(&archive);
    return ok;
}

bool qgis_plugin_unpack(const char *folder, struct message *error) {
    struct text content = {0};
    char path[PATH_MAX];
    bool ok = make_directories(folder, error);
    const char *name = NULL;
    for (size_t i = 0; ok && (name = file_at(i, &(struct qgis_publisher){0}, &content)); i++) {
        ok = (path_printf(path, "%s/%s", folder, name) ||
              FAIL(error, SGB_SYSTEM_ERROR, "?", "the path %s is too long", folder)) &&
             file_replace(path, &content, error);
        text_clear(&content);
    }
    text_free(&content);
    /* The plugin of proj-sgb 0.1 had this file. */
    if (ok && path_printf(path, "%s/bindings.json", folder))
        remove(path);
    return ok;
}
