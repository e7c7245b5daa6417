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
    for (int axis = 0; axis < 2; axis++) {
        const double *values = moving ? vertices_moved(vertices, moving, axis)
                               : axis ? vertices->y
                                      : vertices->x;
        widen_range(values, vertices->count, &survey->least[axis], &survey->most[axis]);
    }
}

/* A Shapefile calls a layer polygons although some have several parts, which other formats forbid.
 * Files that were made from one often do the same. */
static bool settle_type(struct survey *survey, const struct types_seen *seen,
                        const struct file_format *format) {
    const OGRwkbGeometryType declared = gdal.OGR_GT_Flatten(survey->type);
    const bool is_concrete = declared >= wkbPoint && declared <= wkbMultiPolygon,
               is_true = !seen->differ && seen->first == declared;
    if (seen->first == wkbNone || !(format->has_one_type || (is_concrete && !is_true)))
        return true;
    survey->promotes = seen->differ && !seen->collections_differ;
    const OGRwkbGeometryType type = !seen->differ      ? seen->first
                                    : survey->promotes ? seen->collection
                                                       : wkbUnknown;
    survey->type = gdal.OGR_GT_SetModifier(type, seen->has_z, seen->has_m);
    return !format->has_one_type || (type != wkbUnknown && type != wkbGeometryCollection);
}

bool survey_layer(const struct dataset *input, OGRLayerH layer, const struct file_format *format,
                  const struct moving *moving, struct survey *survey, struct message *error) {
    *survey = (struct survey){gdal.OGR_L_GetGeomType(layer), .least = {INFINITY, INFINITY},
                              .most = {-INFINITY, -INFINITY}};
    if (survey->type == wkbNone ||
        (strcmp(input->driver, format->driver) == 0 && format->has_one_type))
        return true;
    struct types_seen seen = {.first = wkbNone};
    struct vertices vertices = {0};
    struct text cause = {0};
    OGRFeatureH feature = NULL;
    bool ok = true;
    for (gdal.OGR_L_ResetReading(layer);
         ok && (ok = dataset_next(input, layer, &feature, error)) && feature;
         gdal.OGR_F_Destroy(feature)) {
        OGRGeometryH geometry = gdal.OGR_F_GetGeometryRef(feature);
        if (geometry && !(format->has_one_type && gdal.OGR_G_IsEmpty(geometry)))
            see_type(&seen, geometry, format);
        ok = !format->needs_bounds || vertices_take(&vertices, geometry) || FAIL_MEMORY(error);
        if (ok && format->needs_bounds && (!moving || vertices_move(&vertices, moving, &cause)))
            see_extent(survey, &vertices, moving);
    }
    vertices_free(&vertices);
    text_free(&cause);
    return ok && (settle_type(survey, &seen, format) ||
                  FAIL(error, SGB_BAD_DATA, "?",
                       "%s, layer '%s' mixes points, lines or areas, and %s holds only one kind: "
                       "write a .gpkg instead",
                       input->path, gdal.OGR_L_GetName(layer), format->title));
}
