#include "formats/gis/inherited.h"

#include "formats/gis/stated.h"

static void take_labels(struct labels *labels, const struct labels *of_source) {
    for (size_t i = 0; i < of_source->count; i++) {
        const struct crs_label *label = &of_source->list[i];
        labels_add(labels, label->kind, N_("its source"), text_string(&label->crs),
                   text_string(&label->words));
    }
}

static void take_provenance(struct labels *labels, struct labels *of_source) {
    if (labels->made.values[MADE_BY].length || of_source->has_changed)
        return;
    provenance_free(&labels->made);
    labels->made = of_source->made;
    of_source->made = (struct provenance){0};
}

static bool inherit(const struct dataset *source, OGRLayerH layer, OGRSpatialReferenceH of_vrt,
                    struct labels *labels, struct message *error) {
    struct labels own = {0};
    OGRSpatialReferenceH srs = dataset_srs(source, layer);
    const bool is_repeated = srs && of_vrt && srs_are_the_same(srs, of_vrt);
    const bool ok = stated_read(source, layer, &own, error);
    if (is_repeated)
        take_labels(labels, &own);
    if (is_repeated || !srs)
        take_provenance(labels, &own);
    labels_free(&own);
    return ok;
}

/* A source that GDAL cannot open by itself, such as a file of bare pixels, has no labels. */
static bool inherit_from_file(const char *path, OGRSpatialReferenceH of_vrt, bool is_a_raster,
                              struct labels *labels, struct message *error) {
    struct dataset source = {0};
    const bool is_open = dataset_open(&source, path, NULL);
    const int layers = is_open && !is_a_raster ? gdal.GDALDatasetGetLayerCount(source.handle) : 0;
    bool ok = true;
    if (is_open && is_a_raster && source.is_raster)
        ok = inherit(&source, NULL, of_vrt, labels, error);
    for (int i = 0; ok && i < layers; i++)
        ok = inherit(&source, gdal.GDALDatasetGetLayer(source.handle, i), of_vrt, labels, error);
    dataset_close(&source);
    return ok;
}

bool inherited_add_labels(const struct dataset *vrt, OGRLayerH layer, struct labels *labels,
                          struct message *error) {
    for (const char *path = NULL; (path = text_next_item(&vrt->sources, path));)
        if (!inherit_from_file(path, dataset_srs(vrt, layer), !layer, labels, error))
            return false;
    return true;
}
