#include "gis/dataset.h"

#include "adapter/file.h"

/* GDAL drops parts of a .prj, fails on some that we mend, and looks for none beside a drawing. */
static void find_prj(struct dataset *dataset) {
    char head[4096] = "";
    const bool may_have_one = path_has_extension(dataset->path, "shp|shx|dbf|dxf") ||
                              (dataset->is_raster && !dataset_srs(dataset, NULL));
    if (!may_have_one || !path_find_beside(dataset->path, "prj", dataset->prj) ||
        !file_peek(dataset->prj, head, sizeof head - 1) ||
        !(memchr(head, '[', sizeof head) || strstr(head, "+proj") || strcasestr(head, "epsg:")))
        dataset->prj[0] = '\0';
    dataset->prj_has_heights = strstr(head, "VERT");
}

bool dataset_open(struct dataset *dataset, const char *path, sgb_error *error) {
    char name[PATH_MAX];
    dataset->path = path;
    if (!gdal_load(error))
        return false;
    /* A bare name could be taken for a connection, as in PG:name. */
    path_printf(name, "%s%s%s", path_has_extension(path, "zip") ? "/vsizip/" : "",
                *path == '/' ? "" : "./", path);
    const char *const options[] = {path_has_extension(path, "geojson") ? "NATIVE_DATA=YES"
                                   : path_has_extension(path, "gpkg")  ? "LIST_ALL_TABLES=YES"
                                                                       : NULL,
                                   NULL};
    gdal_clear();
    dataset->handle = gdal.GDALOpenEx(name, GDAL_OF_VECTOR | GDAL_OF_RASTER, NULL, options, NULL);
    if (!dataset->handle)
        return FAIL(error, SGB_BAD_DATA,
                    "%s is not a text file, a workbook or a whole file that GDAL reads%s%s", path,
                    gdal_complaint.level ? ": " : "", gdal_complaint.message);
    dataset->driver = gdal.GDALGetDriverShortName(gdal.GDALGetDatasetDriver(dataset->handle));
    dataset->is_raster = gdal.GDALGetRasterCount(dataset->handle) > 0;
    find_prj(dataset);
    if (!dataset->is_raster && gdal.GDALDatasetGetLayerCount(dataset->handle) == 0 &&
        !gdal.GDALGetMetadata(dataset->handle, "SUBDATASETS"))
        return FAIL(error, SGB_BAD_DATA, "%s holds no layer and no raster", path);
    return true;
}

void dataset_close(struct dataset *dataset) {
    if (dataset->handle)
        gdal.GDALClose(dataset->handle);
    dataset->handle = NULL;
}

OGRSpatialReferenceH dataset_srs(const struct dataset *dataset, OGRLayerH layer) {
    OGRSpatialReferenceH srs =
        layer ? gdal.OGR_L_GetSpatialRef(layer) : gdal.GDALGetSpatialRef(dataset->handle);
    srs = srs || layer ? srs : gdal.GDALGetGCPSpatialRef(dataset->handle);
    const char *name = srs ? gdal.OSRGetName(srs) : NULL;
    /* A GeoPackage has these for "none". */
    return !name || gdal.OSRIsLocal(srs) ||
                   strncasecmp(name, "Undefined ", strlen("Undefined ")) == 0
               ? NULL
               : srs;
}

void dataset_add_crs(const struct dataset *dataset, OGRLayerH layer, struct text *crs) {
    OGRSpatialReferenceH srs =
        !dataset->prj[0] || dataset->prj_has_heights ? dataset_srs(dataset, layer) : NULL;
    if (!srs)
        text_add(crs, dataset->prj);
    OGRSpatialReferenceH flat = srs ? gdal.OSRClone(srs) : NULL;
    char *wkt = NULL;
    if (!flat)
        return;
    if (gdal.OSRIsCompound(flat))
        gdal.OSRDemoteTo2D(flat, NULL);
    gdal.OSRExportToWktEx(flat, &wkt,
                          (const char *const[]){"FORMAT=WKT2_2019", "MULTILINE=NO", NULL});
    text_add(crs, wkt ? wkt : "");
    gdal.VSIFree(wkt);
    gdal.OSRRelease(flat);
}

void dataset_add_name(const struct dataset *dataset, OGRLayerH layer, struct text *out) {
    text_add(out, dataset->path);
    if (layer)
        text_printf(out, ", layer '%s'", gdal.OGR_L_GetName(layer));
}

bool dataset_next(const struct dataset *dataset, OGRLayerH layer, OGRFeatureH *feature,
                  sgb_error *error) {
    gdal_clear();
    *feature = gdal.OGR_L_GetNextFeature(layer);
    if (gdal_complaint.level < CE_Failure)
        return true;
    char id[48] = "";
    if (*feature) {
        snprintf(id, sizeof id, ", feature %lld", (long long)gdal.OGR_F_GetFID(*feature));
        gdal.OGR_F_Destroy(*feature);
    }
    *feature = NULL;
    return FAIL(error, SGB_BAD_DATA, "%s, layer '%s'%s is damaged: %s", dataset->path,
                gdal.OGR_L_GetName(layer), id, gdal_complaint.message);
}
