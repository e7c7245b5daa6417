#include "formats/gis/references.h"

#include "adapters/system/disk.h"
#include "adapters/system/inputs.h"
#include "core/base/name.h"
#include "formats/gis/fence.h"
#include "formats/gis/file_system.h"
#include "formats/gis/library.h"

/* GDAL refuses VRTs that are nested deeper, and elements nested far less deep mean nothing to it.
 */
enum { MOST_DEPTH = 200 };

static void follow_file(const char *vrt, int depth, struct text *sources);

static bool is_relative_to_its_file(const CPLXMLNode *element, const char *name) {
    const char *flag = gdal.CPLGetXMLValue(element, "relativeToVRT", "0");
    return *name != '/' && !name_among(flag, "0|no|false|off");
}

static bool is_listed(const struct text *paths, const char *path) {
    for (const char *listed = NULL; (listed = text_next_item(paths, listed));)
        if (strcmp(listed, path) == 0)
            return true;
    return false;
}

/* A VRT that has been met before is not followed again, so that a loop of them ends. */
static void follow_local(const char *path, int depth, struct text *sources) {
    const bool is_known = inputs_include(path);
    if (!fence_lets_read(path))
        return;
    if (!path_has_extension(path, "vrt") && !is_listed(sources, path))
        text_add_item(sources, path);
    else if (path_has_extension(path, "vrt") && !is_known)
        follow_file(path, depth, sources);
}

static void follow_source(const char *vrt, const CPLXMLNode *element, int depth,
                          struct text *sources) {
    const char *name = gdal.CPLGetXMLValue(element, NULL, "");
    const char *neighbour = is_relative_to_its_file(element, name) ? vrt : "";
    char path[PATH_MAX];
    if (is_an_address(name)) {
        fence_stop_address(name);
    } else if (path_near(neighbour, name, path) && file_exists(path)) {
        follow_local(path, depth, sources);
    } else if (strpbrk(name, ":<{")) { /* a driver's own way to name data, as GPKG:file:table */
        fence_stop_unless_followed(PHRASE("it names its source as %.200s", name));
    }
}

static void follow_elements(const char *vrt, const CPLXMLNode *node, int depth,
                            struct text *sources) {
    for (; node && depth < MOST_DEPTH; node = node->psNext) {
        if (node->eType != CXT_Element)
            continue;
        if (name_among(node->pszValue, "SourceFilename|SourceDataset|SrcDataSource"))
            follow_source(vrt, node, depth + 1, sources);
        else if (name_among(node->pszValue, "SrcSQL"))
            fence_stop_unless_followed(
                PHRASE("it takes its data from %.200s", gdal.CPLGetXMLValue(node, NULL, "SQL")));
        else
            follow_elements(vrt, node->psChild, depth + 1, sources);
    }
}

static void follow_file(const char *vrt, int depth, struct text *sources) {
    CPLXMLNode *tree = gdal.CPLParseXMLFile(vrt);
    follow_elements(vrt, tree, depth, sources);
    gdal.CPLDestroyXMLNode(tree);
}

void references_follow(const char *vrt, struct text *sources) {
    follow_file(vrt, 0, sources);
}
