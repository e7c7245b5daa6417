#include "fronts/clients/postgis.h"

#include "core/catalogue/wkt.h"
#include "sgb_embedded.h"

#include <stdlib.h>
#include <string.h>

/* An SRID is this plus the code of the CRS. */
enum { SRID_BASE = 900000 };

static int number_of(const char *code) {
    return (int)strtol(strchr(code, ':') + 1, NULL, 10);
}

/* Geometries are transformed by the code, or else by srtext. Rasters, and the forms of ST_Transform
 * that take text, read proj4text, and accept any definition there. */
static void add_row(struct text *out, int code, const char *srtext, const char *proj4text) {
    text_printf(out, "INSERT INTO sgb_srs VALUES (%d, %d, ", SRID_BASE + code, code);
    if (srtext)
        text_add_quoted(out, srtext, '\'', "''");
    else
        text_add(out, "NULL");
    text_add(out, ", ");
    text_add_quoted(out, proj4text, '\'', "''");
    text_add(out, ");\n");
}

/* A raster's CRS passes through GDAL. */
static void add_doppler_row(struct text *out, const struct doppler_crs *crs) {
    struct text flat = {0}, for_rasters = {0};
    doppler_derived_wkt(&flat, crs, false);
    doppler_derived_wkt(&for_rasters, crs, true);
    const int code = crs->zone ? system_utm_code(crs->system, crs->zone, crs->south)
                               : number_of(crs->system->crs[FORM_2D]);
    add_row(out, code, text_string(&flat), text_string(&for_rasters));
    out->failed |= flat.failed || for_rasters.failed;
    text_free(&flat);
    text_free(&for_rasters);
}

void postgis_sql(struct text *out, bool install) {
    text_add(out, "-- proj-sgb " SGB_VERSION
                  ". Apply with: psql -v ON_ERROR_STOP=1 -f this-file\nBEGIN;\n"
                  "CREATE TEMP TABLE sgb_srs (srid integer, code integer, srtext text, proj4text "
                  "text) ON COMMIT DROP;\n");
    /* These carry their chain with them. NSWC-9Z2 is among them, under its EPSG number. */
    for (struct doppler_crs crs = {0}; doppler_next(&crs);)
        add_doppler_row(out, &crs);
    /* These have only a code: an unpatched server fails on them, where it would give another
     * answer. */
    for (size_t i = 0; i < catalogue_system_count; i++)
        for (enum form form = FORM_3D; form < FORM_COUNT; form++) {
            const char *code = catalogue_systems[i].crs[form];
            if (code && strncmp(code, "SGB:", 4) == 0)
                add_row(out, number_of(code), NULL, code);
        }
    text_add(out, install ? embedded_postgis_install_sql
                          : "DELETE FROM spatial_ref_sys WHERE auth_name = 'SGB' AND srid IN "
                            "(SELECT srid FROM sgb_srs);\n");
    text_add(out, "COMMIT;\n");
}
