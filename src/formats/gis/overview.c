#include "formats/gis/overview.h"

#include "core/base/wording.h"
#include "formats/gis/fence.h"
#include "formats/gis/formats.h"
#include "formats/gis/pixel_map.h"
#include "formats/gis/source.h"
#include "formats/gis/stated.h"

#include <math.h>

static void add_sample(struct piece *piece, double x, double y) {
    piece->samples[0][piece->sample_count] = x;
    piece->samples[1][piece->sample_count++] = y;
}

struct sampler {
    struct piece *piece;
    struct vertices vertices;
    GIntBig index, stride;
};

static bool sample_feature(void *data, OGRFeatureH feature, struct message *error) {
    struct sampler *sampler = data;
    struct piece *piece = sampler->piece;
    struct vertices *vertices = &sampler->vertices;
    if (!vertices_take(vertices, gdal.OGR_F_GetGeometryRef(feature)))
        return FAIL_MEMORY(error);
    const bool is_due = sampler->index >= (GIntBig)piece->sample_count * sampler->stride;
    if (is_due && vertices->count && piece->sample_count < MAX_SAMPLES)
        add_sample(piece, vertices->x[0], vertices->y[0]);
    widen_range(vertices->x, vertices->count, &piece->least[0], &piece->most[0]);
    widen_range(vertices->y, vertices->count, &piece->least[1], &piece->most[1]);
    sampler->index++;
    return true;
}

/* The first vertex of features from all through the layer. */
static bool sample_layer(const struct dataset *dataset, OGRLayerH layer, struct piece *piece,
                         struct message *error) {
    struct sampler sampler = {.piece = piece,
                              .stride = 1 + gdal.OGR_L_GetFeatureCount(layer, TRUE) / MAX_SAMPLES};
    const bool ok = dataset_visit(dataset, layer, sample_feature, &sampler, error);
    vertices_free(&sampler.vertices);
    return ok;
}

static bool sample_raster(struct dataset *dataset, struct piece *piece, struct message *error) {
    struct pixel_map map = {0};
    const bool ok = pixel_map_open(&map, dataset, error);
    for (int row = 0; ok && row < 3; row++)
        for (int column = 0; column < 3; column++)
            add_sample(piece, map.size[0] * column / 2, map.size[1] * row / 2);
    if (ok)
        pixel_map_locate(&map, (int)piece->sample_count, piece->samples[0], piece->samples[1]);
    for (int axis = 0; axis < 2; axis++)
        widen_range(piece->samples[axis], piece->sample_count, &piece->least[axis],
                    &piece->most[axis]);
    pixel_map_close(&map);
    return ok;
}

/* By default GDAL drops the TOWGS84 of a datum that it knows, as it reads the CRS. */
static void move_by_gdal(const struct dataset *stock, int index, struct piece *piece) {
    gdal.CPLSetConfigOption("OSR_STRIP_TOWGS84", NULL);
    OGRSpatialReferenceH source = dataset_srs(
                             stock,
                             piece->layer ? gdal.GDALDatasetGetLayer(stock->handle, index) : NULL),
                         target = gdal.OSRNewSpatialReference(NULL);
    gdal.CPLSetConfigOption("OSR_STRIP_TOWGS84", "NO");
    gdal.OSRSetFromUserInput(target, "EPSG:4674");
    gdal.OSRSetAxisMappingStrategy(target, OAMS_TRADITIONAL_GIS_ORDER);
    OGRCoordinateTransformationH transformation =
        source ? gdal.OCTNewCoordinateTransformation(source, target) : NULL;
    memcpy(piece->by_gdal, piece->samples, sizeof piece->samples);
    for (size_t i = 0; i < piece->sample_count; i++)
        if (!transformation || !gdal.OCTTransform(transformation, 1, &piece->by_gdal[0][i],
                                                  &piece->by_gdal[1][i], NULL))
            piece->by_gdal[0][i] = piece->by_gdal[1][i] = NAN;
    sgb_area *area = &piece->crs_area;
    piece->has_crs_area =
        source &&
        gdal.OSRGetAreaOfUse(source, &area->west, &area->south, &area->east, &area->north, NULL) &&
        area->west >= -180 && area->west < area->east;
    if (transformation)
        gdal.OCTDestroyCoordinateTransformation(transformation);
    gdal.OSRRelease(target);
}

struct reader {
    struct dataset dataset;
    struct dataset stock; /* the same file, as GDAL opens it for any other program */
    void (*take)(void *data, const struct piece *piece);
    void *data;
};

/* The piece points into `doubt` and `remarks`. */
static void set_labels(struct piece *piece, const struct labels *labels, struct text *doubt,
                       struct text *remarks) {
    struct source_system source = {0};
    struct message why;
    const bool is_settled = source_settle(&source, labels, &(struct claims){0}, &why);
    piece->crs = is_settled ? source.name : "";
    if (!is_settled && labels->count > 0) {
        message_word(&why, ENGLISH, doubt);
        piece->doubt = text_string(doubt);
    }
    messages_word(&source.remarks, ENGLISH, remarks);
    messages_free(&source.remarks);
    piece->remarks = text_string(remarks);
    piece->epoch = labels->epoch;
    piece->lacks_only_a_datum = labels->count == 1 && labels->list[0].kind == STATES_PROJECTION;
}

/* The raster has the index -1. */
static bool read_piece(struct reader *reader, int index, struct message *error) {
    struct dataset *dataset = &reader->dataset;
    OGRLayerH layer = index < 0 ? NULL : gdal.GDALDatasetGetLayer(dataset->handle, index);
    struct labels labels = {0};
    struct text doubt = {0}, remarks = {0};
    if (layer && !layer_has_geometry(layer))
        return true;
    struct piece piece = {.layer = layer ? gdal.OGR_L_GetName(layer) : NULL,
                          .driver = dataset->driver,
                          .least = {INFINITY, INFINITY},
                          .most = {-INFINITY, -INFINITY}};
    const bool is_sampled =
        layer ? sample_layer(dataset, layer, &piece, error) : sample_raster(dataset, &piece, error);
    const bool ok = is_sampled && stated_read(dataset, layer, &labels, error);
    if (ok) {
        set_labels(&piece, &labels, &doubt, &remarks);
        move_by_gdal(&reader->stock, index, &piece);
        reader->take(reader->data, &piece);
    }
    text_free(&doubt);
    text_free(&remarks);
    labels_free(&labels);
    return ok;
}

bool overview_read(const char *path, bool follows_references,
                   void (*take)(void *data, const struct piece *piece), void *data,
                   struct message *error) {
    struct reader reader = {.take = take, .data = data};
    bool ok = dataset_open_input(&reader.dataset, path, follows_references, error);
    if (ok) {
        gdal.CPLSetConfigOption("OSR_STRIP_TOWGS84", NULL);
        ok = dataset_open(&reader.stock, path, error);
        gdal.CPLSetConfigOption("OSR_STRIP_TOWGS84", "NO");
    }
    for (int index = ok && reader.dataset.is_raster ? -1 : 0;
         ok && index < gdal.GDALDatasetGetLayerCount(reader.dataset.handle); index++)
        ok = read_piece(&reader, index, error);
    dataset_close(&reader.dataset);
    dataset_close(&reader.stock);
    return fence_check_reading(error) && ok;
}

bool overview_suits(const char *path, const struct piece *piece, sgb_kind kind) {
    const struct file_format *format = format_for(path, !piece->layer, NULL);
    return format && (format->label != LABEL_WGS84 || kind == SGB_GEOGRAPHIC);
}
