#include "formats/gis/georeference.h"

#include "formats/gis/arcgis.h"
#include "formats/gis/control_points.h"
#include "formats/gis/geotransform.h"

static bool read_points(struct sheet *sheet, GDALDatasetH raster, struct message *error) {
    const GDAL_GCP *given = gdal.GDALGetGCPs(raster);
    const size_t count = (size_t)gdal.GDALGetGCPCount(raster);
    sheet->points = calloc(count, sizeof *sheet->points);
    if (!sheet->points)
        return FAIL_MEMORY(error);
    sheet->count = count;
    for (size_t i = 0; i < count; i++)
        sheet->points[i] =
            (struct control_point){.name = given[i].pszId ? given[i].pszId : "",
                                   .pixel = {given[i].dfGCPPixel, given[i].dfGCPLine},
                                   .ground = {given[i].dfGCPX, given[i].dfGCPY}};
    return true;
}

/* A file may state one CRS for the raster and another for its points. Theirs is the one to use. */
static void hold_crs(struct dataset *input, OGRSpatialReferenceH of_points) {
    OGRSpatialReferenceH of_raster = dataset_srs(input, NULL);
    if (of_points && !(of_raster && srs_are_the_same(of_points, of_raster)))
        input->srs_of_points = gdal.OSRClone(of_points);
}

static bool open_arcgis(struct georeference *georeference, struct dataset *input,
                        struct message *error) {
    OGRSpatialReferenceH srs = NULL;
    const bool ok = arcgis_read_points(input, &georeference->sheet, &srs, error);
    hold_crs(input, srs);
    gdal.OSRRelease(srs);
    return ok;
}

static bool open_points(struct georeference *georeference, struct dataset *input,
                        struct message *error) {
    if (gdal.GDALGetGCPCount(input->handle) == 0)
        return FAIL(error, SGB_BAD_DATA, "not-georeferenced",
                    "%p is not georeferenced: it needs a world file beside it, or control points",
                    AT_FILE(input->path));
    hold_crs(input, gdal.GDALGetGCPSpatialRef(input->handle));
    return read_points(&georeference->sheet, input->handle, error);
}

bool georeference_open(struct georeference *georeference, struct dataset *input,
                       struct message *error) {
    const bool is_by_arcgis = arcgis_has_points(input);
    double terms[6];
    if (!is_by_arcgis && !arcgis_check_no_correction(input, error))
        return false;
    if (!is_by_arcgis && geotransform_read(input->handle, terms)) {
        memcpy(georeference->geotransform, terms, sizeof terms);
        return true;
    }
    georeference->sheet.size[0] = gdal.GDALGetRasterXSize(input->handle);
    georeference->sheet.size[1] = gdal.GDALGetRasterYSize(input->handle);
    const bool has_points = is_by_arcgis ? open_arcgis(georeference, input, error)
                                         : open_points(georeference, input, error);
    if (!has_points)
        return false;
    return control_points_fit_roughly(georeference, input->path, error);
}

void georeference_close(struct georeference *georeference) {
    free(georeference->sheet.points);
}

void georeference_locate(const struct georeference *georeference, double *x, double *y) {
    const double *terms = georeference->geotransform, column = *x, row = *y;
    if (georeference->sheet.count) {
        sheet_locate(&georeference->model, x, y);
        return;
    }
    *x = terms[0] + column * terms[1] + row * terms[2];
    *y = terms[3] + column * terms[4] + row * terms[5];
}
