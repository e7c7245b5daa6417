#include "clients/postgis.h"

#include "catalogue/wkt.h"
#include "embedded.h"

#include <stdlib.h>
#include <string.h>

/* An SRID is this plus the code of the CRS. */
enum { SRID_BASE = 900000 };

static int number_of(const char *code) {
    return (int)strtol(strchr(code, ':') + 1, NULL, 10);
}

static void add_row(struct text *out, int code, const struct text *wkt) {
    text_printf(out, "INSERT INTO sgb_srs VALUES (%d, %d, ", SRID_BASE + code, code);
    if (wkt)
        text_add_quoted(out, text_string(wkt), '\'', "''");
    text_add(out, wkt ? ");\n" : "NULL);\n");
    out->failed |= wkt && wkt->failed;
}

void postgis_sql(struct text *out, bool install) {
    text_add(out,
             "-- proj-sgb " SGB_VERSION
             ". Apply with: psql -v ON_ERROR_STOP=1 -f this-file\nBEGIN;\n"
             "CREATE TEMP TABLE sgb_srs (srid integer, code integer, wkt text) ON COMMIT DROP;\n");
    /* These carry their chain with them. NSWC-9Z2 is among them, under its EPSG number. */
    for (struct doppler_crs crs = {0}; doppler_next(&crs);) {
        struct text wkt = {0};
        doppler_bound_wkt(&wkt, &crs);
        add_row(out,
                crs.zone ? system_utm_code(crs.system, crs.zone, crs.south)
                         : number_of(crs.system->crs[FORM_2D]),
                &wkt);
        text_free(&wkt);
    }
    /* These have no text: an unpatched server fails on them, where it would give another answer. */
    for (size_t i = 0; i < catalogue_system_count; i++)
        for (enum form form = FORM_3D; form < FORM_COUNT; form++) {
            const char *code = catalogue_systems[i].crs[form];
            if (code && strncmp(code, "SGB:", 4) == 0)
                add_row(out, number_of(code), NULL);
        }
    text_add(out, install ? embedded_postgis_install_sql
                          : "DELETE FROM spatial_ref_sys WHERE auth_name = 'SGB' AND srid IN "
                            "(SELECT srid FROM sgb_srs);\n");
    text_add(out, "COMMIT;\n");
}
