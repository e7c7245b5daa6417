#include "adapters/proj/esri.h"

#include "adapters/proj/codes.h"
#include "adapters/proj/libproj.h"

/* PROJ finds Esri's names for a CRS by its code. */
void esri_add_wkt(const sgb_end *end, struct text *wkt) {
    struct proj_scope scope = {0};
    struct text code = {0};
    if (end_has_a_plain_epsg_datum(end))
        registry_add_crs_code(end, &code);
    if (proj_begin(&scope, NULL, NULL)) {
        const PJ *crs =
            proj_keep(&scope, proj.create(scope.context, code.length ? code.data : end->wkt));
        const char *esri = crs ? proj.as_wkt(scope.context, crs, PJ_WKT1_ESRI, NULL) : NULL;
        text_add(wkt, esri ? esri : "");
    }
    proj_end(&scope);
    text_free(&code);
}
