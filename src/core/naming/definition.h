/* What a CRS says, in plain terms. An adapter reads it, and refuses what has no place here. */
#ifndef SGB_NAMING_DEFINITION_H
#define SGB_NAMING_DEFINITION_H

#include "core/base/text.h"
#include "core/catalogue/catalogue.h"

enum binding {
    UNBOUND,
    BOUND_BY_SHIFT, /* TOWGS84 */
    BOUND_BY_CHAIN, /* the catalogue's own chain, as `sgb qgis install` writes it */
    BOUND_OTHERWISE /* a grid, or another hub: only PROJ can follow it */
};

struct definition {
    struct text name, geographic_name, datum_name;
    struct text datum_code; /* AUTHORITY:code; may be empty */
    struct text code,
        datum_of_code;      /* the code that the CRS gives itself, and proj.db's datum for that */
    bool registered;        /* PROJ knows the datum, by its code or its name */
    bool datum_by_default;  /* a PROJ string with neither datum nor ellipsoid */
    bool ellipsoid_ignored; /* one with a datum, and another's ellipsoid */
    struct ellipsoid ellipsoid;
    double meridian; /* degrees east of Greenwich */
    enum binding binding;
    struct helmert to_wgs84;

    sgb_kind kind;
    struct text projection;    /* PROJ steps from radians, with longitudes from `meridian` */
    struct text projected_wkt; /* with a projection: the CRS, easting first */

    /* For a datum that only PROJ knows. */
    struct text wkt;  /* its 2D CRS, latitude first and in degrees, with the binding */
    struct text key;  /* equal for two definitions of one datum; saved fits hold it */
    struct area area; /* where the datum is used; all 0 when nothing tells */
};

/* Whether any of its texts is incomplete. */
bool definition_lacked_memory(const struct definition *definition);
void definition_free(struct definition *definition);

/* What naming needs from outside the core. */
struct naming_port {
    /* Adds a file's content as UTF-8. True, with nothing added, when `name` is no file's. */
    bool (*read_file)(const char *name, struct text *content, struct message *error);
    /* Fails with SGB_NO_ROUTE when the text is no CRS at all. Free it whatever the outcome. */
    bool (*read_crs)(const char *text, struct definition *definition, struct message *error);
};

#endif
