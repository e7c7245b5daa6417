#include "catalogue/outline.h"

#include <string.h>

/* The last point repeats the first. */
static const struct corner {
    double lon, lat;
} ring[] = {
#include "outline.inc"
};

enum cell { OUTSIDE, INSIDE, CROSSED };
#define CELLS_A_DEGREE 2

static bool ring_holds(double lat, double lon) {
    bool inside = false;
    for (const struct corner *a = ring, *b = ring + 1; b < ring + COUNT(ring); a++, b++)
        if ((a->lat > lat) != (b->lat > lat) &&
            lon < a->lon + (lat - a->lat) / (b->lat - a->lat) * (b->lon - a->lon))
            inside = !inside;
    return inside;
}

static int row_of(double lat) {
    return (int)((lat - BRAZIL_SOUTH) * CELLS_A_DEGREE);
}

static int column_of(double lon) {
    return (int)((lon - BRAZIL_WEST) * CELLS_A_DEGREE);
}

static void mark_box(struct outline *outline, struct area box) {
    box = area_intersection(box, catalogue_area);
    for (int row = row_of(box.south); box.south <= box.north && row <= row_of(box.north); row++)
        for (int column = column_of(box.west);
             box.west <= box.east && column <= column_of(box.east); column++)
            outline->cells[row][column] = CROSSED;
}

/* In pieces, so that a long slanting edge marks only the cells along it. */
static void mark_edge(struct outline *outline, struct corner a, struct corner b) {
    int pieces = 1 + (int)(fabs(b.lat - a.lat) * CELLS_A_DEGREE);
    for (int i = 0; i < pieces; i++) {
        struct area box = AREA_EMPTY;
        for (int end = i; end <= i + 1; end++)
            box = area_including(box, a.lat + (b.lat - a.lat) * end / pieces,
                                 a.lon + (b.lon - a.lon) * end / pieces);
        mark_box(outline, box);
    }
}

void outline_prepare(struct outline *outline) {
    memset(outline, OUTSIDE, sizeof *outline);
    for (size_t i = 1; i < COUNT(ring); i++)
        mark_edge(outline, ring[i - 1], ring[i]);
    for (int row = 0; row < OUTLINE_ROWS; row++) {
        unsigned char *cells = outline->cells[row];
        for (int column = 0; column < OUTLINE_COLUMNS; column++) {
            if (cells[column] == CROSSED)
                continue;
            /* A cell's south-west corner lies within catalogue_area, where the edges were marked.
             */
            bool follows_a_plain_cell = column > 0 && cells[column - 1] != CROSSED;
            cells[column] = follows_a_plain_cell
                                ? cells[column - 1]
                                : ring_holds(BRAZIL_SOUTH + (double)row / CELLS_A_DEGREE,
                                             BRAZIL_WEST + (double)column / CELLS_A_DEGREE);
        }
    }
}

bool outline_holds(const struct outline *outline, double lat, double lon) {
    if (!(lat >= BRAZIL_SOUTH && lat <= BRAZIL_NORTH && lon >= BRAZIL_WEST && lon <= BRAZIL_EAST))
        return false;
    unsigned char cell = outline->cells[row_of(lat)][column_of(lon)];
    return cell == CROSSED ? ring_holds(lat, lon) : cell == INSIDE;
}
