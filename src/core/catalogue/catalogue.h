/* The published systems and transformations. The rows are in data/. Their text for people is
 * English, and goes into a message through WORDS. */
#ifndef SGB_CATALOGUE_CATALOGUE_H
#define SGB_CATALOGUE_CATALOGUE_H

#include "constants.h"
#include "core/base/message.h"
#include "core/geodesy/affine.h"
#include "core/geodesy/ellipsoid.h"
#include "core/geodesy/plane.h"

/* The two ends of a route or a grid, for WORDS. */
#define SOURCE_ROLE NC_("end of a route", "source")
#define TARGET_ROLE NC_("end of a route", "target")

/* The three CRSs of a system. */
enum form { FORM_2D, FORM_3D, FORM_XYZ, FORM_COUNT };

struct system {
    const char *name, *title;
    const char *summary, *period;
    struct ellipsoid ellipsoid;
    double meridian; /* its prime meridian in degrees; 0 throughout the catalogue */
    const char *ellipsoid_name, *ellipsoid_code; /* as EPSG has them */
    const char *datum, *datum_name;
    const char *crs[FORM_COUNT]; /* AUTHORITY:code, or NULL */
    struct area area;            /* where its coordinates are expected; all 0 for Brazil */
    const char *link;            /* its default transformation towards SAD69; NULL for SAD69 */
    const char *base;            /* for a classical network: the same datum moved by parameters */
    int utm_base;                /* for a Doppler frame: see system_utm_code */
    bool foreign;                /* it is a definition's own, and no row of the catalogue */
    bool local;   /* a plane with no CRS, whose latitudes and longitudes stand for no place */
    bool patched; /* the proj.db patch joins it to the other such systems */
    bool modern;  /* within a metre or so of SIRGAS2000, so geoid models apply */
    bool dynamic; /* coordinates need an epoch */
};

enum method {
    METHOD_HELMERT,    /* geocentric; most sets are a translation alone */
    METHOD_STC,        /* the STC correction, then a translation */
    METHOD_MOLODENSKY, /* simplified Molodensky; reversed as printed, by negating the set */
    METHOD_DIRECT,     /* dlat = df sin 2 lat, with constant terms in longitude and height */
    METHOD_GRID,       /* a horizontal shift grid */
    METHOD_REGIONS,    /* a translation for each of several areas */
    METHOD_PLATE,      /* from SIRGAS 1995: a change of ITRF, and five years of plate motion */
    METHOD_PROJ,       /* not in the catalogue: operations of proj.db */
    METHOD_PLANE       /* nor is this: a fitted similarity between two projections */
};

/* A fit that saw no change of height gives none. If it saw no height at all, it holds at height 0.
 */
enum height_rule { HEIGHT_MOVED, HEIGHT_KEPT, HEIGHT_IGNORED };

/* What a saved fit has beyond its parameters. */
struct fitted_parts {
    enum height_rule height;
    long long point_count;
    size_t kept_outliers;
    /* Metres north and east, and their sigmas, to add to a point before the parameters; or NULL. */
    const struct grid *surface;
    /* For METHOD_PLANE. The projections are PROJ's steps, of the source and of the target. */
    struct plane_map plane;
    const char *projections[2];
    struct area target_area;
};

struct transformation {
    const char *id;
    const char *from, *to;
    const char *also_from; /* another system that it serves on request */
    const char *source, *period;
    const char *accuracy_basis;
    double accuracy; /* metres; NaN where none is published */
    struct helmert helmert;
    struct helmert rate; /* a year, from `epoch` */
    double epoch;        /* 0 for a set that does not change with time */
    double sigma[3];     /* of the translation in X, Y and Z; 0 where none is published */
    double error_neu[3]; /* when `fitted`: its leave-one-out error; NaN where unknown */
    struct fitted_parts parts;
    double dlon_arcsec, dh;
    struct area
        area; /* where it applies; all 0 for Brazil, or outside the catalogue for anywhere */
    const char *grid;      /* its file in PROJ-data */
    const char *ibge_file; /* the name of IBGE's own file, without .GSB */
    const char *grid_name; /* what both call it inside */
    const char *codes;     /* EPSG's operations that are this one, separated by '|'; or NULL */
    const char *regions;   /* METHOD_REGIONS: the id of each, separated by '|' */
    const char *operation; /* METHOD_PROJ: its code, or NULL to let PROJ choose for each point */
    enum method method;
    bool replaced, fitted;
    bool own_shift;      /* the TOWGS84 of a definition */
    bool only_in_brazil; /* the datum's other countries have very different parameters */
};

extern const struct system catalogue_systems[];
extern const struct transformation catalogue_transformations[];
extern const size_t catalogue_system_count, catalogue_transformation_count;
extern const struct area catalogue_area;

/* By the catalogue's own name, which must be there. system_spelled takes a user's. */
const struct system *system_find(const char *name);

/* By its id in any usual spelling, or by an EPSG code; NULL for an unknown one. */
const struct transformation *transformation_find(const char *id);

/* The regions of a METHOD_REGIONS transformation, in order; NULL past the last. */
const struct transformation *transformation_region(const struct transformation *whole,
                                                   size_t index);

/* The system with this CRS code, and which of its CRSs that is. */
const struct system *system_find_crs(const char *code, enum form *form);

/* Why a known system is absent from the catalogue; NULL for any other name. */
const char *system_unsupported(const char *name);

/* Whether a system's coordinates move by a translation of their own area. */
bool system_is_regional(const struct system *system);

static inline bool transformation_is_chosen_by_point(const struct transformation *t) {
    return t->method == METHOD_REGIONS || (t->method == METHOD_PROJ && !t->operation);
}

bool transformation_is_default(const struct transformation *transformation);
const char *method_name(const struct transformation *transformation);

static inline struct ellipsoid end_ellipsoid(const sgb_end *end) {
    return (struct ellipsoid){end->semi_major_axis, end->flattening};
}

static inline bool area_is_stated(struct area area) {
    return area.south < area.north;
}

/* The zones over Brazil, and the SGB code of one of them on a Doppler frame. */
enum { UTM_FIRST_ZONE = 18, UTM_LAST_ZONE = 26 };
int system_utm_code(const struct system *system, int zone, bool south);

#endif
