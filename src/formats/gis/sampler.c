#include "formats/gis/sampler.h"

#include <math.h>

static void clear_extent(struct piece *piece) {
    for (int axis = 0; axis < 2; axis++) {
        piece->least[axis] = INFINITY;
        piece->most[axis] = -INFINITY;
    }
}

static void add_sample(struct piece *piece, double x, double y) {
    piece->samples[0][piece->sample_count] = x;
    piece->samples[1][piece->sample_count] = y;
    piece->sample_count++;
}

void sampler_begin_layer(struct sampler *sampler, const struct dataset *input, OGRLayerH layer) {
    sampler->piece.layer = gdal.OGR_L_GetName(layer);
    sampler->stride = 1 + gdal.OGR_L_GetFeatureCount(layer, TRUE) / MAX_SAMPLES;
    for (int i = 0; i < gdal.GDALDatasetGetLayerCount(input->handle); i++)
        if (gdal.GDALDatasetGetLayer(input->handle, i) == layer)
            sampler->layer_index = i;
    clear_extent(&sampler->piece);
}

void sampler_take_feature(struct sampler *sampler, const struct vertices *vertices) {
    struct piece *piece = &sampler->piece;
    const bool is_due = sampler->features_met >= (GIntBig)piece->sample_count * sampler->stride;
    if (is_due && vertices->count && piece->sample_count < MAX_SAMPLES)
        add_sample(piece, vertices->x[0], vertices->y[0]);
    widen_range(vertices->x, vertices->count, &piece->least[0], &piece->most[0]);
    widen_range(vertices->y, vertices->count, &piece->least[1], &piece->most[1]);
    sampler->features_met++;
}

void sampler_take_raster(struct sampler *sampler, const struct pixel_map *map) {
    struct piece *piece = &sampler->piece;
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            add_sample(piece, map->size[0] * column / 2, map->size[1] * row / 2);
    pixel_map_locate(map, (int)piece->sample_count, piece->samples[0], piece->samples[1]);
    clear_extent(piece);
    for (int axis = 0; axis < 2; axis++)
        widen_range(piece->samples[axis], piece->sample_count, &piece->least[axis],
                    &piece->most[axis]);
}

/* ---- What GDAL alone would do ---- */

static OGRSpatialReferenceH srs_in(const struct dataset *dataset, const struct sampler *sampler) {
    if (!sampler->piece.layer)
        return dataset_srs(dataset, NULL);
    OGRLayerH layer = gdal.GDALDatasetGetLayer(dataset->handle, sampler->layer_index);
    return layer ? dataset_srs(dataset, layer) : NULL;
}

/* By default GDAL drops the TOWGS84 of a datum that it knows, as it reads the CRS. sgb has it keep
 * that, so a file with a TOWGS84 is opened again as any other program would open it. */
static OGRSpatialReferenceH stock_srs(struct gis_job *job, const struct sampler *sampler) {
    OGRSpatialReferenceH own = srs_in(&job->input, sampler);
    if (!own || !gdal.OSRGetAttrValue(own, "TOWGS84", 0))
        return own;
    gdal.CPLSetConfigOption("OSR_STRIP_TOWGS84", NULL);
    const bool is_open = job->stock.handle || dataset_open(&job->stock, job->input.path, NULL);
    OGRSpatialReferenceH stock = is_open ? srs_in(&job->stock, sampler) : NULL;
    gdal.CPLSetConfigOption("OSR_STRIP_TOWGS84", "NO");
    return stock;
}

static OGRCoordinateTransformationH open_to_sirgas(OGRSpatialReferenceH source) {
    OGRSpatialReferenceH target = gdal.OSRNewSpatialReference(NULL);
    gdal.OSRSetFromUserInput(target, "EPSG:4674");
    gdal.OSRSetAxisMappingStrategy(target, OAMS_TRADITIONAL_GIS_ORDER);
    OGRCoordinateTransformationH transformation =
        gdal.OCTNewCoordinateTransformation(source, target);
    gdal.OSRRelease(target);
    return transformation;
}

/* `source` may be NULL. */
static void move_by_gdal(OGRSpatialReferenceH source, struct piece *piece) {
    OGRCoordinateTransformationH transformation = source ? open_to_sirgas(source) : NULL;
    memcpy(piece->by_gdal, piece->samples, sizeof piece->samples);
    for (size_t i = 0; i < piece->sample_count; i++) {
        double *x = &piece->by_gdal[0][i], *y = &piece->by_gdal[1][i];
        if (!transformation || !gdal.OCTTransform(transformation, 1, x, y, NULL))
            *x = *y = NAN;
    }
    if (transformation)
        gdal.OCTDestroyCoordinateTransformation(transformation);
}

static bool read_area_of_use(OGRSpatialReferenceH srs, sgb_area *area) {
    if (!gdal.OSRGetAreaOfUse(srs, &area->west, &area->south, &area->east, &area->north, NULL))
        return false;
    return area->west >= -180 && area->west < area->east;
}

void sampler_show(struct sampler *sampler, struct gis_job *job, const sgb_route *route) {
    const struct rehearsal *rehearsal = job->request->rehearsal;
    struct piece *piece = &sampler->piece;
    OGRSpatialReferenceH source = stock_srs(job, sampler);
    piece->route = route;
    piece->has_crs_area = source && read_area_of_use(source, &piece->crs_area);
    move_by_gdal(route ? source : NULL, piece);
    rehearsal->meet_piece(rehearsal->data, piece);
}

void sampler_free(struct sampler *sampler) {
    text_free(&sampler->piece.crs);
}
