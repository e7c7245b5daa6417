#include "gis/references.h"

#include "adapter/disk.h"
#include "adapter/inputs.h"
#include "base/name.h"
#include "gis/fence.h"
#include "gis/file_system.h"
#include "gis/library.h"

/* GDAL refuses VRTs that are nested deeper, and elements nested far less deep mean nothing to it.
 */
enum { MOST_DEPTH = 200 };

static void follow_file(const char *vrt, int depth);

static bool is_relative_to_its_file(const CPLXMLNode *element, const char *name) {
    const char *flag = gdal.CPLGetXMLValue(element, "relativeToVRT", "0");
    return *name != '/' && !name_among(flag, "0|no|false|off");
}

static void follow_source(const char *vrt, const CPLXMLNode *element, int depth) {
    const char *name = gdal.CPLGetXMLValue(element, NULL, "");
    const int folder_length =
        is_relative_to_its_file(element, name) ? (int)(path_name(vrt) - vrt) : 0;
    char path[PATH_MAX];
    if (is_an_address(name)) {
        fence_stop_address(name);
    } else if (path_printf(path, "%.*s%s", folder_length, vrt, name) && file_exists(path)) {
        const bool is_known = inputs_include(path);
        if (fence_lets_read(path) && !is_known && path_has_extension(path, "vrt"))
            follow_file(path, depth);
    } else if (strpbrk(name, ":<{")) { /* a driver's own way to name data, as GPKG:file:table */
        fence_stop_unless_followed("it names its source as", name);
    }
}

static void follow_elements(const char *vrt, const CPLXMLNode *node, int depth) {
    for (; node && depth < MOST_DEPTH; node = node->psNext) {
        if (node->eType != CXT_Element)
            continue;
        if (name_among(node->pszValue, "SourceFilename|SourceDataset|SrcDataSource"))
            follow_source(vrt, node, depth + 1);
        else if (name_among(node->pszValue, "SrcSQL"))
            fence_stop_unless_followed("it takes its data from",
                                       gdal.CPLGetXMLValue(node, NULL, "SQL"));
        else
            follow_elements(vrt, node->psChild, depth + 1);
    }
}

static void follow_file(const char *vrt, int depth) {
    CPLXMLNode *tree = gdal.CPLParseXMLFile(vrt);
    follow_elements(vrt, tree, depth);
    gdal.CPLDestroyXMLNode(tree);
}

void references_follow(const char *vrt) {
    follow_file(vrt, 0);
}
