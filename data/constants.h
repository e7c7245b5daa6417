/* Published constants that belong to no single row of the catalogue. */
#ifndef SGB_DATA_CONSTANTS_H
#define SGB_DATA_CONSTANTS_H

/* Correction to the Conventional Terrestrial System (STC): R.PR 23/1989, Annex, item 1. The
 * resolution prints w = -0.814", which is the coordinate-frame sign of this rotation. */
#define STC_SHIFT_Z_M 4.50
#define STC_ROTATION_Z_ARCSEC 0.814
#define STC_SCALE_PPM (-0.6)

/* Brazil, onshore and offshore: EPSG extent 1053, in degrees. */
#define BRAZIL_EXTENT_CODE "1053"
#define BRAZIL_SOUTH (-35.71)
#define BRAZIL_NORTH 7.04
#define BRAZIL_WEST (-74.01)
#define BRAZIL_EAST (-25.28)

/* South, north, west and east: the world, and EPSG's extent for SIRGAS 1995. */
#define WHOLE_WORLD -90, 90, -180, 180
#define SIRGAS1995_AREA -59.87, 16.75, -113.21, -26

/* The Distrito Federal: south, north, west and east, rounded outward. */
#define DISTRITO_FEDERAL -16.06, -15.49, -48.29, -47.30

/* SIRGAS2000 is ITRF2000 at this epoch: R.PR 1/2005. */
#define SIRGAS2000_EPOCH 2000.4

/* SIRGAS 1995 is ITRF94 at this epoch: EPSG:9051. */
#define SIRGAS1995_EPOCH 1995.4

/* Rotation of the South American plate in ITRF2008 about X, Y and Z, in 0.001" a year. */
#define PLATE_ROTATION_MAS -0.243, -0.311, -0.154
#define PLATE_SOURCE N_("ITRF2008 plate motion model (Altamimi, Métivier and Collilieux, 2012)")

/* Largest relative error between two stations, as 1:n: R.PR 22/1983, Quadro I, planimetry. */
#define ACCURACY_CLASSES                                                                           \
    {N_("scientific"), 500000}, {N_("fundamental"), 100000}, {N_("second order"), 50000},          \
        {N_("third order"), 20000}, {N_("local"), 5000},

#endif
