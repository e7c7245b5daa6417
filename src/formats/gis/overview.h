/* What each layer or raster of a file is like. This header needs none of GDAL's. */
#ifndef SGB_GIS_OVERVIEW_H
#define SGB_GIS_OVERVIEW_H

#include "core/base/text.h"

enum { MAX_SAMPLES = 64 };

/* Coordinates are the file's own, east and then north. */
struct piece {
    const char *layer; /* NULL for a raster */
    const char *driver;
    const char *crs;     /* for sgb_route_open; "" for none */
    const char *doubt;   /* why its labels give no CRS; or NULL */
    const char *remarks; /* lines on its labels */
    double epoch;        /* 0 for none */
    bool lacks_only_a_datum;
    bool has_crs_area;
    sgb_area crs_area;

    size_t sample_count; /* 0 when it is empty; then it has no extent */
    double least[2], most[2];
    double samples[2][MAX_SAMPLES];
    double by_gdal[2][MAX_SAMPLES]; /* their longitudes and latitudes in SIRGAS2000; NaN when it
                                       cannot tell */
};

bool overview_read(const char *path, bool follows_references,
                   void (*take)(void *data, const struct piece *piece), void *data,
                   struct message *error);

/* Whether a file of that name could hold such a piece in that kind of coordinates, with its CRS. */
bool overview_suits(const char *path, const struct piece *piece, sgb_kind kind);

#endif
