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

/* The catalogue comes first, and then the embedded files: a name and a content for each. */
static const char *const *embedded_file(size_t index) {
    return sgb_qgis_files + 2 * (index - 1);
}

/* NULL past the last. */
static const char *name_at(size_t index) {
    return index == 0 ? "catalogue.json" : embedded_file(index)[0];
}

static void add_content(size_t index, const struct qgis_publisher *publisher,
                        struct text *content) {
    if (index == 0)
        qgis_add_catalogue(content);
    else
        text_add(content, embedded_file(index)[1]);
    if (strcmp(name_at(index), "metadata.txt") == 0)
        add_metadata(publisher, content);
}

bool qgis_plugin_pack(const char *path, const struct qgis_publisher *publisher,
                      struct message *error) {
    struct archive archive = {0};
    struct text content = {0};
    char member[PATH_MAX];
    bool ok = archive_open(&archive, NULL, error);
    for (size_t i = 0; ok && name_at(i); i++) {
        path_printf(member, QGIS_PLUGIN_NAME "/%s", name_at(i));
        add_content(i, publisher, &content);
        ok = archive_put(&archive, member, &content, error);
    }
    if (ok)
        ok = archive_pack(&archive, &content, error);
    if (ok)
        ok = file_replace(path, &content, error);
    text_free(&content);
    archive_close(&archive);
    return ok;
}

static bool unpack_file(size_t index, const char *folder, struct message *error) {
    char path[PATH_MAX];
    if (!path_printf(path, "%s/%s", folder, name_at(index)))
        return FAIL(error, SGB_SYSTEM_ERROR, "path-too-long", "the path %p is too long",
                    AT_FILE(folder));
    struct text content = {0};
    add_content(index, &(struct qgis_publisher){0}, &content);
    const bool ok = file_replace(path, &content, error);
    text_free(&content);
    return ok;
}

bool qgis_plugin_unpack(const char *folder, struct message *error) {
    char obsolete[PATH_MAX];
    if (!make_directories(folder, error))
        return false;
    for (size_t i = 0; name_at(i); i++)
        if (!unpack_file(i, folder, error))
            return false;
    /* The plugin of proj-sgb 0.1 had this file. */
    if (path_printf(obsolete, "%s/bindings.json", folder))
        remove(obsolete);
    return true;
}
