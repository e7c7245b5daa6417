/* What a column heading means, in Portuguese or English. */
#ifndef SGB_TABLE_HEADING_H
#define SGB_TABLE_HEADING_H

#include "formats/table/record.h"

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
    MEANS_MERIDIAN,
    MEANS_HEMISPHERE,
    MEANS_DATUM,
    MEANS_PART, /* the minutes or seconds of the angle before it */
    MEANS_ID
};

enum side { SIDE_NONE, SIDE_SOURCE, SIDE_TARGET };

struct heading {
    enum meaning meaning;
    enum meaning on_a_plane;   /* "E/Long" is an easting too */
    enum side side;            /* src_lat, dst_lat */
    bool weak;                 /* a single letter, which gives way to a word */
    bool is_of_something_else; /* a former or vertical datum is not that of the coordinates */
    bool ellipsoidal;
    bool levelled;         /* above the sea or below the ground: cota, elevação, profundidade */
    bool minutes, seconds; /* it could be that part of an angle */
    bool south;            /* Latitude (S) */
    bool sexagesimal;      /* it says DMS */
    double unit;           /* in metres: 1 unless it names another; NaN for radians */
};

struct heading heading_read(struct span cell);

/* Those of a whole header, where a heading may take its meaning from its neighbours. */
void headings_read(const struct span *names, size_t count, struct heading *headings);

/* Adds what a cell in the row of units says. */
void heading_add_unit(struct heading *heading, struct span cell);

/* True for a cell of a row of units: empty, a dash, "m", "(graus)". */
bool heading_is_unit(struct span cell);

#endif
