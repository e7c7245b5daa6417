/* What a rehearsal meets in one layer or raster. This header needs none of GDAL's. */
#ifndef SGB_GIS_PIECE_H
#define SGB_GIS_PIECE_H

#include "core/base/text.h"

enum { MAX_SAMPLES = 64 };

/* Coordinates are the file's own, east and then north. */
struct piece {
    const char *layer;      /* NULL for a raster */
    struct text crs;        /* for sgb_route_open; empty when its labels give none */
    const sgb_route *route; /* NULL when it has none, and `refusal` then says why */
    struct message refusal;
    bool has_crs_area;
    sgb_area crs_area;

    size_t sample_count; /* 0 when it is empty; then it has no extent */
    double least[2], most[2];
    double samples[2][MAX_SAMPLES];
    /* The longitudes and latitudes in SIRGAS2000 that GDAL alone gives them; NaN for none. */
    double by_gdal[2][MAX_SAMPLES];
};

#endif
