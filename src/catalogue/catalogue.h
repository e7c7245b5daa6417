/* The published systems and transformations. The rows are in data/. */
#ifndef SGB_CATALOGUE_CATALOGUE_H
#define SGB_CATALOGUE_CATALOGUE_H

#include "base/error.h"
#include "constants.h"
#include "geodesy/affine.h"
#include "geodesy/ellipsoid.h"

/* The three CRSs of a system. */
enum form { FORM_2D, FORM_3D, FORM_XYZ, FORM_COUNT };

struct system {
    const char *name, *title;
    const char *aliases; /* separated by '|' */
    const char *summary, *period;
    struct ellipsoid ellipsoid;
    double meridian; /* its prime meridian in degrees; 0 throughout the catalogue */
    const char *ellipsoid_name, *ellipsoid_code; /* as EPSG has them */
    const char *datum, *datum_name;
    const char *crs[FORM_COUNT]; /* AUTHORITY:code, or NULL */
    const char *link;            /* its default transformation towards SAD69; NULL for SAD69 */
    const char *base;            /* for a classical network: the same datum moved by parameters */
    int utm_base;                /* for a Doppler frame: see system_utm_code */
    bool patched;                /* the proj.db patch joins it to the other such systems */
    bool modern;                 /* within a metre or so of SIRGAS2000, so geoid models apply */
    bool dynamic;                /* coordinates need an epoch */
};

enum method {
    METHOD_HELMERT,    /* geocentric; most sets are a translation alone */
    METHOD_STC,        /* the STC correction, then a translation */
    METHOD_MOLODENSKY, /* simplified Molodensky; reversed as printed, by negating the set */
    METHOD_DIRECT,     /* dlat = df sin 2 lat, with constant terms in longitude and height */
    METHOD_GRID,       /* a horizontal shift grid */
    METHOD_PROJ        /* not in the catalogue: operations of proj.db */
};

struct transformation {
    const char *id;
    const char *from, *to;
    const char *also_from; /* another system that it serves on request */
    const char *source, *period;
    const char *accuracy_basis;
    double accuracy; /* metres; NaN where none is published */
    struct helmert helmert;
    struct helmert rate; /* a year, from ITRF_TABLE_EPOCH, when `timed` */
    double sigma[3];     /* of the translation in X, Y and Z; 0 where none is published */
    double error_neu[3]; /* when `fitted`: its leave-one-out error; NaN where unknown */
    double dlon_arcsec, dh;
    struct area area; /* outside the catalogue: where it applies; all 0 for Brazil */
    const char *grid;
    const char *operation; /* METHOD_PROJ: its code, or NULL to let PROJ choose for each point */
    enum method method;
    bool replaced, timed, fitted;
};

extern const struct system catalogue_systems[];
extern const struct transformation catalogue_transformations[];
extern const size_t catalogue_system_count, catalogue_transformation_count;
extern const struct area catalogue_area;

/* Both take any usual spelling and return NULL for an unknown name. */
const struct system *system_find(const char *name);
const struct transformation *transformation_find(const char *id);

/* The system with this CRS code, and which of its CRSs that is. */
const struct system *system_find_crs(const char *code, enum form *form);

/* Why a known system is absent from the catalogue; NULL for any other name. */
const char *system_unsupported(const char *name);

bool transformation_is_default(const struct transformation *transformation);
const char *method_name(const struct transformation *transformation);

/* The zones over Brazil, and the SGB code of one of them on a Doppler frame. */
enum { UTM_FIRST_ZONE = 18, UTM_LAST_ZONE = 26 };
int system_utm_code(const struct system *system, int zone, bool south);

#endif
