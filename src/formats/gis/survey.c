#include "formats/gis/survey.h"

#include <math.h>

struct types_seen {
    OGRwkbGeometryType first, collection; /* without Z and M; wkbNone before any */
    bool differ, collections_differ, has_z, has_m;
};

static OGRwkbGeometryType collection_of(OGRwkbGeometryType type) {
    const OGRwkbGeometryType collection = gdal.OGR_GT_GetCollection(type);
    return collection == wkbUnknown ? type : collection;
}

static void see_type(struct types_seen *seen, OGRGeometryH geometry,
                     const struct file_format *format) {
    OGRwkbGeometryType type = gdal.OGR_GT_Flatten(gdal.OGR_G_GetGeometryType(geometry));
    type = format->has_one_type ? gdal.OGR_GT_GetLinear(type) : type;
    if (seen->first == wkbNone)
        *seen = (struct types_seen){.first = type, .collection = collection_of(type)};
    seen->differ |= type != seen->first;
    seen->collections_differ |= collection_of(type) != seen->collection;
    seen->has_z |= gdal.OGR_G_Is3D(geometry) != 0;
    seen->has_m |= gdal.OGR_G_IsMeasured(geometry) != 0;
}

static void see_extent(struct survey *survey, const struct vertices *vertices,
                       const struct moving *moving) {
    const double *const as_read[] = {vertices->x, vertices->y};
    for (int axis = 0; axis < 2; axis++) {
        const double *values = moving ? vertices_moved(vertices, moving, axis) : as_read[axis];
        widen_range(values, vertices->count, &survey->least[axis], &survey->most[axis]);
    }
}

static OGRwkbGeometryType common_type(const struct types_seen *seen) {
    if (!seen->differ)
        return seen->first;
    return seen->collections_differ ? wkbUnknown : seen->collection;
}

/* A Shapefile calls a layer polygons although some have several parts, which other formats forbid.
 * Files that were made from one often do the same. */
static bool settle_type(struct survey *survey, const struct types_seen *seen,
                        const struct file_format *format) {
    const OGRwkbGeometryType declared = gdal.OGR_GT_Flatten(survey->type);
    const bool is_concrete = declared >= wkbPoint && declared <= wkbMultiPolygon;
    const bool is_misdeclared = is_concrete && (seen->differ || seen->first != declared);
    const bool needs_true_type = format->has_one_type || is_misdeclared;
    if (seen->first == wkbNone || !needs_true_type)
        return true;
    survey->promotes = seen->differ && !seen->collections_differ;
    const OGRwkbGeometryType type = common_type(seen);
    survey->type = gdal.OGR_GT_SetModifier(type, seen->has_z, seen->has_m);
    return !format->has_one_type || (type != wkbUnknown && type != wkbGeometryCollection);
}

struct first_pass {
    const struct file_format *format;
    const struct moving *moving;
    struct survey *survey;
    struct types_seen seen;
    struct vertices vertices;
};

/* A feature that cannot be moved is left out of the extent. The conversion will say why. */
static bool see_feature(void *data, OGRFeatureH feature, struct message *error) {
    struct first_pass *pass = data;
    OGRGeometryH geometry = gdal.OGR_F_GetGeometryRef(feature);
    if (geometry && !(pass->format->has_one_type && gdal.OGR_G_IsEmpty(geometry)))
        see_type(&pass->seen, geometry, pass->format);
    if (!pass->format->needs_bounds)
        return true;
    if (!vertices_take(&pass->vertices, geometry))
        return FAIL_MEMORY(error);
    if (pass->moving && !vertices_move(&pass->vertices, pass->moving, NULL))
        return true;
    see_extent(pass->survey, &pass->vertices, pass->moving);
    return true;
}

bool survey_layer(const struct dataset *input, OGRLayerH layer, const struct file_format *format,
                  const struct moving *moving, struct survey *survey, struct message *error) {
    *survey = (struct survey){.type = gdal.OGR_L_GetGeomType(layer),
                              .least = {INFINITY, INFINITY},
                              .most = {-INFINITY, -INFINITY}};
    const bool has_one_type_already =
        format->has_one_type && strcmp(input->driver, format->driver) == 0;
    if (survey->type == wkbNone || has_one_type_already)
        return true;
    struct first_pass pass = {
        .format = format, .moving = moving, .survey = survey, .seen = {.first = wkbNone}};
    const bool is_read = dataset_visit(input, layer, see_feature, &pass, error);
    vertices_free(&pass.vertices);
    if (!is_read)
        return false;
    if (!settle_type(survey, &pass.seen, format))
        return FAIL(error, SGB_BAD_DATA, "format-holds-one-geometry-type",
                    "%p, layer '%p' mixes points, lines or areas, and %p holds only one kind: "
                    "write a .gpkg instead",
                    AT_FILE(input->path), AT_OGR_LAYER(layer), WORDS(format->title));
    return true;
}
