/* What a column heading means, in Portuguese or English. */
#ifndef SGB_TABLE_HEADING_H
#define SGB_TABLE_HEADING_H

#include "table/record.h"

enum meaning {
    MEANS_NOTHING,
    MEANS_LATITUDE,
    MEANS_LONGITUDE,
    MEANS_EAST,
    MEANS_NORTH,
    MEANS_X,
    MEANS_Y,
    MEANS_Z,
    MEANS_HEIGHT,
    MEANS_SIGMA_N,
    MEANS_SIGMA_E,
    MEANS_SIGMA_H,
    MEANS_SIGMA_X,
    MEANS_SIGMA_Y,
    MEANS_SIGMA_Z,
    MEANS_SIGMA,
    MEANS_VX,
    MEANS_VY,
    MEANS_VZ,
    MEANS_VN,
    MEANS_VE,
    MEANS_VU,
    MEANS_ZONE,
    MEANS_ID
};

enum side { SIDE_NONE, SIDE_SOURCE, SIDE_TARGET };

struct heading {
    enum meaning meaning;
    enum side side; /* src_lat, dst_lat */
    bool weak;      /* a single letter, which gives way to a word */
    bool ellipsoidal, orthometric;
    bool south;        /* Latitude (S) */
    bool sexagesimal;  /* it says DMS */
    bool names_system; /* lat_sad69, which is untrue after a transformation */
    double unit;       /* in metres: 1 unless it names another; NaN for radians */
};

struct heading heading_read(struct span cell);

/* True for a cell of a row of units: empty, a dash, "m", "(graus)". */
bool heading_is_unit(struct span cell);

#endif
